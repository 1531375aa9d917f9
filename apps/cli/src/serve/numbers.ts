import type { Prediction, PredictOptions } from '@cggl/adapt';
import { SolveError } from '@cggl/core';
import type { Problem } from '@cggl/fem';
import { formatError } from '../format.ts';
import { DEFAULT_TOL } from '../options/predict.ts';
import type { Numbers } from '../pool/job.ts';
import { shortfall } from '../results/prediction.ts';
import type { Result } from '../sweep/layout.ts';

/** The outputs that a server gives. Those that `--output` leaves unchecked are left out. */
export function servedOutputs({ outputs }: Problem, { outputs: asked }: PredictOptions): string[] {
  return outputs.map(({ name }) => name).filter((name) => asked?.includes(name) ?? true);
}

function checkTolerance(prediction: Prediction, names: readonly string[], options: PredictOptions): void {
  const { checked, converged, outputs, reference, warnings } = prediction;
  const { tol = DEFAULT_TOL, atol = 0, maxSteps } = options;
  const short = (why: string): SolveError => new SolveError([why, ...warnings].join('; '));
  if (checked && !converged)
    throw short(shortfall(prediction, { tol, atol, maxSteps, eqp: true, estimate: true }));
  if (!reference) return;
  for (const name of names) {
    const error = Math.abs(outputs[name] - reference.outputs[name]);
    // Two full solves agree only to rounding.
    if (error > Math.max(Math.max(tol, 1e-9) * Math.abs(outputs[name]), atol))
      throw short(`short of the tolerance: --verify finds ${name} off by ${formatError(error)}`);
  }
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
  if (prediction) checkTolerance(prediction, names, options);
  const { gradient } = result;
  return {
    outputs: names.map((name) => result.outputs[name]),
    errorBars: names.map((name) => result.errorBars[name]),
    jacobian: gradient && names.map((name) => problem.parameters.map((by) => gradient[name][by.name])),
    proved: prediction?.proved ?? false,
  };
}
