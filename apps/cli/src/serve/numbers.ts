import type { Prediction, PredictOptions } from '@cggl/adapt';
import { SolveError } from '@cggl/core';
import type { Problem } from '@cggl/fem';
import type { Numbers } from '../pool/job.ts';
import { shortfall } from '../results/verdict.ts';
import type { Result } from '../sweep/layout.ts';

/** The outputs that a server gives. Those that `--output` leaves unchecked are left out. */
export function servedOutputs({ outputs }: Problem, { outputs: asked }: PredictOptions): string[] {
  return outputs.map(({ name }) => name).filter((name) => asked?.includes(name) ?? true);
}

/** The numbers of an answer. It throws unless they are finite and within the tolerance. */
export function numbersOf(
  problem: Problem,
  options: PredictOptions,
  result: Result,
  prediction?: Prediction,
): Numbers {
  const names = servedOutputs(problem, options);
  const unsound = names.find((name) => !Number.isFinite(result.outputs[name]));
  if (unsound !== undefined) throw new SolveError(`the output ${unsound} is ${result.outputs[unsound]}`);
  const short = prediction && shortfall(prediction, options);
  if (short !== undefined) throw new SolveError([short, ...result.warnings].join('; '));
  const { gradient } = result;
  return {
    outputs: names.map((name) => result.outputs[name]),
    errorBars: names.map((name) => result.errorBars[name]),
    jacobian: gradient && names.map((name) => problem.parameters.map((by) => gradient[name][by.name])),
    proved: prediction?.proved ?? false,
    checkedBy: result.checkedBy,
  };
}
