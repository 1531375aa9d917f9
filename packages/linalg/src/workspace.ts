import { denseBinary } from './generated/dense.ts';
import { createMemory, instantiate, reserve } from './wasm.ts';

type Product = (...sizesOffsetsAndStrides: number[]) => void;

/** A bump allocator over its own WebAssembly memory, with a SIMD product. Offsets and strides count doubles. */
export class Workspace {
  readonly memory: WebAssembly.Memory = createMemory(64 * 2 ** 20);
  readonly #kernels = instantiate<{ assignProduct: Product; addProduct: Product }>(denseBinary, this.memory);
  #view = new Float64Array(this.memory.buffer);
  #used = 0;
  #scratch = { offset: 0, count: 0 };

  /** The whole memory. Fetch it again after `allocate`, which may detach it. */
  get f64(): Float64Array {
    if (this.#view.length === 0) this.#view = new Float64Array(this.memory.buffer);
    return this.#view;
  }

  /** The offset of `count` new zeros, aligned to 16 bytes. */
  allocate(count: number): number {
    const offset = this.#used;
    const end = offset + 2 * Math.ceil(count / 2);
    if (end > this.f64.length) reserve(this.memory, 8 * end);
    this.#used = end;
    return offset;
  }

  /** The offset of `count` doubles of any value, which the next call may hand out again. */
  scratch(count: number): number {
    if (count > this.#scratch.count) {
      const grown = Math.ceil(1.5 * count);
      this.#scratch = { offset: this.allocate(grown), count: grown };
    }
    return this.#scratch.offset;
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
