// A multigrid cycle's loops on four vectors at once: entry i of all four is one f32x4, so they share each pass over
// the matrix. The matrix is I + L + U. Row i lists its columns j < i as byte offsets into a vector, with Lᵢⱼ in `lower`
// and Uⱼᵢ in `upper`. `rows` has two words for each row: the byte at which its lists end, and a shift δ that the
// sweeps add to the diagonal. All addresses count bytes.

/** x = (I + δ + L)⁻¹ b, a sweep of Gauss-Seidel from zero, and its residual r = δx − Ux. */
export function sweepLanesDown(
  count: usize,
  rows: usize,
  columns: usize,
  lower: usize,
  upper: usize,
  b: usize,
  x: usize,
  r: usize,
): void {
  for (let row: usize = 0, from: usize = 0; row < count << 4; row += 16, rows += 8) {
    const end = usize(load<u32>(rows));
    const shift = v128.load32_splat(rows, 4);
    const value = f32x4.mul(
      f32x4.sub(v128.load(b + row), gathered(from, end, columns, lower, x)),
      damping(shift),
    );
    v128.store(x + row, value);
    v128.store(r + row, f32x4.mul(shift, value));
    scatter(from, end, columns, upper, f32x4.neg(value), r);
    from = end;
  }
}

/** A sweep of Gauss-Seidel from the last row to the first. It spoils `rest`. */
export function sweepLanesUp(
  count: usize,
  rows: usize,
  columns: usize,
  lower: usize,
  upper: usize,
  b: usize,
  x: usize,
  rest: usize,
): void {
  memory.copy(rest, b, count << 4);
  for (let row = count << 4, at = rows + (count << 3); row > 0;) {
    row -= 16;
    at -= 8;
    const from = row > 0 ? usize(load<u32>(at - 8)) : 0;
    const end = usize(load<u32>(at));
    const shift = v128.load32_splat(at, 4);
    const known = f32x4.add(v128.load(rest + row), f32x4.mul(shift, v128.load(x + row)));
    const value = f32x4.mul(f32x4.sub(known, gathered(from, end, columns, lower, x)), damping(shift));
    v128.store(x + row, value);
    scatter(from, end, columns, upper, f32x4.neg(value), rest);
  }
}

/** b −= (I + L + U) x */
export function subtractLanes(
  count: usize,
  rows: usize,
  columns: usize,
  lower: usize,
  upper: usize,
  b: usize,
  x: usize,
): void {
  for (let row: usize = 0, from: usize = 0; row < count << 4; row += 16, rows += 8) {
    const end = usize(load<u32>(rows));
    const value = v128.load(x + row);
    v128.store(
      b + row,
      f32x4.sub(v128.load(b + row), f32x4.add(value, gathered(from, end, columns, lower, x))),
    );
    scatter(from, end, columns, upper, f32x4.neg(value), b);
    from = end;
  }
}

/** fine += P coarse. `rows` has one word for each row of P, the end of its lists. */
export function prolongLanes(
  count: usize,
  rows: usize,
  columns: usize,
  weights: usize,
  coarse: usize,
  fine: usize,
): void {
  for (let from: usize = 0; count > 0; count--, fine += 16, rows += 4) {
    const end = usize(load<u32>(rows));
    v128.store(fine, f32x4.add(v128.load(fine), gathered(from, end, columns, weights, coarse)));
    from = end;
  }
}

/** coarse += Pᵀ fine */
export function restrictLanes(
  count: usize,
  rows: usize,
  columns: usize,
  weights: usize,
  coarse: usize,
  fine: usize,
): void {
  for (let from: usize = 0; count > 0; count--, fine += 16, rows += 4) {
    const end = usize(load<u32>(rows));
    scatter(from, end, columns, weights, v128.load(fine), coarse);
    from = end;
  }
}

// @inline
function damping(shift: v128): v128 {
  return f32x4.div(f32x4.splat(1), f32x4.add(f32x4.splat(1), shift));
}

// @inline
function term(at: usize, columns: usize, values: usize, x: usize): v128 {
  return f32x4.mul(v128.load32_splat(values + at), v128.load(x + load<u32>(columns + at)));
}

// @inline
function gathered(from: usize, end: usize, columns: usize, values: usize, x: usize): v128 {
  let first = f32x4.splat(0);
  let second = first;
  for (; from + 4 < end; from += 8) {
    first = f32x4.add(first, term(from, columns, values, x));
    second = f32x4.add(second, term(from + 4, columns, values, x));
  }
  if (from < end) first = f32x4.add(first, term(from, columns, values, x));
  return f32x4.add(first, second);
}

// @inline
function scatter(from: usize, end: usize, columns: usize, values: usize, value: v128, y: usize): void {
  for (; from < end; from += 4) {
    const to = y + load<u32>(columns + from);
    v128.store(to, f32x4.add(v128.load(to), f32x4.mul(v128.load32_splat(values + from), value)));
  }
}
