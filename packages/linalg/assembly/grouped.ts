// Products with a matrix of doubles in compressed rows, where up to three rows in a run share one list of columns.
// `groups` has two words for each run: its rows, and the bytes of its list. Columns are byte offsets into a vector.
// All addresses count bytes.

// @inline
function pair(x: usize, columns: usize): v128 {
  return v128.load64_lane(x + load<u32>(columns, 4), v128.load64_zero(x + load<u32>(columns)), 1);
}

// @inline
function total(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}

// @inline
function rowProduct(columns: usize, end: usize, values: usize, x: usize): f64 {
  let sum = f64x2.splat(0);
  for (; columns + 4 < end; columns += 8, values += 16)
    sum = f64x2.add(sum, f64x2.mul(v128.load(values), pair(x, columns)));
  return columns < end ? total(sum) + load<f64>(values) * load<f64>(x + load<u32>(columns)) : total(sum);
}

/** y = A x */
export function groupedProduct(
  count: usize,
  groups: usize,
  columns: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  for (; count > 0; count--, groups += 8) {
    const length = usize(load<u32>(groups, 4));
    const end = columns + length;
    const step = length << 1;
    let rows = load<u32>(groups);
    if (rows < 3) {
      for (; rows > 0; rows--, values += step, y += 8) store<f64>(y, rowProduct(columns, end, values, x));
      columns = end;
      continue;
    }
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    for (; columns + 4 < end; columns += 8, values += 16) {
      const own = pair(x, columns);
      a = f64x2.add(a, f64x2.mul(v128.load(values), own));
      b = f64x2.add(b, f64x2.mul(v128.load(values + step), own));
      c = f64x2.add(c, f64x2.mul(v128.load(values + 2 * step), own));
    }
    if (columns < end) {
      const last = v128.load64_zero(x + load<u32>(columns));
      a = f64x2.add(a, f64x2.mul(v128.load64_zero(values), last));
      b = f64x2.add(b, f64x2.mul(v128.load64_zero(values + step), last));
      c = f64x2.add(c, f64x2.mul(v128.load64_zero(values + 2 * step), last));
      values += 8;
    }
    store<f64>(y, total(a));
    store<f64>(y, total(b), 8);
    store<f64>(y, total(c), 16);
    y += 24;
    values += 2 * step;
    columns = end;
  }
}

/** y += Aᵀ x */
export function addGroupedTransposed(
  count: usize,
  groups: usize,
  columns: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  for (; count > 0; count--, groups += 8) {
    const end = columns + usize(load<u32>(groups, 4));
    for (let rows = load<u32>(groups); rows > 0; rows--, x += 8) {
      const value = load<f64>(x);
      for (let at = columns; at < end; at += 4, values += 8) {
        const to = y + load<u32>(at);
        store<f64>(to, load<f64>(to) + load<f64>(values) * value);
      }
    }
    columns = end;
  }
}
