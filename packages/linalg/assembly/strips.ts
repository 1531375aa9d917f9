// Factors and updates are stored in strips: four rows, column after column, 32 bytes a column. That is the
// order in which the SIMD kernel reads them, so nothing is ever packed. Rows that pad a last strip are zero.
//
// A factor with k pivots is a triangle of ⌈k/4⌉ strips, each ending with its diagonal tile, and then full strips
// of k columns for the border. Its diagonal holds reciprocals. A symmetric update is a triangle of whole tiles.

/** The strips that are worked on together should stay in the second-level cache. */
const CACHE_BYTES: i32 = 256 * 1024;

// @inline
export function stripCount(rows: i32): i32 {
  return (rows + 3) >> 2;
}

/** The offset of a strip in a triangle. */
// @inline
export function triangleStrip(strip: i32): usize {
  return (usize(strip) * usize(strip + 1)) << 6;
}

/** The offset of a row's first entry in a triangle. */
// @inline
export function triangleRow(row: i32): usize {
  return triangleStrip(row >> 2) + (usize(row & 3) << 3);
}

/** The offset of a row's first entry among strips of `width` columns. */
// @inline
export function rectangleRow(row: i32, width: i32): usize {
  return ((usize(row >> 2) * usize(width)) << 5) + (usize(row & 3) << 3);
}

/** The offset of the border in a factor. */
// @inline
export function borderOffset(pivots: i32): usize {
  return triangleStrip(stripCount(pivots) - 1) + (usize(pivots) << 5);
}

export function rectangleBytes(rows: i32, width: i32): i64 {
  return (i64(stripCount(rows)) * width) << 5;
}

export function factorBytes(pivots: i32, border: i32): i64 {
  const strips = i64(stripCount(pivots));
  return ((strips * (strips - 1)) << 6) + rectangleBytes(border + 4, pivots);
}

export function updateBytes(rows: i32, symmetric: bool): i64 {
  const strips = i64(stripCount(rows));
  return symmetric ? (strips * (strips + 1)) << 6 : (strips * strips) << 7;
}

/**
 * target −= left·rightᵀ over `depth` columns, for a tile of four rows and `width` columns. A `fresh` target
 * starts from zero. With `solve`, the tile is then divided by the transposed diagonal tile that ends `right`.
 * The first three arguments must be constants.
 */
// @inline
function reduceTile(
  width: i32,
  fresh: bool,
  solve: bool,
  depth: i32,
  left: usize,
  right: usize,
  target: usize,
): void {
  const zero = f64x2.splat(0);
  let top0 = fresh ? zero : v128.load(target);
  let bottom0 = fresh ? zero : v128.load(target, 16);
  let top1 = fresh || width < 2 ? zero : v128.load(target, 32);
  let bottom1 = fresh || width < 2 ? zero : v128.load(target, 48);
  let top2 = fresh || width < 3 ? zero : v128.load(target, 64);
  let bottom2 = fresh || width < 3 ? zero : v128.load(target, 80);
  let top3 = fresh || width < 4 ? zero : v128.load(target, 96);
  let bottom3 = fresh || width < 4 ? zero : v128.load(target, 112);
  for (const end = left + (usize(depth) << 5); left !== end; left += 32, right += 32) {
    const top = v128.load(left);
    const bottom = v128.load(left, 16);
    let factor = v128.load64_splat(right);
    top0 = less(top0, top, factor);
    bottom0 = less(bottom0, bottom, factor);
    if (width > 1) {
      factor = v128.load64_splat(right, 8);
      top1 = less(top1, top, factor);
      bottom1 = less(bottom1, bottom, factor);
    }
    if (width > 2) {
      factor = v128.load64_splat(right, 16);
      top2 = less(top2, top, factor);
      bottom2 = less(bottom2, bottom, factor);
    }
    if (width > 3) {
      factor = v128.load64_splat(right, 24);
      top3 = less(top3, top, factor);
      bottom3 = less(bottom3, bottom, factor);
    }
  }
  if (solve) {
    const inverse = v128.load64_splat(right);
    top0 = f64x2.mul(top0, inverse);
    bottom0 = f64x2.mul(bottom0, inverse);
  }
  v128.store(target, top0);
  v128.store(target, bottom0, 16);
  if (width < 2) return;
  if (solve) {
    const by0 = v128.load64_splat(right, 8);
    const inverse = v128.load64_splat(right, 40);
    top1 = f64x2.mul(less(top1, top0, by0), inverse);
    bottom1 = f64x2.mul(less(bottom1, bottom0, by0), inverse);
  }
  v128.store(target, top1, 32);
  v128.store(target, bottom1, 48);
  if (width < 3) return;
  if (solve) {
    const by0 = v128.load64_splat(right, 16);
    const by1 = v128.load64_splat(right, 48);
    const inverse = v128.load64_splat(right, 80);
    top2 = f64x2.mul(less(less(top2, top0, by0), top1, by1), inverse);
    bottom2 = f64x2.mul(less(less(bottom2, bottom0, by0), bottom1, by1), inverse);
  }
  v128.store(target, top2, 64);
  v128.store(target, bottom2, 80);
  if (width < 4) return;
  if (solve) {
    const by0 = v128.load64_splat(right, 24);
    const by1 = v128.load64_splat(right, 56);
    const by2 = v128.load64_splat(right, 88);
    const inverse = v128.load64_splat(right, 120);
    top3 = f64x2.mul(less(less(less(top3, top0, by0), top1, by1), top2, by2), inverse);
    bottom3 = f64x2.mul(less(less(less(bottom3, bottom0, by0), bottom1, by1), bottom2, by2), inverse);
  }
  v128.store(target, top3, 96);
  v128.store(target, bottom3, 112);
}

