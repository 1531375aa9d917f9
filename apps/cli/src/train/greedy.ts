import { type GreedyStep, type Model, type TrainOptions, trainGreedy } from '@cggl/adapt';
import type { ParameterValues, Problem } from '@cggl/fem';
import type { TrainFlags } from '../commands/train.ts';
import { counted, formatError, formatParameters, formatTable } from '../format.ts';
import { note } from '../terminal.ts';
import { orThrow, type Snapshots } from './snapshots.ts';

export interface GreedyRun {
  readonly model: Model;
  readonly points: readonly ParameterValues[];
  readonly snapshots: readonly Float64Array[];
  readonly decay: readonly GreedyStep[];
}

/** Trains with `--greedy`, and tells of each step as it ends. */
export async function trainGreedily(
  problem: Problem,
  source: Snapshots,
  options: TrainOptions,
  { greedy, tol, atol, candidates }: TrainFlags,
): Promise<GreedyRun> {
  const points: ParameterValues[] = [];
  const solutions: Float64Array[] = [];
  const decay: GreedyStep[] = [];
  const model = await trainGreedy(problem, {
    ...options,
    samples: greedy,
    tol,
    atol,
    candidates,
    onProgress: undefined,
    solve: async (point) => {
      const snapshot = orThrow((await source.take([point], () => {}))[0]);
      points.push(point);
      solutions.push(snapshot.values);
      return snapshot;
    },
    onStep: (step) => {
      decay.push(step);
      note(`snapshot ${step.snapshots}/${greedy}: the largest estimate is ${formatError(step.estimate)}`);
    },
  });
  return { model, points, snapshots: solutions, decay };
}

/** How the largest relative error bar over the candidates fell. */
export function decayText({ decay }: GreedyRun, { greedy = 0 }: TrainFlags): string[] {
  const sizes = formatTable(
    [
      ['snapshots', 'largest estimate'],
      ...decay.map((step) => [String(step.snapshots), formatError(step.estimate)]),
    ],
    0,
  );
  const places = ['at', ...decay.map((step) => formatParameters(step.parameters))];
  const early = `Stopped at ${counted(decay.length, 'snapshot')}, since every candidate meets the tolerance.`;
  return [...sizes.map((line, k) => `${line}  ${places[k]}`), ...(decay.length < greedy ? [early] : []), ''];
}
