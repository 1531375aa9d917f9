// The loops of lanes.ts for one vector whose unknowns come in threes: a node's three are one f32x4, and each entry of
// `lower` and `upper` is a block of nine, by rows. Loading a block's row takes in a fourth number, which meets a zero in
// x, or else lands where nothing reads it. `diagonals` has six columns for each row: those of (D + δ)⁻¹, then of D.

export function sweepBlocksDown(
  count: usize,
  rows: usize,
  columns: usize,
  lower: usize,
  upper: usize,
  b: usize,
  x: usize,
  r: usize,
  diagonals: usize,
): void {
  for (let row: usize = 0, from: usize = 0; row < count << 4; row += 16, rows += 8, diagonals += 96) {
    const end = usize(load<u32>(rows));
    const value = times(diagonals, f32x4.sub(v128.load(b + row), gathered(from, end, columns, lower, x)));
    v128.store(x + row, value);
    v128.store(r + row, f32x4.mul(v128.load32_splat(rows, 4), value));
    scatter(from, end, columns, upper, f32x4.neg(value), r);
    from = end;
  }
}

export function sweepBlocksUp(
  count: usize,
  rows: usize,
  columns: usize,
  lower: usize,
  upper: usize,
  b: usize,
  x: usize,
  rest: usize,
  diagonals: usize,
): void {
  memory.copy(rest, b, count << 4);
  for (let row = count << 4, at = rows + (count << 3); row > 0;) {
    row -= 16;
    at -= 8;
    const from = row > 0 ? usize(load<u32>(at - 8)) : 0;
    const end = usize(load<u32>(at));
    const known = f32x4.add(v128.load(rest + row), f32x4.mul(v128.load32_splat(at, 4), v128.load(x + row)));
    const value = times(diagonals + 6 * row, f32x4.sub(known, gathered(from, end, columns, lower, x)));
    v128.store(x + row, value);
    scatter(from, end, columns, upper, f32x4.neg(value), rest);
  }
}

export function subtractBlocks(
  count: usize,
  rows: usize,
  columns: usize,
  lower: usize,
  upper: usize,
  b: usize,
  x: usize,
  _: usize,
  diagonals: usize,
): void {
  for (let row: usize = 0, from: usize = 0; row < count << 4; row += 16, rows += 8, diagonals += 96) {
    const end = usize(load<u32>(rows));
    const value = v128.load(x + row);
    const product = f32x4.add(times(diagonals + 48, value), gathered(from, end, columns, lower, x));
    v128.store(b + row, f32x4.sub(v128.load(b + row), product));
    scatter(from, end, columns, upper, f32x4.neg(value), b);
    from = end;
  }
}

/** fine += P coarse, where P has a row for each single number of `fine`, the unused ones too. */
export function prolongSingles(
  count: usize,
  rows: usize,
  columns: usize,
  weights: usize,
  coarse: usize,
  fine: usize,
): void {
  for (let at: usize = 0; count > 0; count--, fine += 4, rows += 4) {
    let sum = load<f32>(fine);
    for (const end = usize(load<u32>(rows)); at < end; at += 4)
      sum += load<f32>(weights + at) * load<f32>(coarse + load<u32>(columns + at));
    store<f32>(fine, sum);
  }
}

export function restrictSingles(
  count: usize,
  rows: usize,
  columns: usize,
  weights: usize,
  coarse: usize,
  fine: usize,
): void {
  for (let at: usize = 0; count > 0; count--, fine += 4, rows += 4) {
    const value = load<f32>(fine);
    for (const end = usize(load<u32>(rows)); at < end; at += 4) {
      const to = coarse + load<u32>(columns + at);
      store<f32>(to, load<f32>(to) + load<f32>(weights + at) * value);
    }
  }
}

/** Three vectors, weighted by the lanes of `v`. */
// @inline
function combined(first: v128, second: v128, third: v128, v: v128): v128 {
  return f32x4.add(
    f32x4.add(
      f32x4.mul(first, v128.shuffle<f32>(v, v, 0, 0, 0, 0)),
      f32x4.mul(second, v128.shuffle<f32>(v, v, 1, 1, 1, 1)),
    ),
    f32x4.mul(third, v128.shuffle<f32>(v, v, 2, 2, 2, 2)),
  );
}

// @inline
function times(columns: usize, v: v128): v128 {
  return combined(v128.load(columns), v128.load(columns, 16), v128.load(columns, 32), v);
}

// @inline
function gathered(from: usize, end: usize, columns: usize, values: usize, x: usize): v128 {
  const zero = f32x4.splat(0);
  let a = zero;
  let b = zero;
  let c = zero;
  for (let block = values + 9 * from; from < end; from += 4, block += 36) {
    const own = v128.load(x + load<u32>(columns + from));
    a = f32x4.add(a, f32x4.mul(v128.load(block), own));
    b = f32x4.add(b, f32x4.mul(v128.load(block, 12), own));
    c = f32x4.add(c, f32x4.mul(v128.load(block, 24), own));
  }
  const ab = f32x4.add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
  const cz = f32x4.add(v128.shuffle<f32>(c, zero, 0, 4, 1, 5), v128.shuffle<f32>(c, zero, 2, 6, 3, 7));
  return f32x4.add(v128.shuffle<f32>(ab, cz, 0, 1, 4, 5), v128.shuffle<f32>(ab, cz, 2, 3, 6, 7));
}

// @inline
function scatter(from: usize, end: usize, columns: usize, values: usize, v: v128, y: usize): void {
  const a = v128.shuffle<f32>(v, v, 0, 0, 0, 3);
  const b = v128.shuffle<f32>(v, v, 1, 1, 1, 3);
  const c = v128.shuffle<f32>(v, v, 2, 2, 2, 3);
  for (let block = values + 9 * from; from < end; from += 4, block += 36) {
    const to = y + load<u32>(columns + from);
    const two = f32x4.add(f32x4.mul(v128.load(block), a), f32x4.mul(v128.load(block, 12), b));
    v128.store(to, f32x4.add(f32x4.add(v128.load(to), f32x4.mul(v128.load(block, 24), c)), two));
  }
}
