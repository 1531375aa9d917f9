// The reduced pair of Â = A + σM and M, made diagonal: M z = τ Â z, and z·Â z = 1. With b a load's products with the z,
// each coefficient obeys τ d + c = b, where d = rate(c) − σ c. The residual is the load's own static one, plus
// Σ d w, where w = τ Â z − M z.
import { addScaledInto, multiply, symmetricEigen } from '@cggl/linalg/internal';
import type { Beat } from './energy.ts';
import type { Galerkin } from './galerkin.ts';
import { type Rows, sizesOf } from './rows.ts';

/** Smaller numbers are taken as zero, since arithmetic on them is slow. */
const TINY = 1e-140;

export class Pencil {
  readonly size: number;
  readonly shift: number;
  /** The τ, falling. */
  readonly times: Float64Array;
  /** `[z, mode]` */
  readonly vectors: Float64Array;
  /** `[z, basis vector]`: the w. */
  readonly defects: Float64Array;
  /** What the rounding of each w is relative to. */
  readonly sizes: Float64Array;

  constructor(galerkin: Galerkin, storage: Rows, shift: number) {
    const { modes: n, rank } = galerkin.columns;
    const whitening = galerkin.whitening();
    const half = multiply(n, n, n, whitening, storage.projection);
    const { values, vectors } = symmetricEigen(n, multiply(n, n, n, half, whitening, { transposeB: true }));
    this.size = n;
    this.shift = shift;
    this.times = values.map((time) => Math.max(0, time));
    this.vectors = multiply(n, n, n, vectors, whitening, { transposeA: true });
    const scaled = this.vectors.slice();
    for (let i = 0, at = 0; i < n; i++) for (let j = 0; j < n; j++) scaled[at++] *= this.times[i];
    this.defects = multiply(n, rank, n, scaled, galerkin.matrix.image);
    addScaledInto(-1, multiply(n, rank, n, this.vectors, storage.image), this.defects);
    this.sizes = sizesOf(n, scaled, galerkin.matrix.sizes);
    addScaledInto(1, sizesOf(n, this.vectors, storage.sizes), this.sizes);
  }

  /** `[row, z]`: the products of some functionals with the z. */
  modal({ count, projection }: Rows): Float64Array {
    return multiply(count, this.size, this.size, projection, this.vectors, { transposeB: true });
  }
}

/** The coefficients of the z, from zero. */
export class ModalState {
  readonly #pencil: Pencil;
  /** The latest. */
  now: Float64Array;
  #before: Float64Array;
  readonly #inverses: Float64Array;
  #weight = Number.NaN;

  constructor(pencil: Pencil) {
    this.#pencil = pencil;
    [this.now, this.#before, this.#inverses] = [0, 1, 2].map(() => new Float64Array(pencil.size));
  }

  /** Takes a step with the loads at `from`, and writes the d at `to`. */
  step(beat: Beat, loads: Float64Array, from: number, rates: Float64Array, to: number): void {
    const { size, times, shift } = this.#pencil;
    const { last, before } = beat;
    const weight = beat.now - shift;
    const [latest, older, inverses] = [this.now, this.#before, this.#inverses];
    if (weight !== this.#weight) for (let i = 0; i < size; i++) inverses[i] = 1 / (1 + times[i] * weight);
    this.#weight = weight;
    for (let i = 0; i < size; i++) {
      const past = last * latest[i] + before * older[i];
      const value = (loads[from + i] - times[i] * past) * inverses[i];
      const kept = Math.abs(value) < TINY ? 0 : value;
      older[i] = kept;
      rates[to + i] = weight * kept + past;
    }
    this.now = older;
    this.#before = latest;
  }

  scale(factor: number): void {
    const [latest, older] = [this.now, this.#before];
    for (let i = 0; i < latest.length; i++) {
      latest[i] *= factor;
      older[i] *= factor;
    }
  }
}
