import type { ParameterValues, Problem } from '@cggl/fem';
import { computeSnapshots } from '@cggl/rom';
import type { NdArray } from 'ndarray';
import type { Progress } from '../progress.ts';

/** Full solutions at `points`, as [points, nodal values]. */
export async function takeSnapshots(
  problem: Problem,
  points: readonly ParameterValues[],
  progress: Progress,
): Promise<NdArray<Float64Array>> {
  progress.update('snapshots', 0, points.length);
  return computeSnapshots(problem, points, (done) => progress.update('snapshots', done, points.length));
}
