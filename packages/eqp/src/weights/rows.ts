import type { SparseWeights, StoredProblem } from './problem.ts';

/** How many probes in a row must find nothing new before the rank counts as found. */
const PATIENCE = 6;
/** Below this share of a row's size, a probe shows only rounding. */
const ROUNDING = 1e-14;

/** 0, 1, …, count − 1 in a random order. */
export function shuffled(count: number, random: () => number): Int32Array {
  const order = new Int32Array(count);
  for (let index = 0; index < count; index++) {
    const other = Math.floor(random() * (index + 1));
    order[index] = order[other];
    order[other] = index;
  }
  return order;
}

/** The Walsh–Hadamard transform across columns, in place: each becomes a signed sum of all. */
function mixColumns(rows: number, values: Float64Array): void {
  for (let half = rows; half < values.length; half *= 2)
    for (let start = 0; start < values.length; start += 2 * half)
      for (let index = start; index < start + half; index++) {
        const low = values[index];
        const high = values[index + half];
        values[index] = low + high;
        values[index + half] = low - high;
      }
}

/**
 * Probes, one after the other: sums of all weighted columns with random factors of unit variance.
 * Columns are first added into buckets, so all probes together cost two passes over the matrix.
 * The result is a view of the workspace.
 */
function drawProbes(problem: StoredProblem, start: SparseWeights, random: () => number): Float64Array {
  const { rows, workspace, matrixAt } = problem;
  const { columns, weights } = start;
  const count = 2 ** Math.ceil(Math.log2(Math.min(rows, columns.length) + PATIENCE));
  const at = workspace.zeros('probes', rows * count);
  for (let pass = 0; pass < 2; pass++) {
    const buckets = shuffled(Math.max(count, columns.length), random);
    for (let index = 0; index < columns.length; index++) {
      const factor = (random() - 0.5) * Math.sqrt(6) * weights[index];
      const bucket = at + (buckets[index] % count) * rows;
      workspace.loops.addScaled(rows, factor, matrixAt + columns[index] * rows, bucket);
    }
  }
  const probes = workspace.f64.subarray(at, at + rows * count);
  mixColumns(rows, probes);
  return probes;
}

/** Divides each row by its tolerance, or by its rounding error where that is larger. */
function scaleRows({ rows, tolerances }: StoredProblem, probes: Float64Array): void {
  const units = tolerances.slice();
  for (let start = 0; start < probes.length; start += rows)
    for (let row = 0; row < rows; row++)
      units[row] = Math.max(units[row], ROUNDING * Math.abs(probes[start + row]));
  const scales = units.map((unit) => (unit > 1e-300 ? 1 / unit : 0));
  for (let start = 0; start < probes.length; start += rows)
    for (let row = 0; row < rows; row++) probes[start + row] *= scales[row];
}

/**
 * The rows that, if matched exactly, should leave every other within `share` of its tolerance. Their number
 * is the numerical rank. They are the pivots of Gaussian elimination on random probes of the matrix.
 */
export function leadingRows(
  problem: StoredProblem,
  start: SparseWeights,
  share: number,
  random: () => number,
): number[] {
  const { rows } = problem;
  const probes = drawProbes(problem, start, random);
  scaleRows(problem, probes);
  const { addScaled } = problem.workspace.loops;
  const at = probes.byteOffset / probes.BYTES_PER_ELEMENT;
  const pivots: number[] = [];
  const offsets: number[] = [];
  let quiet = 0;
  for (const probe of shuffled(probes.length / rows, random)) {
    const offset = probe * rows;
    for (let index = 0; index < pivots.length; index++) {
      const factor = probes[offset + pivots[index]] / probes[offsets[index] + pivots[index]];
      addScaled(rows, -factor, at + offsets[index], at + offset);
      probes[offset + pivots[index]] = 0;
    }
    let pivot = 0;
    for (let row = 1; row < rows; row++)
      if (Math.abs(probes[offset + row]) > Math.abs(probes[offset + pivot])) pivot = row;
    // Moving n unit weights onto r columns is a change about √(2n/r) times as long as a probe's factors.
    const growth = Math.sqrt((2 * start.columns.length) / (pivots.length + 1));
    if (Math.abs(probes[offset + pivot]) * growth > share) {
      pivots.push(pivot);
      offsets.push(offset);
      quiet = 0;
    } else if (++quiet === PATIENCE) break;
  }
  return pivots;
}
