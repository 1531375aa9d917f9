import type { GroupedMatrix } from './grouped-matrix.ts';
import { Hessenberg } from './hessenberg.ts';

/** GMRES starts afresh after this many steps. */
const RESTART = 50;
/** The vectors that a method needs: b, x and its own. */
export const VECTORS = RESTART + 5;
/** The cycle is linear only to single precision, so one Krylov space gains no more than this. */
const MOST_GAIN = 1e-5;
/** The largest share of the solution that may be put down to rounding. */
const ROUNDING = 1e-7;

/** A x = b, from x = 0. Both lie among the matrix's vectors, as numbers 0 and 1. */
export interface Iteration {
  readonly matrix: GroupedMatrix;
  readonly transposed: boolean;
  readonly tolerance: number;
  preconditionInto(residual: Float64Array, step: Float64Array): void;
  /** Told after each step what share of the error seems to be left. It throws to give up. */
  watch(left: number): void;
}

/** Conjugate gradients, until the error's energy is small. False if the matrix or the cycle proves not to have this sign. */
export function conjugateGradients(iteration: Iteration, sign: number): boolean {
  const { matrix, tolerance } = iteration;
  const [b, x, r, z, p, q] = [0, 1, 2, 3, 4, 5].map((index) => matrix.vector(index));
  x.fill(0);
  r.set(b);
  iteration.preconditionInto(r, p);
  let product = matrix.dot(r, p);
  // r·Br understates the energy by the least eigenvalue of BA, and no step length passes its inverse.
  for (let energy = 0, longest = 1; product !== 0;) {
    matrix.multiplyInto(p, false, q);
    const length = product / matrix.dot(p, q);
    if (!(sign * product > 0 && length > 0 && length < Infinity)) return false;
    matrix.addScaledInto(length, p, x);
    matrix.addScaledInto(-length, q, r);
    iteration.preconditionInto(r, z);
    energy += length * product;
    longest = Math.max(longest, length);
    const next = matrix.dot(r, z);
    const left = Math.sqrt(Math.abs((longest * next) / energy));
    if (left <= tolerance) break;
    iteration.watch(left);
    // Polak and Ribière's form bears a cycle that is not quite linear.
    matrix.scaleAndAddInto((-length * matrix.dot(z, q)) / product, z, p);
    product = next;
  }
  return true;
}

/**
 * GMRES on B A x = B b in the unknowns x / scales, so that it minimises what stands for the error, whatever the units.
 * `shareLeft` judges B r beside x, both scaled, after each restart.
 */
export function gmres(
  iteration: Iteration,
  scales: Float64Array,
  shareLeft: (error: Float64Array, x: Float64Array) => number,
): void {
  const { matrix, transposed, tolerance } = iteration;
  const [b, x, plain, product, ...basis] = Array.from({ length: VECTORS }, (_, index) =>
    matrix.vector(index),
  );
  const multiply = (scaled: Float64Array): void => {
    for (let k = 0; k < plain.length; k++) plain[k] = scaled[k] * scales[k];
    matrix.multiplyInto(plain, transposed, product);
  };
  const preconditionInto = (scaled: Float64Array): void => {
    iteration.preconditionInto(product, scaled);
    for (let k = 0; k < scaled.length; k++) scaled[k] /= scales[k];
  };
  const normalise = (vector: Float64Array): number => {
    const length = Math.sqrt(matrix.dot(vector, vector));
    for (let k = 0, factor = 1 / length; length > 0 && k < vector.length; k++) vector[k] *= factor;
    return length;
  };
  x.fill(0);
  product.set(b);
  preconditionInto(basis[0]);
  // How much longer than B r the corrections turned out, which is how far B r understates the error.
  for (let left = 1, stretch = 1; ;) {
    const first = normalise(basis[0]);
    if (first === 0) break;
    const hessenberg = new Hessenberg(first);
    let gain = 1;
    for (let j = 0; j < RESTART && gain > Math.max(MOST_GAIN, tolerance / (2 * left)); j++) {
      const next = basis[j + 1];
      multiply(basis[j]);
      preconditionInto(next);
      const column = basis.slice(0, j + 1).map((known) => {
        const share = matrix.dot(known, next);
        matrix.addScaledInto(-share, known, next);
        return share;
      });
      gain = hessenberg.add([...column, normalise(next)]) / first;
      iteration.watch(left * gain);
    }
    const y = hessenberg.solve();
    for (const [j, share] of y.entries()) matrix.addScaledInto(share, basis[j], x);
    stretch = Math.max(stretch, Math.hypot(...y) / first);
    multiply(x);
    matrix.scaleAndAddInto(-1, b, product);
    preconditionInto(basis[0]);
    const before = left;
    left = stretch * shareLeft(basis[0], x);
    // Where the true residual no longer follows the one that GMRES computes, rounding is all that is left of it.
    if (left <= tolerance || (left < ROUNDING && gain < 0.2 && left > before / 2)) break;
    iteration.watch(left);
  }
  for (let k = 0; k < x.length; k++) x[k] *= scales[k];
}
