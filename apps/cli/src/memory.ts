import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

const NO_MEMORY =
  /allocation failed|invalid (typed )?array( buffer)? length|out of memory|memory size|allocate/i;

/** Judges by the words, which are all that a table or another thread keeps of an error. */
export const isOutOfMemory = (message: string): boolean => NO_MEMORY.test(message);

/** V8 reserves 10 GB of addresses for each WebAssembly memory, and a thread seldom has more than 16. */
const AMPLE_FOR_A_THREAD = 160 * 2 ** 30;

/** NaN where the system does not say, as on all but Linux. */
function ownNumber(file: string, pattern: RegExp): number {
  try {
    return Number(pattern.exec(readFileSync(`/proc/self/${file}`, 'latin1'))?.[1]);
  } catch {
    return Number.NaN;
  }
}

/** The bytes of addresses that `ulimit -v` allows, or Infinity if that is no hindrance. */
export function addressLimit(): number {
  const limit = ownNumber('limits', /^Max address space +(\d+)/m);
  return limit < AMPLE_FOR_A_THREAD * (availableParallelism() + 1) ? limit : Infinity;
}

export function freeAddresses(): number {
  return addressLimit() - 1024 * (ownNumber('status', /^VmSize:\s+(\d+)/m) || 0);
}
