import { SolveError } from '@cggl/core';

const PAGE_BYTES = 2 ** 16;
/** One page short of 4 GB, so that the end of an array never wraps to address zero. */
const MOST_PAGES = 2 ** 16 - 1;

const compiled = new Map<string, WebAssembly.Module>();

/** Instantiates an embedded module over `memory`, compiling it on first use. */
export function instantiate<Exports>(
  base64: string,
  memory: WebAssembly.Memory,
  imports: WebAssembly.ModuleImports = {},
): Exports {
  let module = compiled.get(base64);
  if (!module) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    module = new WebAssembly.Module(bytes);
    compiled.set(base64, module);
  }
  return new WebAssembly.Instance(module, { env: { memory, ...imports } }).exports as Exports;
}

function outOfMemory(bytes: number): SolveError {
  const needed = Math.ceil(bytes / 2 ** 20).toLocaleString('en-US');
  return new SolveError(
    `out of memory: could not get ${needed} MB (WebAssembly allows at most 4,096 MB); use fewer unknowns`,
  );
}

/** A workspace starts at this size whatever the problem, and a solver's memory at a generous guess of its needs. */
const USUAL_BYTES = 2 ** 26;
/** The room to grow for a memory of the usual size. */
let spareBytes = Infinity;

/**
 * For a thread that has only `bytes` of addresses, as under `ulimit -v`. A memory reserves all that it may grow to,
 * which is 4 GB unless it is told otherwise, so the first two would leave nothing.
 */
export function limitAddresses(bytes: number): void {
  spareBytes = bytes / 16;
}

/** A memory of at least `bytes`. Its pages cost nothing until they are touched. */
export function createMemory(bytes: number): WebAssembly.Memory {
  const room = Math.max(bytes, spareBytes * Math.min(1, bytes / USUAL_BYTES));
  const most = Math.ceil((bytes + room) / PAGE_BYTES);
  try {
    return new WebAssembly.Memory({
      initial: Math.ceil(bytes / PAGE_BYTES),
      ...(most < MOST_PAGES && { maximum: most }),
    });
  } catch {
    throw outOfMemory(bytes);
  }
}

/** Grows `memory` to hold at least `bytes`, which detaches views of it. */
export function reserve(memory: WebAssembly.Memory, bytes: number): void {
  const pages = memory.buffer.byteLength / PAGE_BYTES;
  const needed = Math.ceil(bytes / PAGE_BYTES);
  if (needed <= pages) return;
  if (needed > MOST_PAGES) throw outOfMemory(bytes);
  for (const wanted of [Math.min(MOST_PAGES, Math.max(needed, Math.ceil(1.25 * pages))), needed]) {
    try {
      memory.grow(wanted - pages);
      return;
    } catch {
      // There may be room for what is needed, with none to spare.
    }
  }
  throw outOfMemory(bytes);
}
