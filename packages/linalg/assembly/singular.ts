// Tells a singular matrix from an ill-conditioned one. Pivots cannot: rounding leaves a floating body of 10⁵
// unknowns with a last pivot as large as a slender beam's. So this finds the weakest direction of the scaled
// matrix by inverse iteration, and compares the matrix's action there with the rounding of its entries.

import { columns, position, rowStart, size, values } from './matrix';
import { Doubles, hash, noise } from './memory';
import { columnScale, rowScale } from './scale';
import { backward, byPivot, byUnknown, forward } from './substitute';

/** Half a solve amplifies a null vector by at least 1/√ε. Most matrices stay far below, and need no more. */
const SUSPICIOUS: f64 = 1e6;

/** The length of half a solve with an irregular side, as `firmness` last found it. */
export let growth: f64 = 0;

function lengthOf(x: Doubles): f64 {
  let squares: f64 = 0;
  for (let i = 0, end = size; i < end; i++) squares += x[i] * x[i];
  return sqrt(squares);
}

function normalise(x: Doubles): void {
  let largest: f64 = 0;
  for (let i = 0; i < size; i++) largest = max(largest, abs(x[i]));
  for (let i = 0; i < size; i++) x[i] /= largest;
}

/** |leftᵀ·A·right| / (|left|ᵀ·|A|·|right|) for the scaled matrix. */
function cancellation(left: Doubles, right: Doubles): f64 {
  let signed: f64 = 0;
  let absolute: f64 = 0;
  for (let row = 0; row < size; row++) {
    let sum: f64 = 0;
    let magnitude: f64 = 0;
    for (let entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++) {
      const term = values[entry] * columnScale[columns[entry]] * right[columns[entry]];
      sum += term;
      magnitude += abs(term);
    }
    const weight = left[position[row]] * rowScale[position[row]];
    signed += weight * sum;
    absolute += abs(weight) * magnitude;
  }
  return abs(signed) / absolute;
}

/** How firmly the factored matrix holds its weakest direction: near ε if it is singular, and at most one. */
export function firmness(): f64 {
  const start = byPivot;
  for (let i = 0, end = size; i < end; i++) start[i] = hash(i) & 1 ? noise(i) : -noise(i);
  backward(1, false);
  growth = lengthOf(byUnknown);
  if (growth < SUSPICIOUS) return 1;
  const left = byUnknown.from(size);
  for (let step = 0; step < 2; step++) {
    normalise(byUnknown);
    if (step === 1) memory.copy(left.at(0), byUnknown.at(0), usize(size) << 3);
    forward(1, step === 0);
    backward(1, step === 0);
  }
  normalise(byUnknown);
  return cancellation(left, byUnknown);
}

/** Zeroes the column of the unknown that moves most in the direction just found. False if there is none. */
export function dropWeakest(): bool {
  let weakest = 0;
  for (let i = 1; i < size; i++) if (abs(byUnknown[i]) > abs(byUnknown[weakest])) weakest = i;
  if (!(abs(byUnknown[weakest]) > 0) || columnScale[weakest] === 0) return false;
  columnScale[weakest] = 0;
  return true;
}
