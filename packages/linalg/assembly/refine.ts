// Thins a separator by moving cliques across the cut (Fiduccia and Mattheyses), taking losses for a while in
// the hope of a gain. State is made on first touch and stamped, so the work follows the separator's size.

import { costOf, LEFT, RIGHT, SEPARATOR, sideOfClique } from './cut';
import { Ints, ints, NO_INTS, zeroInts } from './memory';

const MOST_GAIN: i32 = 255;
const PASSES: i32 = 6;
const RETIRED: i32 = -1;
const LOCKED: i32 = i32.MIN_VALUE;

let cliqueStart: Ints = NO_INTS;
let members: Ints = NO_INTS;
let unknownStart: Ints = NO_INTS;
let cliquesOf: Ints = NO_INTS;

/** The cut for which an unknown's `counts`, its cliques on the left and on the right, hold. */
let countedIn: Ints = NO_INTS;
let counts: Ints = NO_INTS;
/** The cut in which a clique lies opposite its straight side. */
let flippedIn: Ints = NO_INTS;
/** The pass for which a clique's gain, the unknowns that its move takes out of the separator, holds. */
let ratedIn: Ints = NO_INTS;
let gains: Ints = NO_INTS;
/** Doubly linked lists of cliques by gain. The heads follow the cliques in the same arrays. */
let next: Ints = NO_INTS;
let previous: Ints = NO_INTS;
let firstHead: i32 = 0;
let topGain: i32 = 0;
let moves: Ints = NO_INTS;
/** The unknowns on the left, on the right and in the separator. */
let sizes: Ints = NO_INTS;
/** Every unknown that has been in this cut's separator, and the cut for which an unknown is listed there. */
let candidates: Ints = NO_INTS;
let candidateCount: i32 = 0;
let listedIn: Ints = NO_INTS;
let cut: i32 = 0;
let pass: i32 = 0;

export function prepareRefinement(
  cliques: i32,
  start: Ints,
  list: Ints,
  unknowns: i32,
  inverseStart: Ints,
  inverse: Ints,
): void {
  cliqueStart = start;
  members = list;
  unknownStart = inverseStart;
  cliquesOf = inverse;
  countedIn = zeroInts(unknowns);
  listedIn = zeroInts(unknowns);
  counts = ints(2 * unknowns);
  candidates = ints(unknowns);
  flippedIn = zeroInts(cliques);
  ratedIn = zeroInts(cliques);
  gains = ints(cliques);
  moves = ints(cliques);
  firstHead = cliques;
  next = ints(cliques + 2 * MOST_GAIN + 1);
  previous = ints(cliques + 2 * MOST_GAIN + 1);
  sizes = ints(3);
  cut = 0;
  pass = 0;
}

// @inline
function side(clique: i32): i32 {
  return sideOfClique(clique) ^ i32(flippedIn[clique] === cut);
}

// @inline
function sideByCounts(unknown: i32): i32 {
  return counts[2 * unknown + RIGHT] === 0 ? LEFT : counts[2 * unknown + LEFT] === 0 ? RIGHT : SEPARATOR;
}

function count(unknown: i32): void {
  const start = unknownStart[unknown];
  const end = unknownStart[unknown + 1];
  let right = 0;
  for (let i = start; i < end; i++) right += side(cliquesOf[i]);
  counts[2 * unknown + LEFT] = end - start - right;
  counts[2 * unknown + RIGHT] = right;
  countedIn[unknown] = cut;
}

// @inline
function gainFrom(own: i32, other: i32): i32 {
  return i32(own === 1) - i32(other === 0);
}

function enqueue(clique: i32, gain: i32): void {
  const bucket = max(-MOST_GAIN, min(MOST_GAIN, gain));
  const head = firstHead + MOST_GAIN + bucket;
  gains[clique] = gain;
  next[clique] = next[head];
  previous[clique] = head;
  previous[next[head]] = clique;
  next[head] = clique;
  topGain = max(topGain, bucket);
}

// @inline
function dequeue(clique: i32): void {
  next[previous[clique]] = next[clique];
  previous[next[clique]] = previous[clique];
}

function rate(clique: i32): void {
  const own = side(clique);
  let gain = 0;
  for (let i = cliqueStart[clique], end = cliqueStart[clique + 1]; i < end; i++) {
    const unknown = members[i];
    if (countedIn[unknown] === RETIRED) continue;
    if (countedIn[unknown] !== cut) count(unknown);
    gain += gainFrom(counts[2 * unknown + own], counts[2 * unknown + 1 - own]);
  }
  ratedIn[clique] = pass;
  enqueue(clique, gain);
}

