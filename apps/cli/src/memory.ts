import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';

const NO_MEMORY =
  /allocation failed|invalid (typed )?array( buffer)? length|out of memory|memory size|allocate/i;

/** Judges by the words, which are all that a table or another thread keeps of an error. */
export const isOutOfMemory = (message: string): boolean => NO_MEMORY.test(message);

/** V8 reserves 10 GB of addresses for each WebAssembly memory, and a thread seldom has more than 16. */
const AMPLE_FOR_A_THREAD = 160 * 2 ** 30;

/** Empty where the system does not say, as on all but Linux. */
function systemText(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

function ownNumber(file: string, pattern: RegExp): number {
  return Number(pattern.exec(systemText(`/proc/self/${file}`))?.[1]);
}

/** The least limit on this process's control group and those above it, where Slurm and Kubernetes set theirs. */
export function groupLimit(read: (path: string) => string = systemText): number {
  const limits = [...read('/proc/self/cgroup').matchAll(/^\d+:((?:\w+,)*memory(?:,\w+)*|):(.*)$/gm)].flatMap(
    ([, version1, path]) => {
      const [root, file] = version1
        ? ['/sys/fs/cgroup/memory', 'memory.limit_in_bytes']
        : ['/sys/fs/cgroup', 'memory.max'];
      const parts = path.split('/');
      return parts.map(
        (_, k) => Number(read(`${root}${parts.slice(0, k + 1).join('/')}/${file}`)) || Infinity,
      );
    },
  );
  return Math.min(...limits);
}

/** The most bytes that this process can have. */
export function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity, groupLimit(), addressLimit());
}

/** The bytes of addresses that `ulimit -v` allows, or Infinity if that is no hindrance. */
export function addressLimit(): number {
  const limit = ownNumber('limits', /^Max address space +(\d+)/m);
  return limit < AMPLE_FOR_A_THREAD * (availableParallelism() + 1) ? limit : Infinity;
}

export function freeAddresses(): number {
  return addressLimit() - 1024 * (ownNumber('status', /^VmSize:\s+(\d+)/m) || 0);
}
