import { checkLimit } from '@cggl/core/internal';
import type { Problem } from '@cggl/fem';
import { countsOf, type Proof, triangle } from './proof.ts';
import { signatureOf } from './signature.ts';
import { isPlayable } from './tape.ts';

/** The arrays of a proof, each with its type. */
export const PROOF_ARRAYS = {
  signature: 'int32',
  steps: 'int32',
  constants: 'float64',
  thetas: 'int32',
  slopes: 'int32',
  anchor: 'float64',
  pieceStart: 'int32',
  entryTerms: 'int32',
  entryRanges: 'float64',
  pieceRanks: 'int32',
  pencils: 'float64',
  sideOwners: 'int32',
  sideSizes: 'float64',
  sideSquares: 'float64',
  sideProjections: 'float64',
  sideProducts: 'float64',
  matrices: 'float64',
  squares: 'float64',
  rounding: 'float64',
  modes: 'float32',
  liftings: 'float64',
} as const satisfies Record<keyof Proof, unknown>;

/** Whether the proof was made for these very equations on this very mesh. */
export function isProofOf({ signature }: Proof, problem: Problem): boolean {
  return signature.join() === signatureOf(problem).join();
}

function holds(values: Float32Array | Float64Array, length: number): boolean {
  let zero = 0;
  for (let k = 0; k < values.length; k++) zero += values[k] * 0;
  return values.length === length && zero === 0;
}

/** The name of an array that does not fit the others, a problem with this many nodal values, or its own range. */
export function faultyArray(proof: Proof, problem: Problem, nodalValues: number): keyof Proof | undefined {
  const [parameters, outputs] = [problem.parameters.length, problem.outputs.length];
  const { terms, sides, modes, liftings } = countsOf(proof, outputs);
  checkLimit('proofModes', modes, 'modes of the proof');
  const { pieceStart, pieceRanks, entryTerms, thetas, constants } = proof;
  const below = (values: Int32Array, limit: number): boolean =>
    values.every((value) => value >= 0 && value < limit);
  const pencilEntries = pieceRanks.reduce(
    (sum, rank, k) => sum + rank * rank * (pieceStart[k + 1] - pieceStart[k]),
    0,
  );
  const slots =
    (problem.mesh.dimension + 1) * problem.fields.reduce((sum, { components = 1 }) => sum + components, 0);
  const sound: Record<keyof Proof, boolean> = {
    signature: proof.signature.length === 2,
    constants: proof.steps.length === 4 * constants.length,
    steps: isPlayable(proof, parameters),
    anchor: terms > 0 && holds(proof.anchor, terms),
    sideOwners: below(proof.sideOwners, outputs + 1),
    thetas: liftings >= 0 && below(thetas, constants.length),
    slopes: proof.slopes.length === thetas.length * parameters && below(proof.slopes, constants.length),
    pieceRanks: pieceRanks.length > 0 && below(pieceRanks, slots + 1),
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
    modes: holds(proof.modes, modes * nodalValues),
    liftings: holds(proof.liftings, liftings * nodalValues),
  };
  return (Object.keys(sound) as (keyof Proof)[]).find((name) => !sound[name]);
}
