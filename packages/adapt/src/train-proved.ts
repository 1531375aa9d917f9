import type { Problem } from '@cggl/fem';
import { buildProof } from '@cggl/proof';
import type { Model, TrainOptions } from './model.ts';
import { checkTolerances } from './settings.ts';
import { train } from './train.ts';

/**
 * A model whose proof is grown until queries to these tolerances are proved, with the little that the other routes need.
 * If no output can be proved it gives the obstacle, and solves nothing.
 */
export async function trainProved<P extends Problem>(
  problem: P,
  options: TrainOptions & { readonly tol: number; readonly atol: number },
): Promise<Model<P> | { obstacle: string }> {
  const { tol, atol, seed, onProgress } = options;
  checkTolerances({ tol, atol });
  const { proof, obstacle } = buildProof(problem, {
    tol: tol / 5,
    seed,
    onProgress: (done, most) => onProgress?.('modes', done, most),
  });
  if (!proof) return { obstacle };
  return {
    ...(await train(problem, {
      samples: 2,
      quadrature: false,
      ...options,
      tol: undefined,
      atol: undefined,
      proof: false,
    })),
    proof,
  };
}
