// Forward and backward substitution. L and Uᵀ share one layout, so a transposed solve only swaps their roles.
// `byUnknown` vectors are in elimination order; `byPivot` vectors are in the order that pivots were taken.

import { frontCount } from './dissect';
import { Front, frontAt } from './fronts';
import { position, size } from './matrix';
import { allocate, Doubles, doubles, Ints, NO_DOUBLES } from './memory';
import { columnScale, rowScale } from './scale';
import { borderOffset, less, rectangleRow, stripCount, triangleStrip } from './strips';

/** This many right-hand sides share one pass over the factors. */
export const BATCH: i32 = 4;

export let byUnknown: Doubles = NO_DOUBLES;
/** It also carries the caller's vectors in and out. */
export let byPivot: Doubles = NO_DOUBLES;
/** Two partial sums for each pivot of a front. */
let partialSums: usize = 0;

export function allocateVectors(): void {
  byUnknown = doubles(BATCH * size);
  byPivot = doubles(BATCH * size);
  partialSums = allocate(i64(size) << 4);
}

function forwardFront(front: Front, factor: usize, unknowns: Ints, source: Doubles, solved: Doubles): void {
  const pivots = front.eliminated;
  const total = pivots + front.remaining;
  for (let i = 0, strip = factor; i < total;) {
    const isPivot = i < pivots;
    const rows = min(4, (isPivot ? pivots : total) - i);
    let top = f64x2.splat(0);
    let bottom = top;
    for (let at = solved.at(0), end = solved.at(min(i, pivots)); at !== end; at += 8, strip += 32) {
      const known = v128.load64_splat(at);
      top = less(top, v128.load(strip), known);
      bottom = less(bottom, v128.load(strip, 16), known);
    }
    const list = unknowns.from(i);
    if (isPivot) {
      const first = (source[list[0]] + f64x2.extract_lane(top, 0)) * load<f64>(strip);
      solved[i] = first;
      if (rows > 1) {
        const second =
          (source[list[1]] + f64x2.extract_lane(top, 1) - first * load<f64>(strip, 8)) * load<f64>(strip, 40);
        solved[i + 1] = second;
        if (rows > 2) {
          bottom = less(
            less(bottom, v128.load(strip, 16), f64x2.splat(first)),
            v128.load(strip, 48),
            f64x2.splat(second),
          );
          const third = (source[list[2]] + f64x2.extract_lane(bottom, 0)) * load<f64>(strip, 80);
          solved[i + 2] = third;
          if (rows > 3)
            solved[i + 3] =
              (source[list[3]] + f64x2.extract_lane(bottom, 1) - third * load<f64>(strip, 88)) *
              load<f64>(strip, 120);
        }
      }
      strip += rows << 5;
    } else {
      source[list[0]] += f64x2.extract_lane(top, 0);
      if (rows > 1) source[list[1]] += f64x2.extract_lane(top, 1);
      if (rows > 2) source[list[2]] += f64x2.extract_lane(bottom, 0);
      if (rows > 3) source[list[3]] += f64x2.extract_lane(bottom, 1);
    }
    i += rows;
  }
}

/** Subtracts stripᵀ·(top, bottom) from the first `width` partial sums, reading memory downwards throughout. */
// @inline
function subtractStrip(strip: usize, width: i32, top: v128, bottom: v128, sums: usize): void {
  for (let at = strip + (usize(width) << 5), sum = sums + (usize(width) << 4); at !== strip;) {
    at -= 32;
    sum -= 16;
    v128.store(sum, less(less(v128.load(sum), v128.load(at), top), v128.load(at, 16), bottom));
  }
}

// @inline
function total(sums: usize): f64 {
  return load<f64>(sums) + load<f64>(sums, 8);
}

