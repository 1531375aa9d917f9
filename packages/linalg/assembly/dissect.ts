// Nested dissection by bisecting the cliques. It fills `order` and groups the unknowns into fronts.

import { chooseCut, LEFT, measureCliques, measureUnknowns, RIGHT, SEPARATOR, sideOfUnknown } from './cut';
import { order, position, size } from './matrix';
import { Doubles, Ints, ints, NO_INTS, zeroInts } from './memory';
import { prepareRefinement, refineInto, retire } from './refine';

/** A part this small is one front. */
const LEAF_SIZE: i32 = 12;
/** A smaller separator joins its parent's front: passing on an update would cost more than the zeros. */
const FEWEST_PIVOTS: i32 = 3;
/** Refining costs in proportion to a separator's size, and saves in proportion to its cube. */
const REFINE_FROM: i32 = 200;
/** Bounds the recursion on a mesh that only ever splits unevenly. */
const MOST_LEVELS: i32 = 1000;

export let frontCount: i32 = 0;
let ordered: i32 = 0;
/** Unknowns that wait for a front. */
let waiting: Ints = NO_INTS;
let waitingCount: i32 = 0;
let sides: Ints = NO_INTS;
let spare: Ints = NO_INTS;
let leftCount: i32 = 0;
let rightCount: i32 = 0;

/** Where each front ends in `order`. It borrows `position`, and so lasts until the matrix is renumbered. */
export function frontEnds(): Ints {
  return position;
}

function wait(unknowns: Ints, count: i32): void {
  for (let i = 0; i < count; i++) waiting[waitingCount + i] = unknowns[i];
  waitingCount += count;
}

function closeFront(firstWaiting: i32): void {
  if (waitingCount === firstWaiting) return;
  for (let i = firstWaiting; i < waitingCount; i++) order[ordered++] = waiting[i];
  waitingCount = firstWaiting;
  frontEnds()[frontCount++] = ordered;
}

/** Fills `sides` from the chosen cut, and returns the size of its separator. */
function classify(part: Ints, count: i32): i32 {
  const found = sides;
  let separator = 0;
  for (let i = 0; i < count; i++) {
    const side = sideOfUnknown(part[i]);
    found[i] = side;
    separator += i32(side === SEPARATOR);
  }
  return separator;
}

/** Sorts `part` stably into left, right and separator, without branches. */
function partition(part: Ints, count: i32): void {
  const found = sides;
  const rights = spare;
  let left = 0;
  let right = 0;
  let separator = 0;
  for (let i = 0; i < count; i++) {
    const unknown = part[i];
    const side = found[i];
    part[left] = unknown;
    rights[right] = unknown;
    found[separator] = unknown;
    left += i32(side === LEFT);
    right += i32(side === RIGHT);
    separator += i32(side === SEPARATOR);
  }
  for (let i = 0; i < right; i++) part[left + i] = rights[i];
  for (let i = 0; i < separator; i++) part[left + right + i] = found[i];
  leftCount = left;
  rightCount = right;
}

function dissectPart(part: Ints, count: i32, level: i32): void {
  const firstWaiting = waitingCount;
  let inside = 0;
  if (count > LEAF_SIZE && level < MOST_LEVELS && chooseCut(part, count)) {
    if (classify(part, count) >= REFINE_FROM) refineInto(part, count, sides);
    partition(part, count);
    const left = leftCount;
    inside = left + rightCount;
    retire(part.from(inside), count - inside);
    dissectPart(part, left, level + 1);
    dissectPart(part.from(left), inside - left, level + 1);
  }
  wait(part.from(inside), count - inside);
  if (waitingCount - firstWaiting >= FEWEST_PIVOTS) closeFront(firstWaiting);
}

/** Counts the members `from` to `to` of one clique, and moves them down to `kept`. Gives their end, or −1. */
function countClique(
  clique: i32,
  members: Ints,
  from: i32,
  to: i32,
  kept: i32,
  last: Ints,
  tally: Ints,
): i32 {
  for (let i = from; i < to; i++) {
    const unknown = members[i];
    if (u32(unknown) >= u32(size)) return -1;
    if (last[unknown] === clique) continue;
    last[unknown] = clique;
    tally[unknown] += 1;
    members[kept++] = unknown;
  }
  return kept;
}

/** Counts each unknown's cliques into `tally` and drops repeats within a clique. False if one is out of range. */
function countMembers(cliques: i32, start: Ints, members: Ints, tally: Ints): bool {
  const lastClique = zeroInts(size);
  for (let clique = 1, from = start[0], kept = 0; clique <= cliques; clique++) {
    const to = start[clique];
    kept = countClique(clique, members, from, to, kept, lastClique, tally);
    if (kept < 0) return false;
    start[clique] = kept;
    from = to;
  }
  start[0] = 0;
  return true;
}

/** Puts a clique before the others in the list of each of its members. */
function listClique(clique: i32, start: Ints, members: Ints, listStart: Ints, lists: Ints): void {
  for (let i = start[clique], end = start[clique + 1]; i < end; i++) {
    const slot = listStart[members[i]] - 1;
    listStart[members[i]] = slot;
    lists[slot] = clique;
  }
}

/**
 * Orders the unknowns, with those in no clique last. Returns how many those are, or −1 for a member that is out
 * of range. See `measureCliques` for the last three arguments.
 */
export function dissect(
  cliques: i32,
  start: Ints,
  members: Ints,
  centres: Doubles,
  directionCount: i32,
  directions: Doubles,
): i32 {
  const inverseStart = zeroInts(size + 1);
  if (!countMembers(cliques, start, members, inverseStart)) return -1;
  for (let u = 0; u < size; u++) inverseStart[u + 1] += inverseStart[u];
  const inverse = ints(start[cliques]);
  for (let clique = 0; clique < cliques; clique++) listClique(clique, start, members, inverseStart, inverse);
  measureCliques(cliques, centres, directionCount, directions);
  measureUnknowns(size, inverseStart, inverse);
  prepareRefinement(cliques, start, members, size, inverseStart, inverse);

  waiting = ints(size);
  sides = ints(size);
  spare = ints(size);
  frontCount = 0;
  ordered = 0;
  waitingCount = 0;
  const part = ints(size);
  let covered = 0;
  for (let u = 0, loose = size; u < size; u++) {
    if (inverseStart[u + 1] > inverseStart[u]) part[covered++] = u;
    else part[--loose] = u;
  }
  dissectPart(part, covered, 0);
  wait(part.from(covered), size - covered);
  closeFront(0);
  return size - covered;
}
