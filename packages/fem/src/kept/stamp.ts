// A stamp lists what some plain data holds, so that work kept for it is dropped once a caller changes it.

/** Of a long list only about this many entries are looked at, so that a look costs microseconds. */
const SAMPLED = 24;
const DEEPEST = 5;

function addTo(stamp: unknown[], value: unknown, depth: number): void {
  stamp.push(value);
  if (typeof value !== 'object' || value === null || depth > DEEPEST || 'build' in value) return;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const list = value as ArrayLike<unknown>;
    // One more than a multiple of six, so that it meets every coordinate of a list of points.
    const stride = 6 * Math.floor(list.length / (6 * SAMPLED)) + 1;
    stamp.push(list.length);
    for (let k = 0; k < list.length; k += stride) addTo(stamp, list[k], depth + 1);
  } else if (value instanceof Map) {
    let left = SAMPLED;
    stamp.push(value.size);
    for (const part of value.values()) if (left-- > 0) stamp.push(part);
  } else for (const key in value) addTo(stamp, (value as Record<string, unknown>)[key], depth + 1);
}

export function stampOf(parts: readonly unknown[]): unknown[] {
  const stamp: unknown[] = [];
  for (const part of parts) addTo(stamp, part, 0);
  return stamp;
}

export function isStamped(parts: readonly unknown[], stamp: readonly unknown[]): boolean {
  const now = stampOf(parts);
  return now.length === stamp.length && now.every((value, k) => Object.is(value, stamp[k]));
}
