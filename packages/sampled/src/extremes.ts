import type { Workspace } from '@cggl/linalg/internal';
import type { PointGroup } from './check.ts';
import { Points, type Situation, type Sizes } from './points.ts';

export type Range = [low: number, high: number];

/** The least and the greatest value of one expression at some points. Both are NaN if any value is. */
export function extremesOf(
  workspace: Workspace,
  groups: readonly PointGroup[],
  { parameters }: Sizes,
): (situation: Situation) => Range {
  const kernels = groups.map((group) => {
    const points = new Points(workspace, group, { parameters, states: 1 });
    return points.compile(points.expressions);
  });
  return (situation) => {
    let [low, high] = [Infinity, -Infinity];
    for (let k = 0; k < kernels.length; k++) {
      const first = kernels[k](situation);
      const { f64 } = workspace;
      for (let at = first, end = first + groups[k].count; at < end; at++) {
        low = Math.min(low, f64[at]);
        high = Math.max(high, f64[at]);
      }
    }
    return [low, high];
  };
}
