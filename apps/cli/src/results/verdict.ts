// Whether an answer met its tolerance, by its own bars and by the full solve of `--verify`.
import type { Prediction, PredictOptions } from '@cggl/adapt';
import { formatInterval } from '@cggl/core';
import { formatError } from '../format.ts';
import { DEFAULT_TOL } from '../options/predict.ts';

/** Two full solves agree only to about this, relatively. */
const SOLVER_NOISE = 1e-9;

/** Whether `value` is further from the full solve's `truth` than the tolerance allows. */
export function missesTolerance(value: number, truth: number, options: PredictOptions): boolean {
  const { tol = DEFAULT_TOL, atol = 0 } = options;
  return !(Math.abs(value - truth) <= Math.max(Math.max(tol, SOLVER_NOISE) * Math.abs(value), atol));
}

/** What `--verify` finds past the tolerance, among the outputs that are held to it. */
export function refutation({ outputs, reference }: Prediction, options: PredictOptions): string | undefined {
  if (!reference) return undefined;
  const misses = (options.outputs ?? Object.keys(outputs))
    .filter((name) => missesTolerance(outputs[name], reference.outputs[name], options))
    .map((name) => `${name} off by ${formatError(Math.abs(outputs[name] - reference.outputs[name]))}`);
  return misses.length > 0 ? `short of the tolerance: --verify finds ${misses.join(', ')}` : undefined;
}

/** Why an answer is short of its tolerance, if it is. */
export function shortfall(prediction: Prediction, options: PredictOptions): string | undefined {
  const { checked, converged, outputs, errorBars, steps } = prediction;
  if (converged || !checked) return refutation(prediction, options);
  const { tol = DEFAULT_TOL, atol = 0, maxSteps } = options;
  const misses = Object.entries(errorBars).flatMap(([name, bar]) => {
    const allowed = Math.max(tol * Math.abs(outputs[name]), atol);
    return bar <= allowed
      ? []
      : [`${name} is within ${formatInterval(0, bar).bar}, not ${formatError(allowed)}`];
  });
  const cause = steps.length - 1 === maxSteps ? ` at --max-steps ${maxSteps}` : '';
  return [`short of the tolerance${cause}`, misses.join('; ')].filter(Boolean).join(': ');
}
