import { symmetricEigen } from '@cggl/linalg/internal';
import type { Spectra } from './proof.ts';

/** The premise that α is positive, for a message. */
export const POSITIVE =
  'the coefficients stay above a positive multiple of those at the middle of the ranges';

/** Covers the rounding of the pointwise eigenvalues, as a share of the terms that make them. */
const EIGENVALUE_MARGIN = 1e-10;

/**
 * At any point, and for any value and gradient, let yq be the share of term q in the energy of X. Then Σ θ̄q yq = 1,
 * each yq lies in its range, and A(μ) has Σ θq yq = t + Σ (θq − t θ̄q) yq times that energy, for every t.
 * The best t is one of the ratios θq / θ̄q. With two terms this is the exact eigenvalue.
 */
function widenByRanges(
  spectra: Spectra,
  from: number,
  to: number,
  thetas: Float64Array,
  extremes: Float64Array,
): void {
  const { anchor, entryTerms, entryRanges } = spectra;
  let least = -Infinity;
  let greatest = Infinity;
  for (let pivot = from; pivot < to; pivot++) {
    if (anchor[entryTerms[pivot]] === 0) continue;
    const t = thetas[entryTerms[pivot]] / anchor[entryTerms[pivot]];
    let low = t;
    let high = t;
    let size = 0;
    for (let entry = from; entry < to; entry++) {
      const term = entryTerms[entry];
      const excess = thetas[term] - t * anchor[term];
      const a = entryRanges[2 * entry];
      const b = entryRanges[2 * entry + 1];
      low += Math.min(excess * a, excess * b);
      high += Math.max(excess * a, excess * b);
      size += (Math.abs(thetas[term]) + Math.abs(t * anchor[term])) * Math.max(-a, b);
    }
    least = Math.max(least, low - EIGENVALUE_MARGIN * size);
    greatest = Math.min(greatest, high + EIGENVALUE_MARGIN * size);
  }
  extremes[0] = Math.min(extremes[0], least);
  extremes[1] = Math.max(extremes[1], greatest);
}

/** Writes α and γ, with α X ≤ A(μ) ≤ γ X. The first of the finite `thetas` are the operator's. */
export function extremesInto(spectra: Spectra, thetas: Float64Array, extremes: Float64Array): void {
  const { pieceStart, pieceRanks, entryTerms, entryRanges, pencils } = spectra;
  extremes[0] = Infinity;
  extremes[1] = -Infinity;
  for (let piece = 0, at = 0; piece < pieceRanks.length; piece++) {
    const rank = pieceRanks[piece];
    if (rank === 0) {
      widenByRanges(spectra, pieceStart[piece], pieceStart[piece + 1], thetas, extremes);
      continue;
    }
    const matrix = new Float64Array(rank * rank);
    let size = 0;
    for (let entry = pieceStart[piece]; entry < pieceStart[piece + 1]; entry++) {
      const theta = thetas[entryTerms[entry]];
      for (let k = 0; k < matrix.length; k++) matrix[k] += theta * pencils[at++];
      size += Math.abs(theta) * Math.max(-entryRanges[2 * entry], entryRanges[2 * entry + 1]);
    }
    const { values } = symmetricEigen(rank, matrix);
    extremes[0] = Math.min(extremes[0], values[rank - 1] - EIGENVALUE_MARGIN * size);
    extremes[1] = Math.max(extremes[1], values[0] + EIGENVALUE_MARGIN * size);
  }
}

/** For each term, a bound on the norm of Aq against X. */
export function termNorms({ anchor, entryTerms, entryRanges }: Spectra): Float64Array {
  const norms = new Float64Array(anchor.length);
  entryTerms.forEach((term, entry) => {
    norms[term] = Math.max(norms[term], -entryRanges[2 * entry], entryRanges[2 * entry + 1]);
  });
  return norms;
}
