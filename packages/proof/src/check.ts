import type { Problem } from '@cggl/fem';
import { countsOf, type Proof, triangle } from './proof.ts';
import { signatureOf } from './signature.ts';
import { isPlayable } from './tape.ts';

/** The arrays of a proof, each with its type. */
export const PROOF_ARRAYS = {
  signature: Int32Array,
  steps: Int32Array,
  constants: Float64Array,
  thetas: Int32Array,
  slopes: Int32Array,
  anchor: Float64Array,
  pieceStart: Int32Array,
  entryTerms: Int32Array,
  entryRanges: Float64Array,
  pieceRanks: Int32Array,
  pencils: Float64Array,
  sideOwners: Int32Array,
  sideSizes: Float64Array,
  sideSquares: Float64Array,
  sideProjections: Float64Array,
  sideProducts: Float64Array,
  matrices: Float64Array,
  squares: Float64Array,
  rounding: Float64Array,
  modes: Float32Array,
  liftings: Float64Array,
} as const satisfies Record<keyof Proof, unknown>;

/** Whether the proof was made for these very equations on this very mesh. */
export function isProofOf({ signature }: Proof, problem: Problem): boolean {
  return signature.join() === signatureOf(problem).join();
}

/** The name of an array that does not fit the others, a problem with this many nodal values, or its own range. */
export function faultyArray(proof: Proof, problem: Problem, nodalValues: number): keyof Proof | undefined {
  const [parameters, outputs] = [problem.parameters.length, problem.outputs.length];
  const { terms, sides, modes, liftings } = countsOf(proof, outputs);
  const { pieceStart, pieceRanks, entryTerms, thetas, constants } = proof;
  const below = (values: Int32Array, limit: number): boolean =>
    values.every((value) => value >= 0 && value < limit);
  const holds = (values: Float64Array, length: number): boolean =>
    values.length === length && values.every(Number.isFinite);
  const pencilEntries = pieceRanks.reduce(
    (sum, rank, k) => sum + rank * rank * (pieceStart[k + 1] - pieceStart[k]),
    0,
  );
  const sound: Record<keyof Proof, boolean> = {
    signature: proof.signature.length === 2,
    constants: proof.steps.length === 4 * constants.length,
    steps: isPlayable(proof, parameters),
    anchor: terms > 0 && holds(proof.anchor, terms),
    sideOwners: below(proof.sideOwners, outputs + 1),
    thetas: liftings >= 0 && below(thetas, constants.length),
    slopes: proof.slopes.length === thetas.length * parameters && below(proof.slopes, constants.length),
    pieceRanks: pieceRanks.length > 0 && below(pieceRanks, Infinity),
    pieceStart:
      pieceStart.length === pieceRanks.length + 1 &&
      pieceStart.every((start, k) =>
        k === 0 ? start === 0 : start > pieceStart[k - 1] && start - pieceStart[k - 1] <= terms,
      ),
    entryTerms: entryTerms.length === pieceStart.at(-1) && below(entryTerms, terms),
    entryRanges: holds(proof.entryRanges, 2 * entryTerms.length),
    pencils: holds(proof.pencils, pencilEntries),
    sideSizes: holds(proof.sideSizes, sides) && proof.sideSizes.every((size) => size >= 0),
    sideSquares: holds(proof.sideSquares, sides * sides),
    sideProjections: Number.isInteger(modes) && holds(proof.sideProjections, modes * sides),
    sideProducts: holds(proof.sideProducts, modes * sides * terms),
    matrices: holds(proof.matrices, triangle(modes) * terms),
    squares: holds(proof.squares, triangle(modes) * triangle(terms)),
    rounding: holds(proof.rounding, 1) && proof.rounding[0] > 0,
    modes: proof.modes.length === modes * nodalValues,
    liftings: proof.liftings.length === liftings * nodalValues,
  };
  return (Object.keys(sound) as (keyof Proof)[]).find((name) => !sound[name]);
}
