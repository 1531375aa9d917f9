import type { Graph, Scalar } from '@cggl/expr';
import { buildPointwise } from './pointwise.ts';
import type { Point, Pointwise } from './problem.ts';

/** A displacement on a graph. It sees the unmoved position, the regions and the parameters. */
export function buildDisplacement(
  graph: Graph,
  { x, parameters, regions }: Pick<Point<Scalar>, 'x' | 'parameters' | 'regions'>,
  displacement: Pointwise,
  what = 'the displacement of the mesh',
): Scalar[] {
  const point = { x, parameters, regions, normal: x.map(() => graph.zero), fields: {} };
  return buildPointwise(graph, point, displacement, x.length, what);
}
