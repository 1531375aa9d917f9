import type { SparseRows } from './sparse-rows.ts';

export function rowCount({ start }: SparseRows): number {
  return start.length - 1;
}

export function transposed({ start, columns, weights }: SparseRows, width: number): SparseRows {
  const length = start[start.length - 1];
  const next = new Int32Array(width + 2);
  for (let k = 0; k < length; k++) next[columns[k] + 2]++;
  for (let column = 0; column < width; column++) next[column + 2] += next[column + 1];
  const rows = new Int32Array(length);
  const values = new Float64Array(length);
  for (let row = 0, k = 0; k < length; row++) {
    for (const end = start[row + 1]; k < end; k++) {
      const at = next[columns[k] + 1]++;
      rows[at] = row;
      values[at] = weights[k];
    }
  }
  return { start: next.subarray(0, width + 1), columns: rows, weights: values };
}

/** A·B, for a B of `width` columns, by Gustavson's method. */
export function sparseProduct(a: SparseRows, b: SparseRows, width: number): SparseRows {
  const start = new Int32Array(a.start.length);
  let columns = new Int32Array(Math.max(a.columns.length, b.columns.length) + width);
  let weights = new Float64Array(columns.length);
  // A place counts only if it lies in the current row, so the marks never need clearing.
  const placeOf = new Int32Array(width).fill(-1);
  for (let row = 0, length = 0; row < start.length - 1; row++) {
    if (length + width > columns.length) {
      const [oldColumns, oldWeights] = [columns, weights];
      columns = new Int32Array(2 * columns.length);
      weights = new Float64Array(columns.length);
      columns.set(oldColumns);
      weights.set(oldWeights);
    }
    length = addRowInto(a, row, b, placeOf, columns, weights, length);
    start[row + 1] = length;
  }
  const length = start[start.length - 1];
  return { start, columns: columns.subarray(0, length), weights: weights.subarray(0, length) };
}

function addRowInto(
  a: SparseRows,
  row: number,
  b: SparseRows,
  placeOf: Int32Array,
  columns: Int32Array,
  weights: Float64Array,
  first: number,
): number {
  const { start, columns: inner, weights: values } = b;
  let length = first;
  for (let k = a.start[row], last = a.start[row + 1]; k < last; k++) {
    const factor = a.weights[k];
    for (let at = start[a.columns[k]], end = start[a.columns[k] + 1]; at < end; at++) {
      const column = inner[at];
      if (placeOf[column] < first) {
        placeOf[column] = length;
        columns[length++] = column;
      }
      weights[placeOf[column]] += factor * values[at];
    }
  }
  return length;
}

/** PᵀA P */
export function galerkinProduct(matrix: SparseRows, prolongation: SparseRows, width: number): SparseRows {
  return sparseProduct(transposed(prolongation, width), sparseProduct(matrix, prolongation, width), width);
}

export function diagonalOf({ start, columns, weights }: SparseRows): Float64Array {
  const diagonal = new Float64Array(start.length - 1);
  for (let row = 0; row < diagonal.length; row++) {
    let k = start[row];
    while (k < start[row + 1] && columns[k] !== row) k++;
    if (k < start[row + 1]) diagonal[row] = weights[k];
  }
  return diagonal;
}

/** Turns a matrix with a symmetric pattern into (A + Aᵀ) / 2. */
export function symmetrise(matrix: SparseRows): void {
  const { start, columns, weights } = matrix;
  const mirror = transposed(matrix, rowCount(matrix));
  const row = new Float64Array(rowCount(matrix));
  for (let i = 0; i < row.length; i++) {
    for (let k = start[i]; k < start[i + 1]; k++) row[mirror.columns[k]] = mirror.weights[k];
    for (let k = start[i]; k < start[i + 1]; k++) weights[k] = (weights[k] + row[columns[k]]) / 2;
  }
}
