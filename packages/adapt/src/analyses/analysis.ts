import type { ParameterValues, Problem } from '@cggl/fem';
import type { Discretization } from '@cggl/fem/internal';
import type { BasisOptions, ReducedModel } from '@cggl/rom';
import type { NdArray } from 'ndarray';
import type { Model, Results, Snapshot, TrainOptions } from '../model.ts';
import type { AnyOptions } from '../prediction.ts';
import type { Demand, Outlook } from '../rehearsal/choose.ts';
import type { Route } from '../route.ts';

/** How the problems of one analysis, such as steady ones, are trained and answered on their mesh. */
export interface ModelAnalysis {
  /** The cheapest first. The last is the full solve. */
  readonly routes: readonly Route[];
  /** These two refuse, by name, the options that do not apply. */
  checkQuery?(problem: Problem, options: AnyOptions): void;
  checkTraining?(problem: Problem, options: TrainOptions): void;
  snapshot(discretization: Discretization, parameters: Float64Array): Snapshot;
  /** What the full solve reports, given a snapshot's values. */
  results(discretization: Discretization, parameters: Float64Array, values: Float64Array): Results;
  /** Whether a resonance may lie within the ranges, as far as that shows without a model. */
  mayResonate?(problem: Problem): boolean;
  /** About how many modes of each field one snapshot is good for. */
  readonly modesOfSnapshot: number;
  /** How many queries a pair of reduced models is judged by. */
  readonly trials: number;
  /** The basis that `model` makes, with the states of the snapshots in it. */
  reduce(
    problem: Problem,
    points: readonly ParameterValues[],
    snapshots: NdArray<Float64Array>,
    options: BasisOptions,
  ): ReducedModel;
  /** Refuses values from the caller that are no snapshot of this problem. */
  checkSnapshot(problem: Problem, values: Float64Array): void;
  /** The rehearsed model of the snapshots at `points`. With `branches`, one of them met a fold or an instability. */
  model<P extends Problem>(
    problem: P,
    points: readonly ParameterValues[],
    snapshots: NdArray<Float64Array>,
    options: TrainOptions,
    branches: boolean,
  ): Promise<Model<P>>;
  outlook(model: Model, demand: Demand): Outlook;
}
