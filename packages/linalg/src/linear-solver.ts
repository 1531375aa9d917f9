import { SolveError } from '@cggl/core';

/** Rounding could account for the matrix's weakest direction. */
export class SingularMatrix extends SolveError {}

/** An iteration cannot solve with this matrix, though a factorisation may. Its `cause` may be a SingularMatrix. */
export class Stall extends SolveError {}

export interface SolveOptions {
  /** Solves Aᵀ·x = b. */
  readonly transposed?: boolean;
  /** The share of the solution that may be left wrong. A direct solver does better anyway. */
  readonly tolerance?: number;
}

/** Solves with one matrix after another, all of one pattern. */
export interface LinearSolver {
  /** Room for the matrix's values, valid until the next `factor`. Assembling here saves a copy of the matrix. */
  readonly values: Float64Array;
  /** Whether the last matrix is known to be symmetric and definite. */
  readonly definite: boolean;
  /** About the condition number of the last matrix, once it is scaled to a unit diagonal. */
  readonly condition?: number;
  /** The memory that it holds. */
  readonly bytes: number;
  /** Gets ready to solve with these `values`, one per entry of the pattern. Throws a SolveError if it cannot. */
  factor(values: Float64Array): void;
  /** Right-hand sides lie one after another. `solution` may be `rhs`. */
  solveInto(rhs: Float64Array, solution: Float64Array, options?: SolveOptions): void;
  dispose(): void;
}
