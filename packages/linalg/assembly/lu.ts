// Multifrontal LU with delayed pivots. A front lists its own unknowns, then those that its children delayed
// (together, the fully summed ones), then its border. The fully summed columns are assembled in a column-major
// panel; the rest of the fully summed rows in a wing, transposed and in strips.

import { frontCount } from './dissect';
import { Front, frontAt } from './fronts';
import { columns, order, rowStart, size, values } from './matrix';
import { allocate, Ints, ints, NO_INTS } from './memory';
import { factorPanel } from './panel';
import { columnScale, rowScale } from './scale';
import {
  borderOffset,
  factorBytes,
  formUpdate,
  rectangleBytes,
  rectangleRow,
  solveBorder,
  stripCount,
  triangleStrip,
} from './strips';
import { below, belowStart } from './transpose';
import {
  addAt,
  columnTargets,
  createRegion,
  discardUpdate,
  extendAdd,
  planUpdates,
  popChildren,
  pushUpdate,
  Region,
  rowTargets,
  useTargets,
} from './updates';

let work: Region = changetype<Region>(0);
/** Each unknown's place in the current front. */
let places: Ints = NO_INTS;
/** The place at assembly of each fully summed row, and the unknown that was there. */
let rowOrder: Ints = NO_INTS;
let rowUnknowns: Ints = NO_INTS;
let summed: i32 = 0;
let panel: usize = 0;
let stride: usize = 0;
let wing: usize = 0;

// @inline
function delayedBy(front: Front): i32 {
  return front.remaining - front.border;
}

// @inline
function panelAt(i: i32, j: i32): usize {
  return panel + usize(j) * stride + (usize(i) << 3);
}

/** The address of the column at `place` in the wing. Its rows lie 32 bytes apart. */
// @inline
function wingAt(place: i32): usize {
  return wing + rectangleRow(place - summed, summed);
}

/** An odd number of cache lines, so that the entries of a row do not compete for one cache set. */
function strideFor(rows: i32): usize {
  return usize(((rows + 7) >> 3) | 1) << 6;
}

function workBytes(width: i32, border: i32): i64 {
  return i64(strideFor(width + border)) * width + rectangleBytes(border, width);
}

function assemble(front: Front): void {
  const list = columns;
  const entries = values;
  const map = places;
  const first = front.first;
  for (let pivot = 0; pivot < front.own; pivot++) {
    const i = first + pivot;
    const byRow = rowScale[i];
    const byColumn = columnScale[i];
    // An unknown with neither row nor column is settled here, as zero, instead of climbing to the root.
    if (byRow === 0 && byColumn === 0) store<f64>(panelAt(pivot, pivot), 1);
    for (let entry = rowStart[order[i]], end = rowStart[order[i] + 1]; entry < end; entry++) {
      const j = list[entry];
      if (j < first) continue;
      const target = map[j] < summed ? panelAt(pivot, map[j]) : wingAt(map[j]) + (usize(pivot) << 5);
      addAt(target, entries[entry] * byRow * columnScale[j]);
    }
    const column = panelAt(0, pivot);
    for (let slot = belowStart[i], end = belowStart[i + 1]; slot < end; slot++) {
      const row = below[2 * slot];
      addAt(column + (usize(map[row]) << 3), entries[below[2 * slot + 1]] * rowScale[row] * byColumn);
    }
  }
}

/** Adds the fully summed rows and columns of a child's update. What it delayed goes to `offset` onwards. */
function addToPivots(child: Front, offset: i32): void {
  const count = child.remaining;
  const delayed = delayedBy(child);
  const unknowns = child.rows.from(child.eliminated);
  let shared = 0;
  for (let i = 0; i < count; i++) {
    const place = i < delayed ? offset + i : places[unknowns[i]];
    rowTargets[i] = place << 3;
    columnTargets[i] = i32(place < summed ? panelAt(0, place) : wingAt(place));
    shared += i32(place < summed);
  }
  extendAdd(child, false, 0, count, 0, shared);
  for (let i = 0; i < shared; i++) rowTargets[i] = rowTargets[i] << 2;
  extendAdd(child, false, 0, shared, shared, count);
}

