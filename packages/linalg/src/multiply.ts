import { InputError } from '@cggl/core';
import { addScaledAtInto, dotAt } from './vectors.ts';
import { Workspace } from './workspace.ts';

/** The side of the square blocks that pass through the workspace. */
const BLOCK = 192;
const [A, B, C] = [0, BLOCK * BLOCK, 2 * BLOCK * BLOCK];

let shared: Workspace | undefined;

function copyBlockInto(
  rows: number,
  columns: number,
  source: Float64Array,
  from: number,
  sourceStride: number,
  target: Float64Array,
  to: number,
  targetStride: number,
): void {
  if (sourceStride === columns && targetStride === columns) {
    target.set(source.subarray(from, from + rows * columns), to);
    return;
  }
  for (let i = 0; i < rows; i++, from += sourceStride, to += targetStride) {
    if (columns > 48) target.set(source.subarray(from, from + columns), to);
    else for (let j = 0; j < columns; j++) target[to + j] = source[from + j];
  }
}

/** Writes the transpose of a rows×columns block of `source`, densely, at `to`. */
function transposeBlockInto(
  rows: number,
  columns: number,
  source: Float64Array,
  from: number,
  stride: number,
  target: Float64Array,
  to: number,
): void {
  for (let i = 0; i < rows; i++, from += stride)
    for (let j = 0; j < columns; j++) target[to + j * rows + i] = source[from + j];
}

/** M·x for M[rows×k], stored k×rows if `transposed`. One pass over M costs less than copying it. */
function multiplyVector(
  rows: number,
  k: number,
  matrix: Float64Array,
  transposed: boolean,
  x: Float64Array,
): Float64Array {
  const y = new Float64Array(rows);
  if (transposed && rows > 1) for (let p = 0; p < k; p++) addScaledAtInto(rows, x[p], matrix, p * rows, y, 0);
  else for (let i = 0; i < rows; i++) y[i] = dotAt(k, matrix, i * k, x, 0);
  return y;
}

/** The row-major m×n product A·B. `a` is m×k (k×m with `transposeA`); `b` is k×n (n×k with `transposeB`). */
export function multiply(
  m: number,
  n: number,
  k: number,
  a: Float64Array,
  b: Float64Array,
  { transposeA = false, transposeB = false }: { transposeA?: boolean; transposeB?: boolean } = {},
): Float64Array {
  if (a.length < m * k || b.length < k * n)
    throw new InputError(`cannot multiply ${a.length} and ${b.length} entries as ${m}×${k} and ${k}×${n}`);
  if (n === 1) return multiplyVector(m, k, a, transposeA, b);
  if (m === 1) return multiplyVector(n, k, b, !transposeB, a);
  const c = new Float64Array(m * n);
  if (k === 0) return c;
  shared ??= new Workspace();
  const { f64 } = shared;
  for (let j = 0; j < n; j += BLOCK) {
    const columns = Math.min(BLOCK, n - j);
    for (let i = 0; i < m; i += BLOCK) {
      const rows = Math.min(BLOCK, m - i);
      for (let p = 0; p < k; p += BLOCK) {
        const depth = Math.min(BLOCK, k - p);
        if (transposeA) copyBlockInto(depth, rows, a, p * m + i, m, f64, A, rows);
        else copyBlockInto(rows, depth, a, i * k + p, k, f64, A, depth);
        if (i === 0 || k > BLOCK) {
          if (transposeB) transposeBlockInto(columns, depth, b, j * k + p, k, f64, B);
          else copyBlockInto(depth, columns, b, p * n + j, n, f64, B, columns);
        }
        const [rowStride, columnStride] = transposeA ? [1, rows] : [depth, 1];
        shared.multiply(rows, columns, depth, A, rowStride, columnStride, B, columns, C, columns, p > 0);
      }
      copyBlockInto(rows, columns, f64, C, columns, c, i * n + j, n);
    }
  }
  return c;
}
