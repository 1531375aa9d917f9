/** Σ a[aStart + i]·b[bStart + i] over `count` terms, in four independent sums. */
export function dotAt(
  count: number,
  a: Float64Array,
  aStart: number,
  b: Float64Array,
  bStart: number,
): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let i = aStart;
  let j = bStart;
  const end = aStart + count;
  for (; i + 3 < end; i += 4, j += 4) {
    first += a[i] * b[j];
    second += a[i + 1] * b[j + 1];
    third += a[i + 2] * b[j + 2];
    fourth += a[i + 3] * b[j + 3];
  }
  for (; i < end; i++, j++) first += a[i] * b[j];
  return first + second + (third + fourth);
}

/** y[yStart + i] += scale·x[xStart + i] over `count` entries. */
export function addScaledAtInto(
  count: number,
  scale: number,
  x: Float64Array,
  xStart: number,
  y: Float64Array,
  yStart: number,
): void {
  for (let i = 0; i < count; i++) y[yStart + i] += scale * x[xStart + i];
}

/** The inner product of two vectors of one length. */
export function dot(a: Float64Array, b: Float64Array): number {
  return dotAt(a.length, a, 0, b, 0);
}

/** The largest absolute entry, or NaN if there is one. */
export function largestMagnitude(a: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i]));
  return largest;
}

/** The Euclidean norm, also where the squares would overflow or underflow. */
export function norm(a: Float64Array): number {
  const squares = dot(a, a);
  if (squares > 1e-280 && squares < Infinity) return Math.sqrt(squares);
  const largest = largestMagnitude(a);
  if (largest === 0 || !Number.isFinite(largest)) return largest;
  const scaled = a.map((entry) => entry / largest);
  return largest * Math.sqrt(dot(scaled, scaled));
}

/** y += scale·x. */
export function addScaledInto(scale: number, x: Float64Array, y: Float64Array): void {
  for (let i = 0; i < x.length; i++) y[i] += scale * x[i];
}

/** target = a·x + b·y, where `target` may be either. */
export function combineInto(
  a: number,
  x: Float64Array,
  b: number,
  y: Float64Array,
  target: Float64Array,
): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] = a * x[i] + b * y[i];
  return target;
}

/** Whether no entry is NaN or an infinity. It reads whole model files, so its four sums are independent. */
export function allFinite(values: Float32Array | Float64Array): boolean {
  let [a, b, c, d] = [0, 0, 0, 0];
  let k = 0;
  for (; k + 3 < values.length; k += 4) {
    a += values[k] * 0;
    b += values[k + 1] * 0;
    c += values[k + 2] * 0;
    d += values[k + 3] * 0;
  }
  for (; k < values.length; k++) a += values[k] * 0;
  return a + b + c + d === 0;
}
