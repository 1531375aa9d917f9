import type { ParameterValues, Problem } from '@cggl/fem';
import { discretize, isSoundShape, parameterVector, sampleParameters } from '@cggl/fem/internal';

/** Not the seed of any snapshot. */
const SEED = 104_729;

/** Up to `count` points to try the routes at. */
export function rehearsalPoints(problem: Problem, count: number): ParameterValues[] {
  return [...sampleParameters(problem, problem.parameters.length > 0 ? count : 1, SEED)].filter((point) =>
    isSoundShape(discretize(problem), parameterVector(problem, point)),
  );
}
