// Recursive LU of a front's fully summed columns, with threshold pivoting among its fully summed rows. The
// panel is column-major. Columns that find no pivot end up last, fully updated, to be passed to the parent.

import { Doubles, Ints, NO_INTS } from './memory';
import { subtractProduct } from './multiply';
import { less } from './strips';

/** A pivot must be this share of the largest entry in its column; the diagonal is kept from the second share. */
const ACCEPTABLE: f64 = 0.01;
const PREFERRED: f64 = 0.1;
/** This few columns are eliminated one by one. */
const NARROW: i32 = 4;
const DEPTH_BLOCK: i32 = 64;
const ROW_BLOCK: i32 = 256;

let panel: usize = 0;
let stride: usize = 0;
let height: i32 = 0;
let summed: i32 = 0;
let negligible: f64 = 0;
let rowOrder: Ints = NO_INTS;
let columnOrder: Ints = NO_INTS;

// @inline
function columnAt(j: i32): Doubles {
  return changetype<Doubles>(panel + usize(j) * stride);
}

// @inline
function swapInts(list: Ints, i: i32, j: i32): void {
  const kept = list[i];
  list[i] = list[j];
  list[j] = kept;
}

// @inline
function swapDoubles(a: usize, b: usize): void {
  const kept = load<f64>(a);
  store<f64>(a, load<f64>(b));
  store<f64>(b, kept);
}

function swapRows(a: i32, b: i32): void {
  swapInts(rowOrder, a, b);
  for (let j = 0; j < summed; j++) swapDoubles(columnAt(j).at(a), columnAt(j).at(b));
}

/** Swaps rows along with the columns, which keeps diagonal entries on the diagonal. */
function swapUnknowns(a: i32, b: i32): void {
  if (a === b) return;
  swapRows(a, b);
  swapInts(columnOrder, a, b);
  for (let i = 0; i < height; i++) swapDoubles(columnAt(a).at(i), columnAt(b).at(i));
}

/** The row to pivot on in column `j`, or −1. */
function choosePivot(j: i32): i32 {
  const column = columnAt(j);
  const end = height;
  let pair = f64x2.splat(abs(column[end - 1]));
  for (let i = j; i + 1 < end; i += 2) pair = f64x2.pmax(pair, f64x2.abs(v128.load(column.at(i))));
  const largest = max(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
  if (!(largest > negligible)) return -1;
  let best = j;
  if (abs(column[j]) >= PREFERRED * largest) return best;
  for (let i = j + 1; i < summed; i++) if (abs(column[i]) > abs(column[best])) best = i;
  return abs(column[best]) >= ACCEPTABLE * largest ? best : -1;
}

/** Eliminates column `j` from the columns before `to`. */
function eliminateOne(j: i32, to: i32): void {
  const column = columnAt(j);
  const end = height;
  const inverse = 1 / column[j];
  let i = j + 1;
  for (; i + 1 < end; i += 2)
    v128.store(column.at(i), f64x2.mul(v128.load(column.at(i)), f64x2.splat(inverse)));
  if (i < end) column[i] *= inverse;
  for (let later = j + 1; later < to; later++) {
    const target = columnAt(later);
    const factor = f64x2.splat(target[j]);
    for (i = j + 1; i + 1 < end; i += 2)
      v128.store(target.at(i), less(v128.load(target.at(i)), v128.load(column.at(i)), factor));
    if (i < end) target[i] -= column[i] * target[j];
  }
}

/** Rows `top` to `bottom` of columns `from` to `to` lose their product through pivots `first` to `last`. */
function subtract(first: i32, last: i32, top: i32, bottom: i32, from: i32, to: i32): void {
  for (let p = first; p < last; p += DEPTH_BLOCK)
    for (let i = top; i < bottom; i += ROW_BLOCK) {
      const rows = min(ROW_BLOCK, bottom - i);
      const depth = min(DEPTH_BLOCK, last - p);
      const target = columnAt(from);
      subtractProduct(
        to - from,
        rows,
        depth,
        target.at(p),
        stride,
        8,
        columnAt(p).at(i),
        stride,
        target.at(i),
        stride,
      );
    }
}

// @inline
function halve(from: i32, to: i32): i32 {
  return from + (((to - from + 7) >> 3) << 2);
}

/** Turns rows `first` to `last` of columns `from` to `to` into rows of U. */
function solveRows(first: i32, last: i32, from: i32, to: i32): void {
  if (last - first > NARROW) {
    const middle = halve(first, last);
    solveRows(first, middle, from, to);
    subtract(first, middle, middle, last, from, to);
    solveRows(middle, last, from, to);
    return;
  }
  for (let p = first; p < last; p++)
    for (let i = p + 1; i < last; i++) {
      const factor = columnAt(p)[i];
      for (let j = from; j < to; j++) columnAt(j)[i] -= factor * columnAt(j)[p];
    }
}

function applyPivots(first: i32, last: i32, from: i32, to: i32): void {
  if (from === to) return;
  solveRows(first, last, from, to);
  subtract(first, last, last, height, from, to);
}

/** Tries each of columns `from` to `to` once, and returns where the pivots end. */
function eliminateRange(from: i32, to: i32): i32 {
  if (to - from <= NARROW) {
    for (let untried = to; from < untried;) {
      const row = choosePivot(from);
      if (row < 0) swapUnknowns(from, --untried);
      else {
        if (row !== from) swapRows(from, row);
        eliminateOne(from++, to);
      }
    }
    return from;
  }
  const middle = halve(from, to);
  const done = eliminateRange(from, middle);
  applyPivots(from, done, middle, to);
  const failed = middle - done;
  for (let i = 0; i < min(failed, to - middle); i++) swapUnknowns(done + i, to - 1 - i);
  const end = eliminateRange(done, to - failed);
  applyPivots(done, end, to - failed, to);
  return end;
}

/**
 * Factors a panel of `rows`×`width` and returns the number of pivots. A column with no entry above `least` gets
 * none. `rowList` and `columnList` are permuted along with it.
 */
export function factorPanel(
  start: usize,
  columnBytes: usize,
  rows: i32,
  width: i32,
  least: f64,
  rowList: Ints,
  columnList: Ints,
): i32 {
  panel = start;
  stride = columnBytes;
  height = rows;
  summed = width;
  negligible = least;
  rowOrder = rowList;
  columnOrder = columnList;
  let pivots = 0;
  for (let before = -1; before < pivots && pivots < width;) {
    before = pivots;
    pivots = eliminateRange(pivots, width);
  }
  return pivots;
}
