import { seededRandom } from '@cggl/core';
import type { Problem } from '@cggl/fem';
import { discretize, parameterVector, sampleParameters } from '@cggl/fem/internal';

/** A small problem's solves are so cheap that thousands of candidates would be most of its training. */
export function candidateCount(problem: Problem): number {
  return Math.min(4000, Math.max(200, discretize(problem).reference.size >> 3));
}

/** Space-filling points. Every second one has some coordinates moved to the box's faces, where bounds are widest. */
export function candidatesOf(problem: Problem, count: number, seed = 0): Float64Array[] {
  const random = seededRandom(seed);
  return [...sampleParameters(problem, problem.parameters.length === 0 ? 1 : count, seed)].map(
    (values, index) =>
      parameterVector(problem, values).map((value, k) =>
        index % 2 === 1 && random() < 0.3 ? problem.parameters[k].range[random() < 0.5 ? 0 : 1] : value,
      ),
  );
}

/** The share of its median size that an output is judged against at the least, if it passes through zero and if it does not. */
const [NEAR_ZERO, FAR_BELOW] = [0.02, 1e-3];

/** From an output's values at some candidates: its median size, and the least size that it is judged against. */
export function sizesOf(values: readonly number[]): { typical: number; least: number } {
  const typical = values.map((value) => Math.abs(value) || 0).sort((a, b) => a - b)[values.length >> 1] ?? 0;
  const hasOneSign = values.every((value) => value > 0) || values.every((value) => value < 0);
  return { typical, least: (hasOneSign ? FAR_BELOW : NEAR_ZERO) * typical };
}
