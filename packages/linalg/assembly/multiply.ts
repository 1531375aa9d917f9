// Matrix products on byte addresses and byte strides. B and C are row-major; A has any strides.

export const ASSIGN: i32 = 0;
export const ADD: i32 = 1;
export const SUBTRACT: i32 = 2;

/** Loads two doubles, or one and a zero. */
// @inline
function read(at: usize, count: i32): v128 {
  return count > 1 ? v128.load(at) : v128.load64_zero(at);
}

// @inline
function write(at: usize, count: i32, sum: v128, mode: i32): void {
  if (mode === ADD) sum = f64x2.add(read(at, count), sum);
  if (mode === SUBTRACT) sum = f64x2.sub(read(at, count), sum);
  if (count > 1) v128.store(at, sum);
  else v128.store64_lane(at, sum, 0);
}

// @inline
function writeRow(at: usize, width: i32, left: v128, right: v128, mode: i32): void {
  write(at, width, left, mode);
  if (width > 2) write(at + 16, width - 2, right, mode);
}

/** A tile of C of up to 4×4, kept in registers. `rows`, `width` and `mode` must be constants. */
// @inline
export function tile(
  rows: i32,
  width: i32,
  mode: i32,
  k: i32,
  a: usize,
  aRow: usize,
  aColumn: usize,
  b: usize,
  bRow: usize,
  c: usize,
  cRow: usize,
): void {
  const zero = f64x2.splat(0);
  let left0 = zero,
    left1 = zero,
    left2 = zero,
    left3 = zero;
  let right0 = zero,
    right1 = zero,
    right2 = zero,
    right3 = zero;
  for (; k > 0; k--) {
    const left = read(b, width);
    const right = width > 2 ? read(b + 16, width - 2) : zero;
    let factor = v128.load64_splat(a);
    left0 = f64x2.add(left0, f64x2.mul(factor, left));
    if (width > 2) right0 = f64x2.add(right0, f64x2.mul(factor, right));
    if (rows > 1) {
      factor = v128.load64_splat(a + aRow);
      left1 = f64x2.add(left1, f64x2.mul(factor, left));
      if (width > 2) right1 = f64x2.add(right1, f64x2.mul(factor, right));
    }
    if (rows > 2) {
      factor = v128.load64_splat(a + 2 * aRow);
      left2 = f64x2.add(left2, f64x2.mul(factor, left));
      if (width > 2) right2 = f64x2.add(right2, f64x2.mul(factor, right));
    }
    if (rows > 3) {
      factor = v128.load64_splat(a + 3 * aRow);
      left3 = f64x2.add(left3, f64x2.mul(factor, left));
      if (width > 2) right3 = f64x2.add(right3, f64x2.mul(factor, right));
    }
    a += aColumn;
    b += bRow;
  }
  writeRow(c, width, left0, right0, mode);
  if (rows > 1) writeRow(c + cRow, width, left1, right1, mode);
  if (rows > 2) writeRow(c + 2 * cRow, width, left2, right2, mode);
  if (rows > 3) writeRow(c + 3 * cRow, width, left3, right3, mode);
}

// @inline
function strip(
  rows: i32,
  mode: i32,
  n: i32,
  k: i32,
  a: usize,
  aRow: usize,
  aColumn: usize,
  b: usize,
  bRow: usize,
  c: usize,
  cRow: usize,
): void {
  for (; n >= 4; n -= 4, b += 32, c += 32) tile(rows, 4, mode, k, a, aRow, aColumn, b, bRow, c, cRow);
  if (n === 3) tile(rows, 3, mode, k, a, aRow, aColumn, b, bRow, c, cRow);
  else if (n === 2) tile(rows, 2, mode, k, a, aRow, aColumn, b, bRow, c, cRow);
  else if (n === 1) tile(rows, 1, mode, k, a, aRow, aColumn, b, bRow, c, cRow);
}

// @inline
function product(
  mode: i32,
  m: i32,
  n: i32,
  k: i32,
  a: usize,
  aRow: usize,
  aColumn: usize,
  b: usize,
  bRow: usize,
  c: usize,
  cRow: usize,
): void {
  for (; m >= 4; m -= 4, a += 4 * aRow, c += 4 * cRow)
    strip(4, mode, n, k, a, aRow, aColumn, b, bRow, c, cRow);
  if (m === 3) strip(3, mode, n, k, a, aRow, aColumn, b, bRow, c, cRow);
  else if (m === 2) strip(2, mode, n, k, a, aRow, aColumn, b, bRow, c, cRow);
  else if (m === 1) strip(1, mode, n, k, a, aRow, aColumn, b, bRow, c, cRow);
}

/** C = A·B, with offsets and strides in doubles. */
export function assignProduct(
  m: i32,
  n: i32,
  k: i32,
  a: usize,
  aRow: usize,
  aColumn: usize,
  b: usize,
  bRow: usize,
  c: usize,
  cRow: usize,
): void {
  product(ASSIGN, m, n, k, a << 3, aRow << 3, aColumn << 3, b << 3, bRow << 3, c << 3, cRow << 3);
}

/** C += A·B, with offsets and strides in doubles. */
export function addProduct(
  m: i32,
  n: i32,
  k: i32,
  a: usize,
  aRow: usize,
  aColumn: usize,
  b: usize,
  bRow: usize,
  c: usize,
  cRow: usize,
): void {
  product(ADD, m, n, k, a << 3, aRow << 3, aColumn << 3, b << 3, bRow << 3, c << 3, cRow << 3);
}

/** C -= A·B, with addresses and strides in bytes. */
export function subtractProduct(
  m: i32,
  n: i32,
  k: i32,
  a: usize,
  aRow: usize,
  aColumn: usize,
  b: usize,
  bRow: usize,
  c: usize,
  cRow: usize,
): void {
  product(SUBTRACT, m, n, k, a, aRow, aColumn, b, bRow, c, cRow);
}
