import { denseBinary } from './generated/dense.ts';
import { createMemory, instantiate, reserve } from './wasm.ts';

type Product = (...sizesOffsetsAndStrides: number[]) => void;

/** Between a block of `rows` × `width` doubles and the entries of `vector` that a block of indices names. */
type Indexed = (
  rows: number,
  width: number,
  indices: number,
  indexStride: number,
  vector: number,
  block: number,
  blockStride: number,
) => void;

/** y += M x, or Mᵀ x, for M in compressed rows and vectors whose entries lie `step` apart. */
type SparseProduct = (
  rows: number,
  start: number,
  columns: number,
  weights: number,
  step: number,
  x: number,
  y: number,
) => void;

/** The loops that assembly/lanes.ts, blocks.ts and grouped.ts describe. Their addresses count bytes. */
type ByteLoops = Record<
  | `sweep${'Lanes' | 'Blocks'}${'Down' | 'Up'}`
  | `subtract${'Lanes' | 'Blocks'}`
  | `${'prolong' | 'restrict'}${'Lanes' | 'Singles'}`
  | 'groupedProduct'
  | 'addGroupedTransposed',
  (...sizesAndAddresses: number[]) => void
>;

/** Loops that run several times faster here than over typed arrays. Offsets of indices count 32-bit words. */
interface Loops extends ByteLoops {
  copyRows(rows: number, width: number, from: number, fromStride: number, to: number, toStride: number): void;
  /** `from` is the byte address of `count` bytes. */
  widen(count: number, from: number, to: number): void;
  readonly gather: Indexed;
  /** Adds the block to the vector. */
  readonly scatter: Indexed;
  readonly sparseProduct: SparseProduct;
  readonly transposedProduct: SparseProduct;
  dot(count: number, a: number, b: number): number;
  /** y += factor · x */
  addScaled(count: number, factor: number, x: number, y: number): void;
  /** y = x + factor · y */
  scaleAndAdd(count: number, factor: number, x: number, y: number): void;
  /** y = M x, for a contiguous M. */
  dotRows(rows: number, width: number, matrix: number, x: number, y: number): void;
  /** y += Mᵀ x */
  addRows(rows: number, width: number, matrix: number, x: number, y: number): void;
}

type Kernels = { assignProduct: Product; addProduct: Product } & Loops;

/** A bump allocator over its own WebAssembly memory, with a SIMD product. Offsets and strides count doubles. */
export class Workspace {
  readonly memory: WebAssembly.Memory;
  readonly #kernels: Kernels;
  readonly loops: Loops;
  #view = new Float64Array(0);
  #used = 0;
  #words = new Int32Array(0);
  readonly #scratch = new Map<string, { offset: number; count: number }>();
  readonly #tables = new Map<string, number>();
  /** For each use, a set of the one array that it holds a copy of. */
  readonly #copied = new Map<string, WeakSet<Float64Array>>();

  constructor(bytes: number = 64 * 2 ** 20) {
    this.memory = createMemory(bytes);
    this.#kernels = instantiate<Kernels>(denseBinary, this.memory);
    this.loops = this.#kernels;
  }

  /** The whole memory. Fetch it again after `allocate`, which may detach it. */
  get f64(): Float64Array {
    if (this.#view.length === 0) this.#view = new Float64Array(this.memory.buffer);
    return this.#view;
  }

  /** The same memory as integers, for index tables. */
  get i32(): Int32Array {
    if (this.#words.length === 0) this.#words = new Int32Array(this.memory.buffer);
    return this.#words;
  }

  /** The offset of `count` new zeros, aligned to 16 bytes. */
  allocate(count: number): number {
    const offset = this.#used;
    const end = offset + 2 * Math.ceil(count / 2);
    if (end > this.f64.length) reserve(this.memory, 8 * end);
    this.#used = end;
    return offset;
  }

  /** The byte address of `count` new 32-bit zeros. */
  allocateWords(count: number): number {
    return 8 * this.allocate(Math.ceil(count / 2));
  }

  /** Takes back everything, and keeps the pages. */
  clear(): void {
    this.f64.fill(0, 0, this.#used);
    this.#used = 0;
    for (const places of [this.#scratch, this.#tables, this.#copied]) places.clear();
  }

  /** What has been allocated. */
  get bytes(): number {
    return 8 * this.#used;
  }

  /** The offset of a table that is made and copied in once. */
  table(key: string, make: () => ArrayLike<number>): number {
    let offset = this.#tables.get(key);
    if (offset === undefined) {
      const values = make();
      offset = this.allocate(values.length);
      this.f64.set(values, offset);
      this.#tables.set(key, offset);
    }
    return offset;
  }

  /** The offset of `count` doubles of any value, which the next call for the same `use` may hand out again. */
  scratch(use: string, count: number): number {
    let region = this.#scratch.get(use);
    if (!region || count > region.count) {
      // Pages cost nothing until they are touched, and room to spare saves moving.
      region = { offset: this.allocate(2 * count), count: 2 * count };
      this.#scratch.set(use, region);
    }
    return region.offset;
  }

  /** The same as `scratch`, filled with zeros. */
  zeros(use: string, count: number): number {
    const offset = this.scratch(use, count);
    this.f64.fill(0, offset, offset + count);
    return offset;
  }

  /** What `run` leaves in `length` zeros at y, given `vector` at x. It must not allocate here. */
  transform(vector: Float64Array, length: number, run: (x: number, y: number) => void): Float64Array {
    const x = this.scratch('vectors', vector.length + length);
    const y = x + vector.length;
    this.f64.fill(0, y, y + length).set(vector, x);
    run(x, y);
    return this.f64.slice(y, y + length);
  }

  /** The offset of a copy of `values`, which never change. It is made again only if `use` has held others since. */
  copyOf(use: string, values: Float64Array): number {
    const offset = this.scratch(use, values.length);
    if (!this.#copied.get(use)?.has(values)) {
      this.f64.set(values, offset);
      this.#copied.set(use, new WeakSet([values]));
    }
    return offset;
  }

  /** C[m×n] = A[m×k]·B[k×n], added to C if `accumulate`. B and C are row-major; A has any strides. */
  multiply(
    m: number,
    n: number,
    k: number,
    a: number,
    aRowStride: number,
    aColumnStride: number,
    b: number,
    bRowStride: number,
    c: number,
    cRowStride: number,
    accumulate: boolean,
  ): void {
    const product = accumulate ? this.#kernels.addProduct : this.#kernels.assignProduct;
    product(m, n, k, a, aRowStride, aColumnStride, b, bRowStride, c, cRowStride);
  }
}
