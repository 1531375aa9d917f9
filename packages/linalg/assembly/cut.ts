// Straight cuts. Each clique has an integer height along several directions, four to a vector. Each unknown
// has the span of its cliques' heights, and lies in the separator of every cut that passes through that span.

import { allocate, Doubles, hash, Ints, NO_INTS } from './memory';

export const LEFT: i32 = 0;
export const RIGHT: i32 = 1;
export const SEPARATOR: i32 = 2;

const MOST_BINS: i32 = 256;
const SAMPLES: i32 = 48;
/** Smaller parts try the first four directions only. */
const ALL_DIRECTIONS_FROM: i32 = 400;

let vectors: i32 = 0;
let unknownCount: i32 = 0;
let cliqueCount: i32 = 0;
/** [vector][clique][4] */
let heights: usize = 0;
/** [vector][unknown][lowest 4, highest 4] */
let spans: usize = 0;
/** [bin][4 counts of spans that start there, 4 of spans that end there] */
let histogram: usize = 0;

// The chosen cut: a height h is on the right if (h − origin)·scale ≥ threshold.
let cutHeights: Ints = NO_INTS;
let cutSpans: Ints = NO_INTS;
let origin: i32 = 0;
let scale: f32 = 0;
let threshold: f32 = 0;
let leastCost: f32 = 0;

/** `centres` holds three coordinates in [−1, 1] per clique, and `directions` three per unit direction. */
function project(clique: i32, centres: Doubles, directions: Doubles): void {
  const centre = centres.from(3 * clique);
  for (let i = 0; i < 4 * vectors; i++) {
    const direction = directions.from(3 * i);
    const height = centre[0] * direction[0] + centre[1] * direction[1] + centre[2] * direction[2];
    store<i32>(heights + (usize((i >> 2) * cliqueCount + clique) << 4) + ((i & 3) << 2), i32(height * 5e8));
  }
}

export function measureCliques(count: i32, centres: Doubles, directionCount: i32, directions: Doubles): void {
  cliqueCount = count;
  vectors = directionCount >> 2;
  heights = allocate((i64(count) * vectors) << 4);
  for (let clique = 0; clique < count; clique++) project(clique, centres, directions);
}

function measureSpan(unknown: i32, cliques: Ints, count: i32): void {
  for (let vector = 0; vector < vectors; vector++) {
    let lowest = i32x4.splat(i32.MAX_VALUE);
    let highest = i32x4.splat(i32.MIN_VALUE);
    for (let i = 0; i < count; i++) {
      const height = v128.load(heights + (usize(vector * cliqueCount + cliques[i]) << 4));
      lowest = i32x4.min_s(lowest, height);
      highest = i32x4.max_s(highest, height);
    }
    const span = spans + (usize(vector * unknownCount + unknown) << 5);
    v128.store(span, lowest);
    v128.store(span, highest, 16);
  }
}

/** Unknown u lies in `cliques[start[u]]` up to `cliques[start[u + 1]]`. */
export function measureUnknowns(count: i32, start: Ints, cliques: Ints): void {
  unknownCount = count;
  spans = allocate((i64(count) * vectors) << 5);
  histogram = allocate(MOST_BINS << 5);
  for (let u = 0; u < count; u++) measureSpan(u, cliques.from(start[u]), start[u + 1] - start[u]);
}

/** Truncates floats in [0, 2²³) to integers, without the costly checks of a saturating conversion. */
// @inline
function truncate(x: v128): v128 {
  const shift = f32x4.splat(8388608);
  return i32x4.sub(f32x4.add(f32x4.floor(x), shift), shift);
}

// @inline
function tally(height: v128, base: v128, factor: v128, lastBin: v128, counts: usize): void {
  const bin = f32x4.mul(f32x4.convert_i32x4_s(i32x4.sub(height, base)), factor);
  const offsets = i32x4.shl(truncate(f32x4.pmin(f32x4.pmax(bin, f32x4.splat(0)), lastBin)), 5);
  const first = counts + i32x4.extract_lane(offsets, 0);
  const second = counts + i32x4.extract_lane(offsets, 1);
  const third = counts + i32x4.extract_lane(offsets, 2);
  const fourth = counts + i32x4.extract_lane(offsets, 3);
  store<i32>(first, load<i32>(first) + 1);
  store<i32>(second, load<i32>(second, 4) + 1, 4);
  store<i32>(third, load<i32>(third, 8) + 1, 8);
  store<i32>(fourth, load<i32>(fourth, 12) + 1, 12);
}

