import type { Approximation, ErrorEstimate, Gradient, Iterate } from '@cggl/dwr';
import type { Equations, ParameterValues } from '@cggl/fem';
import type { Model } from './model.ts';
import type { Marking } from './prediction.ts';

/** The solution on one space. */
export interface Stage {
  /** The level of each patch; 0 is global. */
  readonly levels: readonly number[];
  readonly unknowns: number;
  /** All of the problem's outputs. */
  readonly outputs: Float64Array;
  /** Whether this is the full solution, which needs no estimate. */
  readonly exact: boolean;
  /** The modes' coefficients, where they were solved for. */
  readonly coefficients?: Float64Array;
  /** The solution on the reference mesh, which an unchecked answer never needs. */
  iterate(): Iterate;
}

/** One set of parameters, and the solves that a strategy can ask for there. A solve that fails throws a SolveError. */
export interface Query {
  readonly model: Model;
  readonly parameters: ParameterValues;
  readonly equations: Equations;
  /** The outputs to estimate, as indices into the problem's. None is a peak or a formula; the query adds those. */
  readonly outputs: readonly number[];
  readonly tol: number;
  readonly atol: number;
  readonly maxSteps: number;
  /** `false` if no estimate was asked for. */
  readonly checked: boolean;
  /** The largest error bar that an output of this size may have. */
  allowed(output: number): number;
  /** The plain reduced model. Where it has no solution, a checked query goes on from the nearest snapshot. */
  solveReduced(): Stage;
  /** The modes and the local functions at `levels`, solved for together. */
  solveWithModes(from: Stage, levels: readonly number[]): Stage;
  /** Holds the modes, and corrects on `levels`, none of them 0. This spares the reference mesh's Jacobian. */
  solveLocally(from: Stage, levels: readonly number[]): Stage;
  /** The full solution, with `from` as its start. It is found once. */
  solveInFull(from?: Stage): Stage;
  /** A stage as an `Estimator` takes it. */
  approximationOf(stage: Stage): Approximation;
  /** The estimates of a stage's errors, known exactly from the full solution. */
  errorsAgainst(stage: Stage, truth: Stage): Record<string, ErrorEstimate>;
  warn(message: string): void;
}

/** The steps of one query. If `estimate` or `enrich` throws a SolveError, the full solve takes over, with a warning. */
export interface Adaptation {
  start(): Stage;
  /** For each output that is asked for, by name. */
  estimate(stage: Stage): Record<string, ErrorEstimate>;
  /** The levels of the next stage, or nothing to end short of the tolerance. */
  mark(stage: Stage, marking: Marking): readonly number[] | undefined;
  enrich(stage: Stage, levels: readonly number[]): Stage;
  /** The last stage's gradient. Without one, it comes from adjoints on that stage's levels. */
  gradient?(stage: Stage): Gradient | undefined;
}

/** How to estimate and enrich. */
export interface Strategy {
  begin(query: Query): Adaptation;
}
