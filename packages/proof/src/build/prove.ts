import { InputError, SolveError } from '@cggl/core';
import type { ParameterValues, Problem } from '@cggl/fem';
import { parameterVector } from '@cggl/fem/internal';
import { isProofOf } from '../check.ts';
import { Obstacle } from '../obstacle.ts';
import { countsOf, type Proof } from '../proof.ts';
import { MOST_MODES } from './basis.ts';
import { ProofBuilder } from './builder.ts';
import { candidateCount, candidatesOf } from './candidates.ts';

/** Leaves room for queries to 1e-3 between the candidates. */
export const DEFAULT_TOLERANCE = 2e-4;
/** Later solutions add less than modes that are chosen by the bound, and every mode slows every query. */
const MOST_SOLUTIONS = 16;

export interface ProofOptions {
  /** Modes are added until the bound is within this share of each output, over the box. The default is 2e-4. */
  readonly tol?: number;
  readonly seed?: number;
  /** Told how many modes there are so far, and the most that there may be. */
  readonly onProgress?: (modes: number, most: number) => void;
  /** Full solutions that are at hand. The first 16 become modes, and the bound is met at all of their parameters. */
  readonly solutions?: readonly { readonly parameters: ParameterValues; values(): Float64Array }[];
}

/** Either a proof, or the term that prevents one. */
export type Proving =
  | { readonly proof: Proof; readonly obstacle?: undefined }
  | { readonly proof?: undefined; readonly obstacle: string };

/** Gives an `Obstacle` back in place of throwing it. */
export function orObstacle<T>(attempt: () => T): T | Obstacle {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Obstacle) return error;
    if (error instanceof SolveError) return new Obstacle(error.message);
    throw error;
  }
}

/** Splits the problem, factors its operator once, and adds modes until the bound is narrow over the whole box. */
export function buildProof(problem: Problem, options: ProofOptions = {}): Proving {
  const { tol = DEFAULT_TOLERANCE, seed, solutions = [] } = options;
  if (!(tol >= 0 && tol < Infinity))
    throw new InputError(`the proof's tol must be a number from 0 up, not ${tol}`);
  if (problem.time) return { obstacle: 'the problem is in time' };
  const points = solutions.map(({ parameters }) => parameterVector(problem, parameters));
  const builder = orObstacle(
    () => new ProofBuilder(problem, [...candidatesOf(problem, candidateCount(problem), seed), ...points]),
  );
  if (builder instanceof Obstacle) return { obstacle: builder.message };
  const report = (modes: number): void => options.onProgress?.(modes, MOST_MODES);
  const enriched = orObstacle(() => {
    for (const [k, solution] of solutions.slice(0, MOST_SOLUTIONS).entries()) {
      report(k);
      builder.addSolution(points[k], solution.values());
    }
    builder.enrich({ tol, atol: 0 }, report);
  });
  if (enriched instanceof Obstacle) return { obstacle: enriched.message };
  return { proof: builder.finish() };
}

/** A proof whose span also holds the first 16 of `solutions`, as far as there is room. */
export function extendProof(
  problem: Problem,
  proof: Proof,
  solutions: readonly { readonly parameters: ParameterValues; readonly values: Float64Array }[],
): Proving {
  if (!isProofOf(proof, problem)) return buildProof(problem);
  if (countsOf(proof, problem.outputs.length).modes >= MOST_MODES) return { proof };
  const builder = orObstacle(() => new ProofBuilder(problem, []));
  if (builder instanceof Obstacle) return { proof };
  builder.addModesOf(proof);
  for (const { parameters, values } of solutions.slice(0, MOST_SOLUTIONS)) {
    const point = parameterVector(problem, parameters);
    builder.addSolution(point, values);
    builder.addAdjoint(point, DEFAULT_TOLERANCE / 100);
  }
  return { proof: builder.finish() };
}