/** Small for a thin separator between equal parts. */
// @inline
export function costOf(left: i32, right: i32, separator: i32): f32 {
  return (f32(separator) + 0.5) / (f32(left) * f32(right));
}

/** Tries evenly spaced cuts within a standard deviation of the mean, where the median must lie. */
function tryDirections(vector: i32, part: Ints, count: i32): void {
  const table = spans + (usize(vector * unknownCount) << 5);
  const reference = v128.load(table + (usize(part[0]) << 5));
  const samples = min(count, SAMPLES);
  let sum = f32x4.splat(0);
  let squares = sum;
  for (let i = 0; i < samples; i++) {
    const span = table + (usize(part[count > SAMPLES ? i32((u64(hash(i)) * u64(count)) >> 32) : i]) << 5);
    const low = f32x4.convert_i32x4_s(i32x4.sub(v128.load(span), reference));
    const high = f32x4.convert_i32x4_s(i32x4.sub(v128.load(span, 16), reference));
    sum = f32x4.add(sum, f32x4.add(low, high));
    squares = f32x4.add(squares, f32x4.add(f32x4.mul(low, low), f32x4.mul(high, high)));
  }
  const share = f32x4.splat(0.5 / f32(samples));
  const mean = f32x4.mul(sum, share);
  const variance = f32x4.sub(f32x4.mul(squares, share), f32x4.mul(mean, mean));
  const deviation = f32x4.sqrt(f32x4.pmax(variance, f32x4.splat(1)));
  const bins = min(MOST_BINS, 4 + i32(sqrt(f32(count))));
  const base = i32x4.add(reference, i32x4.trunc_sat_f32x4_s(f32x4.sub(mean, deviation)));
  const factor = f32x4.div(f32x4.splat(0.5 * f32(bins)), deviation);

  const counts = histogram;
  const lastBin = f32x4.splat(f32(bins - 1));
  memory.fill(counts, 0, bins << 5);
  for (let i = 0; i < count; i++) {
    const span = table + (usize(part[i]) << 5);
    tally(v128.load(span), base, factor, lastBin, counts);
    tally(v128.load(span, 16), base, factor, lastBin, counts + 16);
  }

  let started = f32x4.splat(0);
  let left = started;
  let bestBins = started;
  let costs = f32x4.splat(Infinity);
  for (let bin = 1; bin < bins; bin++) {
    const below = counts + ((bin - 1) << 5);
    started = f32x4.add(started, f32x4.convert_i32x4_s(v128.load(below)));
    left = f32x4.add(left, f32x4.convert_i32x4_s(v128.load(below, 16)));
    const right = f32x4.sub(f32x4.splat(f32(count)), started);
    const cost = f32x4.div(f32x4.add(f32x4.sub(started, left), f32x4.splat(0.5)), f32x4.mul(left, right));
    bestBins = v128.bitselect(f32x4.splat(f32(bin)), bestBins, f32x4.lt(cost, costs));
    costs = f32x4.pmin(costs, cost);
  }
  v128.store(counts, costs);
  v128.store(counts, base, 16);
  v128.store(counts, factor, 32);
  v128.store(counts, bestBins, 48);
  for (let lane: usize = 0; lane < 16; lane += 4) {
    if (load<f32>(counts + lane) >= leastCost) continue;
    leastCost = load<f32>(counts + lane);
    origin = load<i32>(counts + lane, 16);
    scale = load<f32>(counts + lane, 32);
    threshold = load<f32>(counts + lane, 48);
    cutSpans = changetype<Ints>(table + lane);
    cutHeights = changetype<Ints>(heights + (usize(vector * cliqueCount) << 4) + lane);
  }
}

/** Chooses the cheapest cut of `part`. False if none leaves unknowns on both sides. */
export function chooseCut(part: Ints, count: i32): bool {
  leastCost = Infinity;
  const tried = count < ALL_DIRECTIONS_FROM ? 1 : vectors;
  for (let vector = 0; vector < tried; vector++) tryDirections(vector, part, count);
  return leastCost < Infinity;
}

// @inline
function sideOf(height: i32): i32 {
  return i32(f32(height - origin) * scale >= threshold);
}

// @inline
export function sideOfClique(clique: i32): i32 {
  return sideOf(cutHeights[clique << 2]);
}

/** LEFT, RIGHT or SEPARATOR under the chosen cut. */
// @inline
export function sideOfUnknown(unknown: i32): i32 {
  const span = cutSpans.from(unknown << 3);
  return 2 * sideOf(span[4]) - sideOf(span[0]);
}
