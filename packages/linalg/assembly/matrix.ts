// The matrix in CSR form. Rows keep the caller's order; `columns` is renumbered once the ordering is known.

import { allocate, Doubles, Ints, ints, NO_DOUBLES, NO_INTS, release } from './memory';

export let size: i32 = 0;
export let rowStart: Ints = NO_INTS;
export let columns: Ints = NO_INTS;
export let values: Doubles = NO_DOUBLES;
/** The caller's unknown at each place of the elimination order, and the inverse of that. */
export let order: Ints = NO_INTS;
export let position: Ints = NO_INTS;
/** Where each of the caller's rows has its diagonal entry. */
export let diagonal: Ints = NO_INTS;

/** Forgets everything, and makes room for a pattern. */
export function begin(unknowns: i32, entries: i32): void {
  release(0);
  size = unknowns;
  rowStart = ints(size + 1);
  columns = ints(entries);
  order = ints(size);
  position = ints(size);
  diagonal = ints(size);
}

export function allocateValues(): void {
  values = changetype<Doubles>(allocate(i64(rowStart[size]) << 3));
}

/** Changes sign when `i` and `j` swap, so it sums to zero over a symmetric pattern. */
// @inline
function skew(i: i32, j: i32): i32 {
  return (i - j) * (((i ^ j) * 0x2c1b3c6d + i + j) | 1);
}

let asymmetry: i32 = 0;

function renumberRow(row: i32): bool {
  const list = columns;
  const places = position;
  const count = u32(size);
  let sum = 0;
  let found = -1;
  for (let entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++) {
    const column = list[entry];
    if (u32(column) >= count) return false;
    found = select(entry, found, column === row);
    sum += skew(row, column);
    list[entry] = places[column];
  }
  asymmetry += sum;
  diagonal[row] = found;
  return found >= 0;
}

/** Applies `order`. False if a column is out of range, a diagonal is missing or the pattern is not symmetric. */
export function renumber(): bool {
  asymmetry = 0;
  for (let i = 0; i < size; i++) position[order[i]] = i;
  for (let row = 0; row < size; row++) if (!renumberRow(row)) return false;
  return asymmetry === 0;
}