function backwardFront(front: Front, factor: usize, unknowns: Ints, source: Doubles, solved: Doubles): void {
  const pivots = front.eliminated;
  const sums = partialSums;
  const border = factor + borderOffset(pivots);
  for (let j = 0; j < pivots; j++) v128.store(sums + (usize(j) << 4), v128.load64_zero(source.at(j)));
  for (let i = (stripCount(front.remaining) - 1) << 2; i >= 0; i -= 4) {
    const rows = front.remaining - i;
    const list = unknowns.from(pivots + i);
    const top = f64x2(solved[list[0]], rows > 1 ? solved[list[1]] : 0);
    const bottom = f64x2(rows > 2 ? solved[list[2]] : 0, rows > 3 ? solved[list[3]] : 0);
    subtractStrip(border + rectangleRow(i, pivots), pivots, top, bottom, sums);
  }
  for (let i = (stripCount(pivots) - 1) << 2; i >= 0; i -= 4) {
    const rows = pivots - i;
    const list = unknowns.from(i);
    const strip = factor + triangleStrip(i >> 2);
    const tile = strip + (usize(i) << 5);
    const own = sums + (usize(i) << 4);
    let second: f64 = 0;
    let third: f64 = 0;
    let fourth: f64 = 0;
    if (rows > 3) {
      fourth = total(own + 48) * load<f64>(tile, 120);
      solved[list[3]] = fourth;
    }
    if (rows > 2) {
      third = (total(own + 32) - fourth * load<f64>(tile, 88)) * load<f64>(tile, 80);
      solved[list[2]] = third;
    }
    if (rows > 1) {
      second =
        (total(own + 16) - fourth * load<f64>(tile, 56) - third * load<f64>(tile, 48)) * load<f64>(tile, 40);
      solved[list[1]] = second;
    }
    const rest = total(own) - fourth * load<f64>(tile, 24) - third * load<f64>(tile, 16);
    const first = (rest - second * load<f64>(tile, 8)) * load<f64>(tile);
    solved[list[0]] = first;
    subtractStrip(strip, i, f64x2(first, second), f64x2(third, fourth), sums);
  }
}

/** byPivot ← L⁻¹·byUnknown, or U⁻ᵀ·byUnknown, which it spoils. */
export function forward(count: i32, transposed: bool): void {
  for (let index = 0, done = 0; index < frontCount; index++) {
    const front = frontAt(index);
    const factor = transposed ? front.upper : front.lower;
    const unknowns = transposed ? front.columns : front.rows;
    for (let side = 0; side < count; side++)
      forwardFront(front, factor, unknowns, byUnknown.from(side * size), byPivot.from(side * size + done));
    done += front.eliminated;
  }
}

/** byUnknown ← U⁻¹·byPivot, or L⁻ᵀ·byPivot, with zero where there was no pivot. */
export function backward(count: i32, transposed: bool): void {
  let done = 0;
  for (let index = 0; index < frontCount; index++) done += frontAt(index).eliminated;
  if (done < size) byUnknown.clear(count * size);
  for (let index = frontCount - 1; index >= 0; index--) {
    const front = frontAt(index);
    const factor = transposed ? front.lower : front.upper;
    const unknowns = transposed ? front.rows : front.columns;
    done -= front.eliminated;
    for (let side = 0; side < count; side++)
      backwardFront(front, factor, unknowns, byPivot.from(side * size + done), byUnknown.from(side * size));
  }
}

function scaleIn(scales: Doubles, source: Doubles, target: Doubles): void {
  const places = position;
  for (let u = 0, end = size; u < end; u++) target[places[u]] = source[u] * scales[places[u]];
}

function scaleOut(scales: Doubles, source: Doubles, target: Doubles): void {
  const places = position;
  // Adding zero turns the −0 of a dropped unknown into 0.
  for (let u = 0, end = size; u < end; u++) target[u] = source[places[u]] * scales[places[u]] + 0.0;
}

/** Solves for `count` of the caller's vectors, which lie one after another in `byPivot`. */
export function solve(count: i32, transposed: bool): void {
  for (let at = 0; at < count * size; at += size)
    scaleIn(transposed ? columnScale : rowScale, byPivot.from(at), byUnknown.from(at));
  forward(count, transposed);
  backward(count, transposed);
  for (let at = 0; at < count * size; at += size)
    scaleOut(transposed ? rowScale : columnScale, byUnknown.from(at), byPivot.from(at));
}
