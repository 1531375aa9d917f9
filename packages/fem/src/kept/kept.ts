import { isSame } from './stamp.ts';

/** Something that holds memory outside its own arrays, as a solver does. */
interface Holder {
  readonly bytes: number;
  dispose?(): void;
}

/** Hands each array and each holder that `value` reaches to `visit`, once. */
function walk(value: unknown, seen: Set<unknown>, visit: (found: ArrayBufferView | Holder) => void): void {
  if (typeof value !== 'object' || value === null || seen.has(value)) return;
  seen.add(value);
  if (ArrayBuffer.isView(value)) visit(value);
  else if (typeof (value as Holder).bytes === 'number') visit(value as Holder);
  else if (value instanceof WeakRef) walk(value.deref(), seen, visit);
  else
    for (const part of value instanceof Map ? value.values() : Object.values(value)) walk(part, seen, visit);
}

/** The bytes that `owner` holds, apart from those of `others`. */
export function bytesOf(owner: object, others: readonly object[]): number {
  let total = 0;
  walk(owner, new Set(others), (found) => {
    total += ArrayBuffer.isView(found) ? found.byteLength : found.bytes;
  });
  return total;
}

/** Hands the memory of the solvers that `owner` holds to later ones. */
export function disposeOf(owner: object, others: readonly object[]): void {
  walk(owner, new Set(others), (found) => {
    if (!ArrayBuffer.isView(found)) found.dispose?.();
  });
}

/** Work that one owner keeps from call to call. It changes a call's time and never its numbers. */
export class Kept {
  private readonly slots = new Map<object, unknown>();
  private readonly byGuest = new WeakMap<object, { parts: readonly unknown[]; kept: Kept }>();
  /** So that a guest's work is counted and disposed of, yet dies with the guest. */
  private guests: WeakRef<Kept>[] = [];

  get<V>(slot: object, make: () => V): V {
    if (!this.slots.has(slot)) this.slots.set(slot, make());
    return this.slots.get(slot) as V;
  }

  /** What is kept for an object of the caller's, such as a model. It starts afresh once any of `parts` is replaced. */
  beside(guest: object, parts: readonly unknown[]): Kept {
    const known = this.byGuest.get(guest);
    if (known && isSame(parts, known.parts)) return known.kept;
    const kept = new Kept();
    this.byGuest.set(guest, { parts, kept });
    this.guests = [...this.guests.filter((other) => other.deref()), new WeakRef(kept)];
    return kept;
  }
}
