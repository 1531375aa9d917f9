import { limitAddresses } from '@cggl/linalg/internal';
import { addressLimit, freeAddresses } from './memory.ts';

/** The part of the limit that solvers leave alone. V8 ends the process if its own heap cannot grow. */
const HEADROOM = 1 / 20;

function makeRoom(wanted: number): number {
  const free = (): number => freeAddresses() - HEADROOM * addressLimit();
  // V8 sees only the pages that a memory uses, and would let dead ones pile up. The second pass waits for the first.
  for (let pass = 0; pass < 2 && free() < 2 * wanted; pass++) globalThis.gc?.();
  return free();
}

/** Holds this thread's solvers to `share` bytes of what `ulimit -v` allows. */
export function shareAddresses(share: number): void {
  if (share < Infinity) limitAddresses({ share, makeRoom });
}
