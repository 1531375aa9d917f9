import { SolveError } from '@cggl/core';
import { addScaledAtInto, dotAt, largestMagnitude, norm } from './vectors.ts';

/** A = basisᵀ·T·basis, where T has `diagonal`, and `beside[i]` couples i with i + 1. */
interface Tridiagonal {
  diagonal: Float64Array;
  beside: Float64Array;
  basis: Float64Array;
}

/** Householder reduction. Row k of `a` is overwritten with the unit normal of reflection k. */
function tridiagonalise(n: number, a: Float64Array): Tridiagonal {
  const diagonal = new Float64Array(n);
  const beside = new Float64Array(n);
  const w = new Float64Array(n);
  const normal = (k: number): Float64Array => a.subarray(k * n + k + 1, (k + 1) * n);
  for (let k = 0; k < n; k++) {
    diagonal[k] = a[k * n + k];
    const v = normal(k);
    const count = v.length;
    const length = norm(v);
    if (length < 1e-150) {
      v.fill(0);
      continue;
    }
    beside[k] = v[0] > 0 ? -length : length;
    v[0] -= beside[k];
    const size = norm(v);
    for (let i = 0; i < count; i++) v[i] /= size;
    // (I − 2vvᵀ)A(I − 2vvᵀ) = A − vwᵀ − wvᵀ with w = 2Av − 2(vᵀAv)v.
    const corner = (k + 1) * (n + 1);
    for (let i = 0; i < count; i++) w[i] = 2 * dotAt(count, a, corner + i * n, v, 0);
    addScaledAtInto(count, -dotAt(count, v, 0, w, 0), v, 0, w, 0);
    for (let i = 0; i < count; i++)
      for (let j = 0; j < count; j++) a[corner + i * n + j] -= v[i] * w[j] + w[i] * v[j];
  }
  const basis = new Float64Array(n * n);
  for (let k = n - 1; k >= 0; k--) {
    basis[k * n + k] = 1;
    const v = normal(k);
    for (let at = (k + 1) * (n + 1); at < n * n; at += n)
      addScaledAtInto(v.length, -2 * dotAt(v.length, basis, at, v, 0), v, 0, basis, at);
  }
  return { diagonal, beside, basis };
}

/** One implicit QR step with Wilkinson's shift on rows `first` to `last`. */
function chaseBulge(n: number, { diagonal, beside, basis }: Tridiagonal, first: number, last: number): void {
  const half = (diagonal[last - 1] - diagonal[last]) / 2;
  const corner = beside[last - 1];
  const shift = diagonal[last] - corner * (corner / (half + (half < 0 ? -1 : 1) * Math.hypot(half, corner)));
  let lead = diagonal[first] - shift;
  let bulge = beside[first];
  for (let k = first; k < last; k++) {
    const radius = Math.hypot(lead, bulge);
    const cos = radius === 0 ? 1 : lead / radius;
    const sin = radius === 0 ? 0 : bulge / radius;
    if (k > first) beside[k - 1] = radius;
    const mixed = sin * (diagonal[k + 1] - diagonal[k]) + 2 * cos * beside[k];
    diagonal[k] += sin * mixed;
    diagonal[k + 1] -= sin * mixed;
    lead = cos * mixed - beside[k];
    beside[k] = lead;
    if (k + 1 < last) {
      bulge = sin * beside[k + 1];
      beside[k + 1] *= cos;
    }
    for (let at = k * n, end = at + n; at < end; at++) {
      const upper = basis[at];
      const lower = basis[at + n];
      basis[at] = cos * upper + sin * lower;
      basis[at + n] = cos * lower - sin * upper;
    }
  }
}

/** The eigenvalues of symmetric `a`, descending, and its orthonormal eigenvectors as the columns of `vectors`. */
export function symmetricEigen(n: number, a: Float64Array): { values: Float64Array; vectors: Float64Array } {
  const scale = largestMagnitude(a.subarray(0, n * n)) || 1;
  if (!a.subarray(0, n * n).every(Number.isFinite))
    throw new SolveError('cannot find eigenvalues: the matrix has an entry that is not finite');
  const scaled = new Float64Array(n * n);
  for (let i = 0; i < n; i++)
    for (let j = 0; j < n; j++) scaled[i * n + j] = (a[i * n + j] / scale + a[j * n + i] / scale) / 2;
  const reduced = tridiagonalise(n, scaled);
  const { diagonal, beside, basis } = reduced;
  const isCoupled = (i: number): boolean =>
    Math.abs(beside[i]) > (Number.EPSILON / 2) * (Math.abs(diagonal[i]) + Math.abs(diagonal[i + 1])) + 1e-30;
  for (let last = n - 1, steps = 0; last > 0;) {
    let first = last;
    while (first > 0 && isCoupled(first - 1)) first--;
    if (first > 0) beside[first - 1] = 0;
    if (first === last) last--;
    else chaseBulge(n, reduced, first, last);
    if (++steps > 100 * n) throw new SolveError('the eigenvalue iteration did not converge');
  }
  const order = Array.from(diagonal.keys()).sort((i, j) => diagonal[j] - diagonal[i]);
  const vectors = new Float64Array(n * n);
  for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) vectors[i * n + j] = basis[order[j] * n + i];
  return { values: Float64Array.from(order, (i) => scale * diagonal[i]), vectors };
}
