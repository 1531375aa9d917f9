import { InputError, LIMITS } from '@cggl/core';
import { type ParameterValues, type Problem, solve } from '@cggl/fem';
import { clockOf } from '@cggl/fem/internal';

/**
 * For `outputs`, those of the full solve at `parameters`: each minus what infinitely many steps would give. It is
 * Richardson's extrapolation from a solve with twice the steps, or half of them near their limit.
 */
export function timeStepError(
  problem: Problem,
  parameters: ParameterValues,
  outputs: Readonly<Record<string, number>>,
): Record<string, number> {
  const { time } = problem;
  if (!time) throw new InputError('timeStepError needs a problem in time');
  const steps = 2 * time.steps <= LIMITS.timeSteps ? 2 * time.steps : Math.ceil(time.steps / 2);
  const { order } = clockOf(problem);
  const other = solve({ ...problem, time: { ...time, steps } }, parameters).outputs;
  return Object.fromEntries(
    Object.entries(other).map(([name, value]) => [
      name,
      (outputs[name] - value) / (1 - (time.steps / steps) ** order),
    ]),
  );
}
