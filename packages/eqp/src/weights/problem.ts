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

/** Checks the constraints as they were given. A target that is not finite fails. */
export function meetsTolerances(problem: WeightProblem, { columns, weights }: SparseWeights): boolean {
  const { rows, matrix, target, tolerances } = problem;
  const sums = new Float64Array(rows);
  for (let index = 0; index < columns.length; index++)
    addScaledInto(weights[index], matrix, columns[index] * rows, rows, 0, sums);
  return sums.every((sum, row) => Math.abs(sum - target[row]) - tolerances[row] <= 0);
}

/** `out[to + i] += factor * source[from + i]` for i below `count`. */
export function addScaledInto(
  factor: number,
  source: Float64Array,
  from: number,
  count: number,
  to: number,
  out: Float64Array,
): void {
  let i = 0;
  for (; i + 3 < count; i += 4) {
    out[to + i] += factor * source[from + i];
    out[to + i + 1] += factor * source[from + i + 1];
    out[to + i + 2] += factor * source[from + i + 2];
    out[to + i + 3] += factor * source[from + i + 3];
  }
  for (; i < count; i++) out[to + i] += factor * source[from + i];
}
