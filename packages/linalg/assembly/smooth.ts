// A multigrid cycle's loops, on four vectors at once: entry i of all four is one f32x4, so they share each pass over
// the matrix. A matrix is I + L + Lᵀ, stored as L's rows of (byte offset of the column's entry, f32 value) pairs.
// `ends` holds the byte address at which each row's pairs end. All other addresses count doubles.
import { doubles } from './indexed';

/** x = (I + L)⁻¹ b, a sweep of Gauss-Seidel from zero, and its residual r = −Lᵀx. */
export function sweepDown(rows: i32, ends: i32, pairs: i32, b: i32, x: i32, r: i32): void {
  const xs = doubles(x);
  const rs = doubles(r);
  let from = doubles(pairs);
  for (let row: usize = 0, at = doubles(ends); row < usize(rows) << 4; row += 16, at += 4) {
    const end = usize(load<u32>(at));
    const value = f32x4.sub(v128.load(doubles(b) + row), gathered(from, end, xs));
    v128.store(xs + row, value);
    v128.store(rs + row, f32x4.splat(0));
    scatter(from, end, f32x4.neg(value), rs);
    from = end;
  }
}

/** A sweep of Gauss-Seidel from the last row to the first. It spoils `spare`. */
export function sweepUp(rows: i32, ends: i32, pairs: i32, b: i32, x: i32, spare: i32): void {
  const xs = doubles(x);
  const rest = doubles(spare);
  memory.copy(rest, doubles(b), usize(rows) << 4);
  for (let row = rows - 1; row >= 0; row--) {
    const at = doubles(ends) + (usize(row) << 2);
    const from = row > 0 ? usize(load<u32>(at - 4)) : doubles(pairs);
    const end = usize(load<u32>(at));
    const value = f32x4.sub(v128.load(rest + (usize(row) << 4)), gathered(from, end, xs));
    v128.store(xs + (usize(row) << 4), value);
    scatter(from, end, f32x4.neg(value), rest);
  }
}

/** b −= (I + L + Lᵀ) x */
export function subtractSymmetric(rows: i32, ends: i32, pairs: i32, x: i32, b: i32): void {
  const xs = doubles(x);
  const bs = doubles(b);
  let from = doubles(pairs);
  for (let row: usize = 0, at = doubles(ends); row < usize(rows) << 4; row += 16, at += 4) {
    const end = usize(load<u32>(at));
    const value = v128.load(xs + row);
    v128.store(bs + row, f32x4.sub(v128.load(bs + row), f32x4.add(value, gathered(from, end, xs))));
    scatter(from, end, f32x4.neg(value), bs);
    from = end;
  }
}

/** fine += P coarse, for P stored as L is. */
export function prolongLanes(rows: i32, ends: i32, pairs: i32, coarse: i32, fine: i32): void {
  let from = doubles(pairs);
  for (let to = doubles(fine), at = doubles(ends); rows > 0; rows--, to += 16, at += 4) {
    const end = usize(load<u32>(at));
    v128.store(to, f32x4.add(v128.load(to), gathered(from, end, doubles(coarse))));
    from = end;
  }
}

/** coarse += Pᵀ fine */
export function restrictLanes(rows: i32, ends: i32, pairs: i32, fine: i32, coarse: i32): void {
  let from = doubles(pairs);
  for (let own = doubles(fine), at = doubles(ends); rows > 0; rows--, own += 16, at += 4) {
    const end = usize(load<u32>(at));
    scatter(from, end, v128.load(own), doubles(coarse));
    from = end;
  }
}

// @inline
function term(pair: usize, x: usize): v128 {
  return f32x4.mul(v128.load32_splat(pair, 4), v128.load(x + load<u32>(pair)));
}

// @inline
function gathered(from: usize, end: usize, x: usize): v128 {
  let first = f32x4.splat(0);
  let second = first;
  for (; from + 8 < end; from += 16) {
    first = f32x4.add(first, term(from, x));
    second = f32x4.add(second, term(from + 8, x));
  }
  if (from < end) first = f32x4.add(first, term(from, x));
  return f32x4.add(first, second);
}

// @inline
function scatter(from: usize, end: usize, value: v128, y: usize): void {
  for (; from < end; from += 8) {
    const to = y + load<u32>(from);
    v128.store(to, f32x4.add(v128.load(to), f32x4.mul(v128.load32_splat(from, 4), value)));
  }
}
