import { type GreedyStep, type Model, type TrainOptions, trainGreedy } from '@cggl/adapt';
import type { ParameterValues, Problem } from '@cggl/fem';
import ndarray, { type NdArray } from 'ndarray';
import type { TrainFlags } from '../commands/train.ts';
import { counted, formatError, formatParameters, formatTable } from '../format.ts';
import { note } from '../terminal.ts';
import type { Snapshots } from './snapshots.ts';

export interface GreedyRun {
  readonly model: Model;
  readonly points: readonly ParameterValues[];
  readonly snapshots: NdArray<Float64Array>;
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
      const { data } = await source.take([point], () => {});
      points.push(point);
      solutions.push(data);
      return data;
    },
    onStep: (step) => {
      decay.push(step);
      note(`snapshot ${step.snapshots}/${greedy}: the largest estimate is ${formatError(step.estimate)}`);
    },
  });
  const { length } = solutions[0];
  const all = new Float64Array(solutions.length * length);
  for (const [row, values] of solutions.entries()) all.set(values, row * length);
  return { model, points, snapshots: ndarray(all, [solutions.length, length]), decay };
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
