import type { ParameterValues, Problem } from '@cggl/fem';
import type { Gradient } from '../gradient.ts';

/** A full solve. */
export interface FullSolve {
  readonly problem: Problem;
  readonly parameters: ParameterValues;
  readonly values: Float64Array;
}

/** What can be learnt of one analysis's full solve. */
export interface SolveAnalysis {
  gradient(solve: FullSolve, warn?: (message: string) => void): Gradient;
  meshError(solve: FullSolve): Record<string, number>;
}
