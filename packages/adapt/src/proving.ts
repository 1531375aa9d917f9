import type { ParameterValues, Problem } from '@cggl/fem';
import { buildProof, type ProofOptions } from '@cggl/proof';
import { extendProof } from '@cggl/proof/internal';
import { contiguous, rowOf } from '@cggl/rom/internal';
import type { NdArray } from 'ndarray';
import type { Model, TrainOptions } from './model.ts';
import { withWarningsInTime } from './proof-warnings.ts';
import { provingOf } from './routes/proof.ts';

/** What training adds to a model: a proof, the reason for none, or nothing if none was wanted. */
export type ProofParts = Pick<Model, 'proof' | 'obstacle'>;

export function proofPartsOf(
  problem: Problem,
  points: readonly ParameterValues[],
  snapshots: NdArray,
  { proof, seed, onProgress }: TrainOptions,
): ProofParts {
  if (proof === false) return {};
  const solutions: ProofOptions['solutions'] = points.map((parameters, row) => ({
    parameters,
    values: () => rowOf(contiguous(snapshots.lo(row, 0).hi(1, snapshots.shape[1])), 0),
  }));
  const parts = buildProof(problem, {
    ...proof,
    seed,
    solutions,
    onProgress: (done, most) => onProgress?.('modes', done, most),
  });
  return parts.proof ? { proof: withWarningsInTime(problem, parts.proof) } : parts;
}

/** The model's proof with further solutions in its span. */
export function learntProofParts(
  { problem, proof, obstacle }: Model,
  solutions: readonly { readonly parameters: ParameterValues; readonly values: Float64Array }[],
): ProofParts {
  if (proof) return extendProof(problem, proof, solutions);
  return obstacle === undefined ? {} : { obstacle };
}

/** For each output: why the model's proof does not cover it, or nothing if it does. It sets up no mesh. */
export function outputObstacles(model: Model): readonly (string | undefined)[] {
  const { problem, proof, obstacle = 'it was trained without a proof' } = model;
  const reason = proof ? 'its proof was made for other equations' : obstacle;
  return provingOf(model)?.method.obstacles ?? problem.outputs.map(() => reason);
}
