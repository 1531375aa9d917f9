// Loops over contiguous vectors, and over the rows of a contiguous matrix. Offsets count doubles.
import { doubles } from './indexed';

// @inline
function dotBytes(bytes: usize, a: usize, b: usize): f64 {
  let first = f64x2.splat(0);
  let second = first;
  let at: usize = 0;
  for (; at + 32 <= bytes; at += 32) {
    first = f64x2.add(first, f64x2.mul(v128.load(a + at), v128.load(b + at)));
    second = f64x2.add(second, f64x2.mul(v128.load(a + at, 16), v128.load(b + at, 16)));
  }
  first = f64x2.add(first, second);
  let sum = f64x2.extract_lane(first, 0) + f64x2.extract_lane(first, 1);
  for (; at < bytes; at += 8) sum += load<f64>(a + at) * load<f64>(b + at);
  return sum;
}

// @inline
function addScaledBytes(bytes: usize, factor: f64, x: usize, y: usize): void {
  const factors = f64x2.splat(factor);
  let at: usize = 0;
  for (; at + 32 <= bytes; at += 32) {
    v128.store(y + at, f64x2.add(v128.load(y + at), f64x2.mul(factors, v128.load(x + at))));
    v128.store(y + at, f64x2.add(v128.load(y + at, 16), f64x2.mul(factors, v128.load(x + at, 16))), 16);
  }
  for (; at < bytes; at += 8) store<f64>(y + at, load<f64>(y + at) + factor * load<f64>(x + at));
}

export function dot(count: i32, a: i32, b: i32): f64 {
  return dotBytes(doubles(count), doubles(a), doubles(b));
}

export function addScaled(count: i32, factor: f64, x: i32, y: i32): void {
  addScaledBytes(doubles(count), factor, doubles(x), doubles(y));
}

export function scaleAndAdd(count: i32, factor: f64, x: i32, y: i32): void {
  const factors = f64x2.splat(factor);
  const end = doubles(y + count);
  let from = doubles(x);
  let to = doubles(y);
  for (; to + 8 < end; from += 16, to += 16)
    v128.store(to, f64x2.add(v128.load(from), f64x2.mul(factors, v128.load(to))));
  if (to < end) store<f64>(to, load<f64>(from) + factor * load<f64>(to));
}

export function dotRows(rows: i32, width: i32, matrix: i32, x: i32, y: i32): void {
  for (let row = 0; row < rows; row++, matrix += width)
    store<f64>(doubles(y + row), dotBytes(doubles(width), doubles(matrix), doubles(x)));
}

export function addRows(rows: i32, width: i32, matrix: i32, x: i32, y: i32): void {
  for (let row = 0; row < rows; row++, matrix += width)
    addScaledBytes(doubles(width), load<f64>(doubles(x + row)), doubles(matrix), doubles(y));
}
