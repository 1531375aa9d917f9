// Equilibration: the matrix that is factored is R·A·C. Scales are powers of two, so they round nothing, and
// are indexed in elimination order.

import { columns, diagonal, order, position, rowStart, size, values } from './matrix';
import { Doubles, doubles, mark, NO_DOUBLES, noise, release } from './memory';

const SYMMETRY_TOLERANCE: f64 = 1e-13;
const MOST_SWEEPS: i32 = 100;
const PLAIN_SWEEPS: i32 = 8;
/** How far column sums may be from one, at worst and on average. */
const WORST_IMBALANCE: f64 = 0.5;
const MEAN_IMBALANCE: f64 = 0.03;

export let rowScale: Doubles = NO_DOUBLES;
export let columnScale: Doubles = NO_DOUBLES;

export function allocateScales(): void {
  rowScale = doubles(size);
  columnScale = doubles(size);
}

// @inline
function nearestPowerOfTwo(x: f64): f64 {
  return reinterpret<f64>(reinterpret<u64>(x * Math.SQRT2) & (u64(0x7ff) << 52));
}

/** Adds this row's share of (A − Aᵀ)·probe to `skew`. */
function probeRow(row: i32, probe: Doubles, skew: Doubles): void {
  const list = columns;
  const entries = values;
  const i = position[row];
  const own = probe[i];
  let sum: f64 = 0;
  for (let entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++) {
    const j = list[entry];
    sum += entries[entry] * probe[j];
    skew[j] -= entries[entry] * own;
  }
  skew[i] += sum;
}

/**
 * Scales the diagonal to about one. True if it has one sign and the matrix is symmetric, and hence finite. One
 * product with an irregular vector shows that, with no need to find each entry's mirror image.
 */
export function scaleSymmetric(): bool {
  const start = mark();
  const probe = doubles(size);
  const skew = doubles(size);
  release(start);
  const sign: f64 = size > 0 && values[diagonal[0]] < 0 ? -1 : 1;
  for (let row = 0; row < size; row++) {
    const entry = sign * values[diagonal[row]];
    if (!(entry > 0 && entry < Infinity)) return false;
    const i = position[row];
    const scale = nearestPowerOfTwo(1 / sqrt(entry));
    rowScale[i] = sign * scale;
    columnScale[i] = scale;
    probe[i] = scale * noise(i);
  }
  skew.clear(size);
  for (let row = 0; row < size; row++) probeRow(row, probe, skew);
  for (let i = 0; i < size; i++) if (!(abs(skew[i]) * columnScale[i] <= SYMMETRY_TOLERANCE)) return false;
  return true;
}

/** Σ |a_ij|·c_j along one of the caller's rows. */
function rowSum(row: i32): f64 {
  const list = columns;
  const entries = values;
  const scales = columnScale;
  let sum: f64 = 0;
  for (let entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++)
    sum += abs(entries[entry]) * scales[list[entry]];
  return sum;
}

/** Scales a row to sum to one and adds it to `columnSums`. False if it is not finite. */
function balanceRow(row: i32, columnSums: Doubles): bool {
  const sum = rowSum(row);
  const scale = sum > 1e-300 ? 1 / sum : 0;
  const list = columns;
  const entries = values;
  rowScale[position[row]] = scale;
  for (let entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++)
    columnSums[list[entry]] += abs(entries[entry]) * scale;
  return sum < Infinity;
}

function isBalanced(columnSums: Doubles): bool {
  let total: f64 = 0;
  for (let j = 0; j < size; j++) {
    const imbalance = columnSums[j] > 1e-300 ? abs(columnSums[j] * columnScale[j] - 1) : 0;
    if (imbalance > WORST_IMBALANCE) return false;
    total += imbalance;
  }
  return total <= MEAN_IMBALANCE * size;
}

/**
 * Scales each column to sum to one. Weakly coupled fields in unlike units drift together by a few percent a
 * sweep, so `momentum` repeats 7/8 of each column's last step, in logarithms.
 */
function balanceColumns(columnSums: Doubles, momentum: bool, steps: Doubles): void {
  for (let j = 0; j < size; j++) {
    let scale = columnSums[j] > 1e-300 ? 1 / columnSums[j] : 0;
    if (momentum && scale > 0 && columnScale[j] > 0) {
      scale *= steps[j] / sqrt(sqrt(sqrt(steps[j])));
      steps[j] = max(0.25, min(4, scale / columnScale[j]));
    }
    columnScale[j] = scale;
  }
}

/** A start that is already close for most matrices: from the diagonal, or else from the rest of the row. */
function guessColumnScales(): void {
  for (let row = 0; row < size; row++) {
    const entry = abs(values[diagonal[row]]);
    columnScale[position[row]] = entry > 0 ? 1 / sqrt(entry) : 0;
  }
  for (let i = 0; i < size; i++) rowScale[i] = columnScale[i] > 0 ? 0 : rowSum(order[i]);
  for (let i = 0; i < size; i++) if (rowScale[i] > 1e-300) columnScale[i] = 1 / rowScale[i];
  for (let i = 0; i < size; i++) {
    if (columnScale[i] !== 0) continue;
    const sum = rowSum(order[i]);
    columnScale[i] = sum > 1e-300 ? 1 / sum : 1;
  }
}

/**
 * Makes the absolute sums of rows and columns about one (Sinkhorn and Knopp). Scaling by largest entries would
 * not do: it accepts a saddle point whose leading block is negligible only because of its units. An empty row
 * or column gets scale zero. False if a value is not finite.
 */
export function scaleGeneral(): bool {
  const start = mark();
  const sums = doubles(size);
  const steps = doubles(size);
  release(start);
  guessColumnScales();
  for (let j = 0; j < size; j++) steps[j] = 1;
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    sums.clear(size);
    for (let row = 0; row < size; row++) if (!balanceRow(row, sums)) return false;
    const done = isBalanced(sums) || sweep === MOST_SWEEPS - 1;
    balanceColumns(sums, !done && sweep >= PLAIN_SWEEPS, steps);
    if (done) break;
  }
  for (let i = 0; i < size; i++) {
    rowScale[i] = nearestPowerOfTwo(rowScale[i]);
    columnScale[i] = nearestPowerOfTwo(columnScale[i]);
  }
  return true;
}
