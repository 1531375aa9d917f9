import { SolveError } from '@cggl/core';
import { nodalLayout, type ParameterValues, type Problem, solve } from '@cggl/fem';
import ndarray, { type NdArray } from 'ndarray';
import { formatParameters } from '../format.ts';
import type { Progress } from '../progress.ts';

/** Full solutions at `points`, as [points, nodal values]. */
export async function takeSnapshots(
  problem: Problem,
  points: readonly ParameterValues[],
  progress: Progress,
): Promise<NdArray<Float64Array>> {
  const { size } = nodalLayout(problem);
  const data = new Float64Array(points.length * size);
  for (const [index, point] of points.entries()) {
    progress.update('snapshots', index, points.length);
    try {
      data.set(solve(problem, point).values, index * size);
    } catch (error) {
      throw error instanceof SolveError
        ? new SolveError(`at ${formatParameters(point)}: ${error.message}`)
        : error;
    }
  }
  return ndarray(data, [points.length, size]);
}
