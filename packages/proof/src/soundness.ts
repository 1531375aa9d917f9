// Checks of a proof that comes from outside.

import type { Problem } from '@cggl/fem';
import { allFinite } from '@cggl/linalg/internal';
import type { Spectra } from './proof.ts';

/** Whether there are so many values, all finite. */
export function holds(values: Float32Array | Float64Array, length: number): boolean {
  return values.length === length && allFinite(values);
}

export function below(values: Int32Array, limit: number): boolean {
  return values.every((value) => value >= 0 && value < limit);
}

/** For each array, whether it fits the others. */
export function soundSpectra(spectra: Spectra, { mesh, fields }: Problem): Record<keyof Spectra, boolean> {
  const { anchor, pieceStart, pieceRanks, entryTerms } = spectra;
  const terms = anchor.length;
  const pencilEntries = pieceRanks.reduce(
    (sum, rank, k) => sum + rank * rank * (pieceStart[k + 1] - pieceStart[k]),
    0,
  );
  const slots = (mesh.dimension + 1) * fields.reduce((sum, { components = 1 }) => sum + components, 0);
  return {
    anchor: terms > 0 && holds(anchor, terms),
    pieceRanks: pieceRanks.length > 0 && below(pieceRanks, slots + 1),
    pieceStart:
      pieceStart.length === pieceRanks.length + 1 &&
      pieceStart.every((start, k) =>
        k === 0 ? start === 0 : start > pieceStart[k - 1] && start - pieceStart[k - 1] <= terms,
      ),
    entryTerms: entryTerms.length === pieceStart.at(-1) && below(entryTerms, terms),
    entryRanges: holds(spectra.entryRanges, 2 * entryTerms.length),
    pencils: holds(spectra.pencils, pencilEntries),
  };
}
