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

/** What a thread may reserve where addresses are scarce, as under `ulimit -v`. */
export interface AddressLimit {
  /** This thread's share, in bytes. */
  readonly share: number;
  /** The bytes that are free, after an attempt to free `wanted`. */
  makeRoom(wanted: number): number;
}

/** A workspace starts at this size whatever the problem, and a solver's memory at a generous guess of its needs. */
const USUAL_BYTES = 2 ** 26;
/** A memory of the usual size may grow by this part of its thread's share. */
const SPARE = 1 / 16;

let limit: AddressLimit | undefined;

/** A memory reserves all that it may grow to, which is 4 GB unless it is told, so the first two would leave nothing. */
export function limitAddresses(given: AddressLimit): void {
  limit = given;
}

function roomToGrow(bytes: number): number {
  if (!limit) return Infinity;
  const wanted = Math.max(bytes, SPARE * limit.share * Math.min(1, bytes / USUAL_BYTES));
  const left = limit.makeRoom(bytes + wanted) - bytes;
  if (left < 0) throw outOfMemory(bytes);
  return Math.min(wanted, left / 2);
}

/** A memory of at least `bytes`. Its pages cost nothing until they are touched. */
export function createMemory(bytes: number): WebAssembly.Memory {
  const most = Math.ceil((bytes + roomToGrow(bytes)) / PAGE_BYTES);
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