/** Updates the gains around an unknown that now has `stay` cliques on side `from` and `gone` on the other. */
function rateAround(unknown: i32, from: i32, stay: i32, gone: i32): void {
  const changeBehind = gainFrom(stay, gone) - gainFrom(stay + 1, gone - 1);
  const changeAhead = gainFrom(gone, stay) - gainFrom(gone - 1, stay + 1);
  for (let i = unknownStart[unknown], end = unknownStart[unknown + 1]; i < end; i++) {
    const clique = cliquesOf[i];
    if (ratedIn[clique] !== pass) rate(clique);
    else if (gains[clique] !== LOCKED) {
      const change = side(clique) === from ? changeBehind : changeAhead;
      if (change === 0) continue;
      dequeue(clique);
      enqueue(clique, gains[clique] + change);
    }
  }
}

function move(clique: i32, updateGains: bool): void {
  const from = side(clique);
  flippedIn[clique] = flippedIn[clique] === cut ? 0 : cut;
  for (let i = cliqueStart[clique], end = cliqueStart[clique + 1]; i < end; i++) {
    const unknown = members[i];
    if (countedIn[unknown] === RETIRED) continue;
    const stay = counts[2 * unknown + from] - 1;
    const gone = counts[2 * unknown + 1 - from] + 1;
    counts[2 * unknown + from] = stay;
    counts[2 * unknown + 1 - from] = gone;
    sizes[gone === 1 ? from : SEPARATOR] -= 1;
    sizes[stay === 0 ? 1 - from : SEPARATOR] += 1;
    if (listedIn[unknown] !== cut) {
      listedIn[unknown] = cut;
      candidates[candidateCount++] = unknown;
    }
    if (updateGains && (stay < 2 || gone < 3) && stay + gone > 1) rateAround(unknown, from, stay, gone);
  }
}

/** Moves each clique at most once and keeps the best state met. True if that is clearly better. */
function improve(): bool {
  pass++;
  topGain = -MOST_GAIN;
  for (let head = firstHead; head <= firstHead + 2 * MOST_GAIN; head++) next[head] = head;
  let boundary = 0;
  for (let i = 0; i < candidateCount; i++) {
    const unknown = candidates[i];
    if (countedIn[unknown] === cut && sideByCounts(unknown) !== SEPARATOR) continue;
    for (let j = unknownStart[unknown]; j < unknownStart[unknown + 1]; j++) {
      if (ratedIn[cliquesOf[j]] === pass) continue;
      rate(cliquesOf[j]);
      boundary++;
    }
  }
  const initial = costOf(sizes[LEFT], sizes[RIGHT], sizes[SEPARATOR]);
  const smallest = min(min(sizes[LEFT], sizes[RIGHT]), (sizes[LEFT] + sizes[RIGHT]) / 3);
  let least = initial;
  let kept = 0;
  let made = 0;
  while (topGain >= -MOST_GAIN && made - kept < boundary) {
    const clique = next[firstHead + MOST_GAIN + topGain];
    if (clique >= firstHead) {
      topGain--;
      continue;
    }
    dequeue(clique);
    gains[clique] = LOCKED;
    if (sizes[side(clique)] <= smallest) continue;
    move(clique, true);
    moves[made++] = clique;
    const cost = costOf(sizes[LEFT], sizes[RIGHT], sizes[SEPARATOR]);
    if (cost < least) {
      least = cost;
      kept = made;
    }
  }
  while (made > kept) move(moves[--made], false);
  return least < 0.99 * initial;
}

/** Improves the straight cut of `part`, whose `sides` it reads and rewrites. Both are indexed alike. */
export function refineInto(part: Ints, length: i32, sides: Ints): void {
  cut++;
  candidateCount = 0;
  let right = 0;
  for (let i = 0; i < length; i++) {
    right += sides[i] & RIGHT;
    if (sides[i] !== SEPARATOR) continue;
    listedIn[part[i]] = cut;
    candidates[candidateCount++] = part[i];
  }
  sizes[LEFT] = length - right - candidateCount;
  sizes[RIGHT] = right;
  sizes[SEPARATOR] = candidateCount;
  for (let i = 0; i < PASSES; i++) if (!improve()) break;
  for (let i = 0; i < length; i++) if (listedIn[part[i]] === cut) sides[i] = sideByCounts(part[i]);
}

/** Takes a separator's unknowns out of all later cuts. */
export function retire(separator: Ints, length: i32): void {
  for (let i = 0; i < length; i++) countedIn[separator[i]] = RETIRED;
}
