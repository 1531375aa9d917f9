import ndarray, { type NdArray } from 'ndarray';

/** A contiguous matrix of zeros, or over `data`. */
export function matrix(
  rows: number,
  columns: number,
  data: Float64Array = new Float64Array(rows * columns),
): NdArray<Float64Array> {
  return ndarray(data, [rows, columns]);
}

/** A view of one row of a contiguous matrix. */
export function rowOf({ data, shape }: NdArray<Float64Array>, row: number): Float64Array {
  return data.subarray(row * shape[1], (row + 1) * shape[1]);
}

export function rowsOf(array: NdArray<Float64Array>): Float64Array[] {
  return Array.from({ length: array.shape[0] }, (_, row) => rowOf(array, row));
}

export function stack(rows: readonly ArrayLike<number>[], columns: number): NdArray<Float64Array> {
  const array = matrix(rows.length, columns);
  rows.forEach((row, index) => {
    array.data.set(row, index * columns);
  });
  return array;
}

/** target += Σ factors[j] · row j, for rows of `size` values, four rows to a pass. */
export function addRowsInto(
  factors: Float64Array,
  data: Float64Array,
  size: number,
  target: Float64Array,
): void {
  let row = 0;
  for (; row + 3 < factors.length; row += 4) {
    const a = factors[row];
    const b = factors[row + 1];
    const c = factors[row + 2];
    const d = factors[row + 3];
    for (let i = 0, at = row * size; i < size; i++, at++)
      target[i] += a * data[at] + b * data[at + size] + c * data[at + 2 * size] + d * data[at + 3 * size];
  }
  for (; row < factors.length; row++) {
    const a = factors[row];
    for (let i = 0, at = row * size; i < size; i++, at++) target[i] += a * data[at];
  }
}
