// Symbolic analysis: the unknowns of each front, and the tree along which fronts pass on their updates.

import { frontCount, frontEnds } from './dissect';
import { columns, order, renumber, rowStart, size } from './matrix';
import { allocate, Ints, ints, NO_INTS, zeroInts } from './memory';

@unmanaged
export class Front {
  /** The front's own unknowns are `first` up to `first + own`. */
  first: i32;
  own: i32;
  /** The number of later unknowns that it updates. */
  border: i32;
  /** Own unknowns, then the border, ascending. */
  unknowns: Ints;
  /** Indices of fronts, or −1. Siblings run from the earliest. */
  child: i32;
  sibling: i32;
  /** Which of the two stacks takes its update. Its children use the other. */
  stack: i32;

  // What the last factorisation made of it. Without delayed pivots, these counts are `own` and `border`.
  eliminated: i32;
  remaining: i32;
  rows: Ints;
  columns: Ints;
  /** The columns of L, and of Uᵀ, in strips. */
  lower: usize;
  upper: usize;
  /** The offset of its update in its stack. */
  update: usize;
}

let table: usize = 0;
/** The most unknowns in a front, before any delay. */
export let widestFront: i32 = 0;

// @inline
export function frontAt(index: i32): Front {
  return changetype<Front>(table + usize(index) * offsetof<Front>());
}

// A set of unknowns that can be listed in order: a bit for each, and the words that are not zero.
let bits: Ints = NO_INTS;
let words: Ints = NO_INTS;
let wordCount: i32 = 0;

function includeFrom(least: i32, list: Ints, count: i32): void {
  const set = bits;
  const touched = words;
  let used = wordCount;
  for (let i = 0; i < count; i++) {
    const unknown = list[i];
    if (unknown < least) continue;
    const word = set[unknown >> 5];
    touched[used] = unknown >> 5;
    used += i32(word === 0);
    set[unknown >> 5] = word | (1 << unknown);
  }
  wordCount = used;
}

/** Empties the set into the border of `front`. */
function listUnknowns(front: Front): void {
  let border = 0;
  for (let i = 0; i < wordCount; i++) {
    const word = words[i];
    border += popcnt(bits[word]);
    let j = i;
    for (; j > 0 && words[j - 1] > word; j--) words[j] = words[j - 1];
    words[j] = word;
  }
  const list = ints(front.own + border);
  let count = 0;
  for (; count < front.own; count++) list[count] = front.first + count;
  for (let i = 0; i < wordCount; i++) {
    const word = words[i];
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1) list[count++] = (word << 5) + ctz(rest);
    bits[word] = 0;
  }
  wordCount = 0;
  front.border = border;
  front.unknowns = list;
  widestFront = max(widestFront, count);
}

/**
 * Builds the fronts; false if the pattern is invalid. A front adopts every waiting front from the earliest one
 * that touches it, so updates are used in stack order even where the pattern strays outside the cliques.
 */
export function analyse(): bool {
  table = allocate(i64(frontCount) * offsetof<Front>());
  for (let index = 0; index < frontCount; index++) {
    const front = frontAt(index);
    front.first = index > 0 ? frontEnds()[index - 1] : 0;
    front.own = frontEnds()[index] - front.first;
    front.child = -1;
    front.stack = 0;
  }
  if (!renumber()) return false;
  bits = zeroInts((size >> 5) + 1);
  words = ints((size >> 5) + 2);
  wordCount = 0;
  widestFront = 0;
  const waiting = ints(frontCount);
  // The first unknown that any of the waiting fronts, up to this one, updates.
  const earliest = ints(frontCount);
  for (let index = 0, depth = 0; index < frontCount; index++) {
    const front = frontAt(index);
    const end = front.first + front.own;
    while (depth > 0 && earliest[depth - 1] < end) {
      const child = frontAt(waiting[--depth]);
      child.sibling = front.child;
      front.child = waiting[depth];
      includeFrom(end, child.unknowns.from(child.own), child.border);
    }
    for (let i = front.first; i < end; i++) {
      const start = rowStart[order[i]];
      includeFrom(end, columns.from(start), rowStart[order[i] + 1] - start);
    }
    listUnknowns(front);
    if (front.border === 0) continue;
    earliest[depth] = min(front.unknowns[front.own], depth > 0 ? earliest[depth - 1] : size);
    waiting[depth++] = index;
  }
  for (let index = frontCount - 1; index >= 0; index--)
    for (let child = frontAt(index).child; child >= 0; child = frontAt(child).sibling)
      frontAt(child).stack = 1 - frontAt(index).stack;
  return true;
}

/** The entries of L, with its diagonal, in the last factorisation, or as analysed if there is none. */
export function lowerEntries(factored: bool): f64 {
  let entries: f64 = 0;
  for (let index = 0; index < frontCount; index++) {
    const front = frontAt(index);
    const pivots = f64(factored ? front.eliminated : front.own);
    entries += pivots * (f64(factored ? front.remaining : front.border) + (pivots + 1) / 2);
  }
  return entries;
}