function addToUpdate(front: Front, child: Front, update: usize): void {
  const unknowns = child.rows.from(child.eliminated);
  const width = stripCount(front.remaining) << 2;
  let shared = child.remaining;
  for (; shared > delayedBy(child) && places[unknowns[shared - 1]] >= summed; shared--) {
    const place = places[unknowns[shared - 1]] - front.eliminated;
    rowTargets[shared - 1] = i32(update + rectangleRow(place, width));
    columnTargets[shared - 1] = place << 5;
  }
  extendAdd(child, false, shared, child.remaining, shared, child.remaining);
}

/** Copies `rows`×`width` entries, at any strides, into a strip. */
function copyStrip(
  rows: i32,
  width: i32,
  source: usize,
  rowStep: usize,
  columnStep: usize,
  strip: usize,
): void {
  const end = strip + (usize(width) << 5);
  if (rows >= 4 && rowStep === 8) {
    for (; strip !== end; strip += 32, source += columnStep) {
      v128.store(strip, v128.load(source));
      v128.store(strip, v128.load(source, 16), 16);
    }
    return;
  }
  for (; strip !== end; strip += 32, source += columnStep) {
    store<f64>(strip, load<f64>(source));
    store<f64>(strip, rows > 1 ? load<f64>(source + rowStep) : 0, 8);
    store<f64>(strip, rows > 2 ? load<f64>(source + 2 * rowStep) : 0, 16);
    store<f64>(strip, rows > 3 ? load<f64>(source + 3 * rowStep) : 0, 24);
  }
}

/** Writes L, and Uᵀ with its border still to be solved for, as strips. */
function storeFactors(front: Front): void {
  const pivots = front.eliminated;
  const delayed = delayedBy(front);
  const lower = allocate(factorBytes(pivots, front.remaining));
  const upper = allocate(factorBytes(pivots, front.remaining));
  front.lower = lower;
  front.upper = upper;
  for (let i = 0; i < pivots; i += 4) {
    const offset = triangleStrip(i >> 2);
    const width = min(pivots, i + 4);
    copyStrip(pivots - i, width, panelAt(i, 0), 8, stride, lower + offset);
    copyStrip(pivots - i, width, panelAt(0, i), stride, 8, upper + offset);
    for (let j = i; j < width; j++) {
      const diagonal = offset + (usize(j) << 5) + (usize(j & 3) << 3);
      store<f64>(lower + diagonal, 1);
      store<f64>(upper + diagonal, 1 / load<f64>(upper + diagonal));
    }
  }
  const border = borderOffset(pivots);
  for (let i = 0; i < front.remaining; i += 4)
    copyStrip(
      front.remaining - i,
      pivots,
      panelAt(pivots + i, 0),
      8,
      stride,
      lower + border + rectangleRow(i, pivots),
    );
  const sources = rowOrder;
  if (delayed === 0) {
    for (let i = 0, target = upper + border; i < front.border; i += 4)
      for (let j = 0, strip = wingAt(summed + i); j < pivots; j++, target += 32) {
        v128.store(target, v128.load(strip + (usize(sources[j]) << 5)));
        v128.store(target, v128.load(strip + (usize(sources[j]) << 5), 16), 16);
      }
    return;
  }
  memory.fill(upper + border, 0, usize(rectangleBytes(front.remaining, pivots)));
  for (let i = 0; i < front.border; i++) {
    const source = wingAt(summed + i);
    const target = upper + border + rectangleRow(delayed + i, pivots);
    for (let j = 0; j < pivots; j++)
      store<f64>(target + (usize(j) << 5), load<f64>(source + (usize(sources[j]) << 5)));
  }
}

