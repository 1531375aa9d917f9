// Loops over index tables. Offsets and strides count doubles for values, and 32-bit words for indices.

// @inline
export function doubles(offset: i32): usize {
  return (offset as usize) << 3;
}

// @inline
function words(offset: i32): usize {
  return (offset as usize) << 2;
}

export function copyRows(rows: i32, width: i32, from: i32, fromStride: i32, to: i32, toStride: i32): void {
  for (; rows > 0; rows--, from += fromStride, to += toStride) {
    const source = doubles(from);
    const target = doubles(to);
    let at: usize = 0;
    for (; at + 8 < doubles(width); at += 16) v128.store(target + at, v128.load(source + at));
    if (at < doubles(width)) store<f64>(target + at, load<f64>(source + at));
  }
}

/** Turns bytes, at a byte address, into doubles. */
export function widen(count: i32, from: usize, to: i32): void {
  for (let at = doubles(to), end = doubles(to + count); at < end; at += 8, from++)
    store<f64>(at, f64(load<u8>(from)));
}

// @inline
function pair(base: usize, indices: usize): v128 {
  return v128.load64_lane(
    base + doubles(load<i32>(indices, 4)),
    v128.load64_zero(base + doubles(load<i32>(indices))),
    1,
  );
}

// @inline
function addAt(base: usize, index: usize, from: usize): void {
  const to = base + doubles(load<i32>(index));
  store<f64>(to, load<f64>(to) + load<f64>(from));
}

export function gather(
  rows: i32,
  width: i32,
  indices: i32,
  indexStride: i32,
  vector: i32,
  block: i32,
  blockStride: i32,
): void {
  const base = doubles(vector);
  for (; rows > 0; rows--, indices += indexStride, block += blockStride) {
    let to = doubles(block);
    let at = words(indices);
    const end = words(indices + width);
    for (; at + 12 < end; at += 16, to += 32) {
      v128.store(to, pair(base, at));
      v128.store(to, pair(base, at + 8), 16);
    }
    for (; at < end; at += 4, to += 8) store<f64>(to, load<f64>(base + doubles(load<i32>(at))));
  }
}

export function scatter(
  rows: i32,
  width: i32,
  indices: i32,
  indexStride: i32,
  vector: i32,
  block: i32,
  blockStride: i32,
): void {
  const base = doubles(vector);
  for (; rows > 0; rows--, indices += indexStride, block += blockStride) {
    let from = doubles(block);
    let at = words(indices);
    const end = words(indices + width);
    for (; at + 12 < end; at += 16, from += 32) {
      addAt(base, at, from);
      addAt(base, at + 4, from + 8);
      addAt(base, at + 8, from + 16);
      addAt(base, at + 12, from + 24);
    }
    for (; at < end; at += 4, from += 8) addAt(base, at, from);
  }
}

export function sparseProduct(
  rows: i32,
  start: i32,
  columns: i32,
  weights: i32,
  step: i32,
  x: i32,
  y: i32,
): void {
  const base = doubles(x);
  const gap = doubles(step);
  let column = words(columns);
  let weight = doubles(weights);
  for (let row = 0, to = doubles(y); row < rows; row++, to += gap) {
    let sum: f64 = 0;
    for (
      const end = words(columns + load<i32>(words(start + row + 1)));
      column < end;
      column += 4, weight += 8
    )
      sum += load<f64>(weight) * load<f64>(base + load<u32>(column) * gap);
    store<f64>(to, load<f64>(to) + sum);
  }
}

export function transposedProduct(
  rows: i32,
  start: i32,
  columns: i32,
  weights: i32,
  step: i32,
  x: i32,
  y: i32,
): void {
  const base = doubles(y);
  const gap = doubles(step);
  let column = words(columns);
  let weight = doubles(weights);
  for (let row = 0, from = doubles(x); row < rows; row++, from += gap) {
    const value = load<f64>(from);
    for (
      const end = words(columns + load<i32>(words(start + row + 1)));
      column < end;
      column += 4, weight += 8
    ) {
      const to = base + load<u32>(column) * gap;
      store<f64>(to, load<f64>(to) + load<f64>(weight) * value);
    }
  }
}
