import type { Problem } from '@cggl/fem';
import { combineInto } from '@cggl/linalg/internal';

/** The relative step for essential and initial values, which are given data and so cost no solve to difference. */
const STEP = 1e-6;

/** The derivative of some given values by parameter `k`. */
export function slopeOf(
  valuesAt: (parameters: Float64Array) => Float64Array,
  problem: Problem,
  parameters: Float64Array,
  k: number,
): Float64Array {
  const [low, high] = problem.parameters[k].range;
  const step = STEP * (Math.abs(parameters[k]) + STEP ** 0.5 * (high - low) || 1);
  const [up, down] = [step, -step].map((change) => valuesAt(parameters.with(k, parameters[k] + change)));
  return combineInto(1, up, -1, down, up).map((value) => value / (2 * step));
}
