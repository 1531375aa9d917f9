// Update matrices on their way from a front to its parent. They alternate between two stacks, so that a parent
// builds its own in place while it reads its children's.

import { frontCount } from './dissect';
import { Front, frontAt } from './fronts';
import { allocate, expect, Ints, NO_INTS } from './memory';
import { factorBytes, rectangleRow, stripCount, triangleRow, updateBytes } from './strips';

/** Memory that moves when delayed pivots make it outgrow its plan. */
@unmanaged
export class Region {
  start: usize;
  used: i64;
  capacity: i64;

  reset(capacity: i64): void {
    this.start = allocate(capacity);
    this.used = 0;
    this.capacity = capacity;
  }

  /** The offset of `bytes` more. */
  take(bytes: i64): usize {
    const used = this.used;
    if (used + bytes > this.capacity) {
      const old = this.start;
      this.reset(used + bytes + ((used + bytes) >> 1));
      memory.copy(this.start, old, usize(used));
    }
    this.used = used + bytes;
    return usize(used);
  }
}

export function createRegion(): Region {
  const region = changetype<Region>(allocate(offsetof<Region>()));
  region.reset(0);
  return region;
}

let even: Region = changetype<Region>(0);
let odd: Region = changetype<Region>(0);

// @inline
function stackOf(front: Front): Region {
  return front.stack === 0 ? even : odd;
}

/** Sizes the stacks by a dry run, and fails early if the factors will not fit. */
export function planUpdates(symmetric: bool): void {
  even = createRegion();
  odd = createRegion();
  let factors: i64 = 0;
  for (let index = 0; index < frontCount; index++) {
    const front = frontAt(index);
    const stack = stackOf(front);
    stack.used += updateBytes(front.border, symmetric);
    stack.capacity = max(stack.capacity, stack.used);
    for (let child = front.child; child >= 0; child = frontAt(child).sibling)
      stackOf(frontAt(child)).used -= updateBytes(frontAt(child).border, symmetric);
    factors += factorBytes(front.own, front.border);
  }
  expect(even.capacity + odd.capacity + (symmetric ? factors : 2 * factors));
  even.reset(even.capacity + (symmetric ? 0 : even.capacity >> 3));
  odd.reset(odd.capacity + (symmetric ? 0 : odd.capacity >> 3));
}

// @inline
export function updateOf(front: Front): usize {
  return stackOf(front).start + front.update;
}

export function pushUpdate(front: Front, symmetric: bool): usize {
  front.update = stackOf(front).take(updateBytes(front.remaining, symmetric));
  return updateOf(front);
}

/** Frees a front's update and all that lie above it. */
export function discardUpdate(front: Front): void {
  stackOf(front).used = i64(front.update);
}

export function popChildren(front: Front): void {
  if (front.child >= 0) discardUpdate(frontAt(front.child));
}

/** Entry (i, j) of a child's update belongs at the address `rowTargets[i] + columnTargets[j]`. */
export let rowTargets: Ints = NO_INTS;
export let columnTargets: Ints = NO_INTS;

export function useTargets(rows: Ints, columns: Ints): void {
  rowTargets = rows;
  columnTargets = columns;
}

// @inline
export function addAt(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

// @inline
function addPairAt(address: usize, pair: v128): void {
  v128.store(address, f64x2.add(v128.load(address), pair));
}

// @inline
function addStrip(strip: usize, rows: Ints, offsets: Ints, from: i32, to: i32): void {
  const first = usize(rows[0]);
  const second = usize(rows[1]);
  const third = usize(rows[2]);
  const fourth = usize(rows[3]);
  let source = strip + (usize(from) << 5);
  if (second === first + 8 && fourth === third + 8) {
    for (let j = from; j < to; j++, source += 32) {
      const offset = usize(offsets[j]);
      addPairAt(first + offset, v128.load(source));
      addPairAt(third + offset, v128.load(source, 16));
    }
    return;
  }
  for (let j = from; j < to; j++, source += 32) {
    const offset = usize(offsets[j]);
    addAt(first + offset, load<f64>(source));
    addAt(second + offset, load<f64>(source, 8));
    addAt(third + offset, load<f64>(source, 16));
    addAt(fourth + offset, load<f64>(source, 24));
  }
}

/** Adds rows `top` to `bottom` and columns `from` to `to` of a child's update to their targets. */
export function extendAdd(child: Front, symmetric: bool, top: i32, bottom: i32, from: i32, to: i32): void {
  if (from >= to) return;
  const update = updateOf(child);
  const width = stripCount(child.remaining) << 2;
  const rows = rowTargets;
  const offsets = columnTargets;
  for (let i = top; i < bottom;) {
    const source = update + (symmetric ? triangleRow(i) : rectangleRow(i, width));
    const end = symmetric ? min(to, i + 1) : to;
    if ((i & 3) !== 0 || i + 4 > bottom) {
      const row = usize(rows[i++]);
      for (let j = from; j < end; j++) addAt(row + offsets[j], load<f64>(source + (usize(j) << 5)));
      continue;
    }
    addStrip(source, rows.from(i), offsets, from, end);
    for (let j = max(from, end), last = min(to, i + 4); j < last; j++) {
      const column = source + (usize(j) << 5);
      const offset = usize(offsets[j]);
      addAt(rows[i + 3] + offset, load<f64>(column, 24));
      if (j < i + 3) addAt(rows[i + 2] + offset, load<f64>(column, 16));
      if (j < i + 2) addAt(rows[i + 1] + offset, load<f64>(column, 8));
    }
    i += 4;
  }
}
