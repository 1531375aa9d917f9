// A stamp lists what some plain data holds, so that work kept for it is dropped once a caller changes it.

const DEEPEST = 5;

function addTo(stamp: unknown[], value: unknown, depth: number): void {
  stamp.push(value);
  if (typeof value !== 'object' || value === null || depth > DEEPEST) return;
  if ('build' in value || ArrayBuffer.isView(value)) return;
  if (Array.isArray(value)) for (const part of value) addTo(stamp, part, depth + 1);
  else for (const key in value) addTo(stamp, (value as Record<string, unknown>)[key], depth + 1);
}

/** Every value that `parts` reach. Typed arrays, maps and functions count by their identity. */
export function stampOf(parts: readonly unknown[]): unknown[] {
  const stamp: unknown[] = [];
  for (const part of parts) addTo(stamp, part, 0);
  return stamp;
}

export function isSame(stamp: readonly unknown[], other: readonly unknown[]): boolean {
  return stamp.length === other.length && stamp.every((value, k) => Object.is(value, other[k]));
}

/** Of every entry. A change of any one word changes it. */
export function checksumOf({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
  const words =
    (byteOffset | byteLength) % 4 === 0
      ? new Int32Array(buffer, byteOffset, byteLength / 4)
      : new Uint8Array(buffer, byteOffset, byteLength);
  let sum = 0;
  for (let k = 0; k < words.length; k++) sum = Math.imul(((sum << 13) | (sum >>> 19)) ^ words[k], 0x01000193);
  return sum;
}
