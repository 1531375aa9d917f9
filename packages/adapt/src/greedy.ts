import { InputError, SolveError } from '@cggl/core';
import type { ParameterValues, Problem } from '@cggl/fem';
import { checkLength, discretize, orFailure, sampleParameters } from '@cggl/fem/internal';
import { computeSnapshots } from '@cggl/rom';
import { checkTruncation, stack } from '@cggl/rom/internal';
import type { Model, TrainOptions } from './model.ts';
import { predict } from './predict.ts';
import { checkTolerances } from './settings.ts';
import { modelOf, sampleCount } from './train.ts';

export interface GreedyStep {
  /** The snapshots taken so far. */
  readonly snapshots: number;
  /** The reduced model's largest error bar over the candidates and outputs, relative to the output. */
  readonly estimate: number;
  /** Where that is, and so where the next snapshot goes. */
  readonly parameters: ParameterValues;
}

/** `samples` is the most snapshots to take. */
export interface GreedyOptions extends Omit<TrainOptions, 'parameters' | 'snapshots'> {
  /** Stops once the reduced model meets these at every candidate, as `predict` judges it. Both default to 0. */
  readonly tol?: number;
  readonly atol?: number;
  /** The size of the space-filling sample to pick from. The default is four times `samples`, and at least 48. */
  readonly candidates?: number;
  /** Gives the full solution's nodal values, in place of solving here. */
  readonly solve?: (parameters: ParameterValues) => Float64Array | Promise<Float64Array>;
  readonly onStep?: (step: GreedyStep) => void;
}

/** The reduced model's relative error bar at one point. Where it cannot be had, a snapshot would fail too. */
function judge(
  model: Model,
  parameters: ParameterValues,
  tol: number,
  atol: number,
): { size: number; met: boolean } {
  const answer = orFailure(() => predict(model, parameters, { tol, atol, maxSteps: 0 }));
  if (answer instanceof SolveError) return { size: -1, met: true };
  const sizes = Object.entries(answer.errorBars).map(([name, bar]) => {
    // The corrected output is the better scale: far from its snapshots the reduced one may be near zero.
    const scale = Math.max(
      Math.abs(answer.outputs[name] - answer.estimates[name]),
      tol > 0 ? atol / tol : atol,
    );
    return bar === 0 ? 0 : bar / scale;
  });
  // A query that had to fall back on the full solve has no error, but is where the model is weakest.
  return answer.localPatches > 0
    ? { size: Infinity, met: false }
    : { size: Math.max(0, ...sizes), met: answer.converged };
}

/** Trains with each next snapshot where the error estimate is largest. */
export async function trainGreedy<P extends Problem>(
  problem: P,
  options: GreedyOptions = {},
): Promise<Model<P>> {
  const most = sampleCount(problem, options);
  const { tol = 0, atol = 0, candidates: count = Math.max(48, 4 * most), onProgress } = options;
  checkTruncation(options);
  checkTolerances({ tol, atol });
  if (!(Number.isInteger(most) && most >= 1 && count >= most))
    throw new InputError(
      `greedy training needs at least 1 snapshot and as many candidates, not ${most} and ${count}`,
    );
  const solve = options.solve ?? ((point: ParameterValues) => computeSnapshots(problem, [point]).data);
  const candidates = [...sampleParameters(problem, count + 1, options.seed)];
  const points: ParameterValues[] = [];
  const snapshots: Float64Array[] = [];
  for (let next = 0; ; ) {
    const [point] = candidates.splice(next, 1);
    const values = await solve(point);
    checkLength(discretize(problem), values);
    points.push(point);
    snapshots.push(values);
    // Only the last model's warnings concern the user.
    const warnings: string[] = [];
    const quiet = { ...options, onProgress: undefined, warn: (warning: string) => warnings.push(warning) };
    const model = await modelOf(problem, points, stack(snapshots, values.length), quiet);
    const verdicts = candidates.map((candidate) => judge(model, candidate, tol, atol));
    next = verdicts.reduce((worst, { size }, k) => (size > verdicts[worst].size ? k : worst), 0);
    onProgress?.('snapshots', points.length, most);
    options.onStep?.({
      snapshots: points.length,
      estimate: Math.max(0, verdicts[next].size),
      parameters: candidates[next],
    });
    if (points.length < most && !verdicts.every(({ met }) => met)) continue;
    for (const warning of warnings) options.warn?.(warning);
    return model;
  }
}
