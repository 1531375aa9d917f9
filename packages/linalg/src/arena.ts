import { sparseBinary } from './generated/sparse.ts';
import { createMemory, instantiate, reserve } from './wasm.ts';

/** WebAssembly returns truth as 0 or 1, and addresses as signed numbers. */
type Flag = number;
type Address = number;

/** The exports of assembly/sparse.ts, where each is described. */
export interface SparseKernels {
  BATCH: WebAssembly.Global;
  rowStart: WebAssembly.Global;
  columns: WebAssembly.Global;
  values: WebAssembly.Global;
  byPivot: WebAssembly.Global;
  growth: WebAssembly.Global;
  ints(count: number): Address;
  doubles(count: number): Address;
  mark(): Address;
  release(mark: Address): void;
  peakBytes(): number;
  begin(size: number, entries: number): void;
  dissect(
    cliques: number,
    start: Address,
    members: Address,
    centres: Address,
    directionCount: number,
    directions: Address,
  ): number;
  analyse(): Flag;
  lowerEntries(factored: boolean): number;
  describeFront(index: number, facts: Address): number;
  unpackFront(index: number, unknowns: Address, rows: Address): void;
  allocateValues(): void;
  allocateScales(): void;
  allocateVectors(): void;
  indexColumns(): void;
  scaleSymmetric(): Flag;
  scaleGeneral(): Flag;
  factorCholesky(least: number): Flag;
  factorLu(least: number): number;
  firmness(): number;
  dropWeakest(): Flag;
  solve(count: number, transposed: boolean): void;
}

const SMALLEST_BYTES = 2 ** 22;
const POOLED_ARENAS = 8;
const POOLED_BYTES = 2 ** 28;
/** A small solver must not tie up an arena that a large one will want. */
const MOST_OVERSIZE = 8;

/** Arenas of disposed solvers, oldest first. Reuse saves the page faults, which rival a small factorisation. */
const pool: Arena[] = [];

/** A memory with the sparse kernels over it. It serves one solver at a time. */
export class Arena {
  readonly #memory: WebAssembly.Memory;
  readonly kernels: SparseKernels;

  private constructor(bytes: number) {
    const memory = createMemory(bytes);
    this.#memory = memory;
    this.kernels = instantiate(sparseBinary, memory, {
      reserve: (needed: number) => reserve(memory, needed),
    });
  }

  /** An arena that starts with at least `bytes` and grows on demand. */
  static acquire(bytes: number): Arena {
    const wanted = Math.max(SMALLEST_BYTES, 2 ** Math.ceil(Math.log2(bytes)));
    const index = pool.findLastIndex(
      (arena) => arena.#bytes >= wanted && arena.#bytes <= MOST_OVERSIZE * wanted,
    );
    return index < 0 ? new Arena(wanted) : pool.splice(index, 1)[0];
  }

  get #bytes(): number {
    return this.#memory.buffer.byteLength;
  }

  /** Offers the arena for reuse. */
  release(): void {
    if (this.kernels.peakBytes() > POOLED_BYTES) return;
    pool.push(this);
    const held = (): number => pool.reduce((sum, arena) => sum + arena.kernels.peakBytes(), 0);
    while (pool.length > POOLED_ARENAS || held() > POOLED_BYTES) pool.shift();
  }

  /** A view that lasts until the kernels next allocate. */
  ints(address: Address, count: number): Int32Array {
    return new Int32Array(this.#memory.buffer, address >>> 0, count);
  }

  /** A view that lasts until the kernels next allocate. */
  doubles(address: Address, count: number): Float64Array {
    return new Float64Array(this.#memory.buffer, address >>> 0, count);
  }
}