/** sum − a·b */
// @inline
export function less(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

/** Finishes tile `block` of `count` strips, whose spacing starts at `step` bytes and grows by `growth`. */
function solveTiles(
  triangle: usize,
  pivots: i32,
  block: i32,
  strip: usize,
  count: i32,
  step: usize,
  growth: usize,
): void {
  const right = triangle + triangleStrip(block);
  const depth = block << 2;
  const width = pivots - depth;
  for (; count > 0; count--, strip += step, step += growth) {
    const target = strip + (usize(depth) << 5);
    if (width > 3) reduceTile(4, false, true, depth, strip, right, target);
    else if (width === 3) reduceTile(3, false, true, depth, strip, right, target);
    else if (width === 2) reduceTile(2, false, true, depth, strip, right, target);
    else reduceTile(1, false, true, depth, strip, right, target);
  }
}

// @inline
function stripsInCache(width: i32): i32 {
  return max(4, CACHE_BYTES / (32 * width + 32));
}

/** Finishes the diagonal tile of a strip. False if a pivot is not above `least`. */
function factorTile(strip: usize, depth: i32, width: i32, least: f64): bool {
  const tile = strip + (usize(depth) << 5);
  if (width === 4) reduceTile(4, false, false, depth, strip, strip, tile);
  else
    for (let j = 0; j < width; j++) reduceTile(1, false, false, depth, strip, strip + 8 * j, tile + 32 * j);
  for (let j = 0; j < width; j++) {
    const column = tile + 32 * j;
    const pivot = load<f64>(column + 8 * j);
    if (!(pivot > least)) return false;
    const inverse = 1 / sqrt(pivot);
    const top = v128.load(column);
    const bottom = v128.load(column, 16);
    const reciprocal = 1 / pivot;
    for (let later = j + 1; later < width; later++) {
      const factor = f64x2.splat(load<f64>(column + 8 * later) * reciprocal);
      const target = tile + 32 * later;
      v128.store(target, less(v128.load(target), top, factor));
      v128.store(target, less(v128.load(target, 16), bottom, factor), 16);
    }
    v128.store(column, f64x2.mul(top, f64x2.splat(inverse)));
    v128.store(column, f64x2.mul(bottom, f64x2.splat(inverse)), 16);
    store<f64>(column + 8 * j, inverse);
  }
  return true;
}

/** Cholesky of a triangle in place. False if a pivot is not above `least`. */
export function factorTriangle(triangle: usize, pivots: i32, least: f64): bool {
  const strips = stripCount(pivots);
  for (let first = 0, group = stripsInCache(pivots); first < strips; first += group) {
    const end = min(strips, first + group);
    for (let block = 0; block < end; block++) {
      const depth = block << 2;
      if (
        block >= first &&
        !factorTile(triangle + triangleStrip(block), depth, min(4, pivots - depth), least)
      )
        return false;
      const from = max(first, block + 1);
      solveTiles(triangle, pivots, block, triangle + triangleStrip(from), end - from, (from + 1) << 7, 128);
    }
  }
  return true;
}

/** border ← border·triangle⁻ᵀ */
export function solveBorder(triangle: usize, pivots: i32, border: usize, rows: i32): void {
  const strips = stripCount(rows);
  const step = usize(pivots) << 5;
  for (let first = 0, group = stripsInCache(pivots); first < strips; first += group)
    for (let block = 0; block << 2 < pivots; block++)
      solveTiles(triangle, pivots, block, border + first * step, min(group, strips - first), step, 0);
}

function updateTiles(depth: i32, left: usize, right: usize, count: i32, target: usize): void {
  for (; count > 0; count--, right += usize(depth) << 5, target += 128)
    reduceTile(4, true, false, depth, left, right, target);
}

/** update = −left·rightᵀ, for two borders of `rows`×`depth`; only its lower tiles if `symmetric`. */
export function formUpdate(
  rows: i32,
  depth: i32,
  left: usize,
  right: usize,
  symmetric: bool,
  update: usize,
): void {
  const strips = stripCount(rows);
  const step = usize(depth) << 5;
  for (let first = 0, group = stripsInCache(depth); first < strips; first += group)
    for (let strip = symmetric ? first : 0; strip < strips; strip++) {
      const target = update + (symmetric ? triangleStrip(strip) : usize(strip * strips) << 7);
      const count = min(group, (symmetric ? strip + 1 : strips) - first);
      updateTiles(depth, left + strip * step, right + first * step, count, target + (usize(first) << 7));
    }
}