/** Fills in the delayed unknowns: their columns, finished, come from the panel, and their rows from the wing. */
function passOnDelayed(front: Front, update: usize): void {
  const pivots = front.eliminated;
  const delayed = delayedBy(front);
  const width = stripCount(front.remaining) << 2;
  for (let d = 0; d < delayed; d++) {
    const upper = front.upper + borderOffset(pivots) + rectangleRow(d, pivots);
    for (let j = 0; j < pivots; j++) store<f64>(upper + (usize(j) << 5), load<f64>(panelAt(j, pivots + d)));
    for (let i = 0; i < front.remaining; i++)
      store<f64>(
        update + rectangleRow(i, width) + (usize(d) << 5),
        load<f64>(panelAt(pivots + i, pivots + d)),
      );
    const row = update + rectangleRow(d, width) + (usize(delayed) << 5);
    const source = usize(rowOrder[pivots + d]) << 5;
    for (let j = 0; j < front.border; j++)
      addAt(row + (usize(j) << 5), load<f64>(wingAt(summed + j) + source));
  }
}

/** Lists the front's rows and columns, and assembles its panel and wing. */
function gather(front: Front): void {
  summed = front.own;
  for (let child = front.child; child >= 0; child = frontAt(child).sibling)
    summed += delayedBy(frontAt(child));
  front.rows = ints(summed + front.border);
  front.columns = ints(summed + front.border);
  for (let i = 0; i < front.own + front.border; i++) {
    const unknown = front.unknowns[i];
    const place = i < front.own ? i : i - front.own + summed;
    places[unknown] = place;
    front.rows[place] = unknown;
    front.columns[place] = unknown;
  }
  const bytes = workBytes(summed, front.border);
  work.used = 0;
  work.take(bytes);
  panel = work.start;
  stride = strideFor(summed + front.border);
  wing = panelAt(0, summed);
  memory.fill(panel, 0, usize(bytes));
  assemble(front);
  for (let index = front.child, place = front.own; index >= 0; index = frontAt(index).sibling) {
    const child = frontAt(index);
    addToPivots(child, place);
    for (let i = child.eliminated; i < child.eliminated + delayedBy(child); i++, place++) {
      front.rows[place] = child.rows[i];
      front.columns[place] = child.columns[i];
    }
  }
}

function eliminate(front: Front, least: f64): void {
  gather(front);
  for (let i = 0; i < summed; i++) {
    rowOrder[i] = i;
    rowUnknowns[i] = front.rows[i];
  }
  const pivots = factorPanel(panel, stride, summed + front.border, summed, least, rowOrder, front.columns);
  for (let i = 0; i < summed; i++) front.rows[i] = rowUnknowns[rowOrder[i]];
  front.eliminated = pivots;
  front.remaining = summed - pivots + front.border;
  storeFactors(front);
  const border = borderOffset(pivots);
  solveBorder(front.lower, pivots, front.upper + border, front.remaining);
  const update = pushUpdate(front, false);
  formUpdate(front.remaining, pivots, front.lower + border, front.upper + border, false, update);
  passOnDelayed(front, update);
  for (let child = front.child; child >= 0; child = frontAt(child).sibling)
    addToUpdate(front, frontAt(child), update);
  popChildren(front);
  if (front.border === 0) discardUpdate(front);
}

/** Factors the scaled matrix, and returns the number of columns left with no entry above `least`. */
export function factorLu(least: f64): i32 {
  places = ints(size);
  rowOrder = ints(size);
  rowUnknowns = ints(size);
  useTargets(ints(size), ints(size));
  let bytes: i64 = 0;
  for (let index = 0; index < frontCount; index++)
    bytes = max(bytes, workBytes(frontAt(index).own, frontAt(index).border));
  work = createRegion();
  work.reset(bytes + (bytes >> 3));
  planUpdates(false);
  let missing = size;
  for (let index = 0; index < frontCount; index++) {
    eliminate(frontAt(index), least);
    missing -= frontAt(index).eliminated;
  }
  for (let i = 0; i < size; i++) missing += i32(rowScale[i] === 0 && columnScale[i] === 0);
  return missing;
}
