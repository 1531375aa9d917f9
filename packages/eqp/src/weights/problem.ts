import type { Workspace } from '@cggl/linalg/internal';

/** Asks for sparse weights ρ ≥ 0 with |matrix·ρ − target| ≤ tolerances. */
export interface WeightProblem {
  readonly rows: number;
  readonly columns: number;
  /** Column after column: `matrix[column * rows + row]`. */
  readonly matrix: Float64Array;
  readonly target: Float64Array;
  /** Absolute, one per row, ≥ 0. */
  readonly tolerances: Float64Array;
  /** Known weights ≥ 0 that meet the target within half the tolerances. Only its positive columns are used. */
  readonly feasible: Float64Array;
}

/** Positive weights, and the column that each belongs to. */
export interface SparseWeights {
  readonly columns: Int32Array;
  readonly weights: Float64Array;
}

/** The entries of `weights` that are positive, in the order given. */
export function positivePart(columns: Int32Array, weights: Float64Array): SparseWeights {
  return {
    columns: columns.filter((_, index) => weights[index] > 0),
    weights: weights.filter((weight) => weight > 0),
  };
}

/** A problem whose matrix lies in a workspace, at `matrixAt`. */
export interface StoredProblem extends Omit<WeightProblem, 'matrix'> {
  readonly workspace: Workspace;
  readonly matrixAt: number;
}

export function stored({ matrix, ...rest }: WeightProblem, workspace: Workspace): StoredProblem {
  const matrixAt = workspace.scratch('matrix', matrix.length);
  workspace.f64.set(matrix, matrixAt);
  return { ...rest, workspace, matrixAt };
}

/** Checks the constraints as they were given. A target that is not finite fails. */
export function meetsTolerances(problem: StoredProblem, { columns, weights }: SparseWeights): boolean {
  const { rows, workspace, matrixAt, target, tolerances } = problem;
  const sums = workspace.zeros('sums', rows);
  for (let index = 0; index < columns.length; index++)
    workspace.loops.addScaled(rows, weights[index], matrixAt + columns[index] * rows, sums);
  return target.every((value, row) => Math.abs(workspace.f64[sums + row] - value) - tolerances[row] <= 0);
}
