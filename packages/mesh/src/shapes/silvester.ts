/** Silvester's polynomials R_i(t) = Π_{m<i} (n t − m) / (m + 1) and their slopes, for i = 0..n. */
export function silvesterInto(
  n: number,
  t: number,
  offset: number,
  values: Float64Array,
  slopes: Float64Array,
): void {
  values[offset] = 1;
  slopes[offset] = 0;
  for (let m = 0, at = offset; m < n; m++, at++) {
    values[at + 1] = (values[at] * (n * t - m)) / (m + 1);
    slopes[at + 1] = (slopes[at] * (n * t - m) + values[at] * n) / (m + 1);
  }
}
