import type { Graph } from '../graph/graph.ts';
import type { Scalar } from '../graph/operations.ts';

/**
 * Linear between rows, whose arguments rise, and constant beyond them. It is a sum of ramps, so that nothing in it
 * looks like a jump. At a row the slope is that of the next stretch, and at the last row that of the last.
 */
export function interpolate(graph: Graph, rows: readonly (readonly number[])[], argument: Scalar): Scalar {
  // The sum starts at the smallest value, which would otherwise be lost in the rounding of the large ones.
  const origin = rows.reduce(
    (best, [, value], k) => (Math.abs(value) < Math.abs(rows[best][1]) ? k : best),
    0,
  );
  const ramps = rows.slice(1).map(([end, last], k) => {
    const [start, first] = rows[k];
    const above = graph.call('max', argument, graph.constant(start));
    const ends = k === rows.length - 2 ? [above, graph.constant(end)] : [graph.constant(end), above];
    const run = graph.subtract(graph.call('min', ...ends), graph.constant(k < origin ? end : start));
    return graph.multiply(graph.constant((last - first) / (end - start)), run);
  });
  return graph.add(graph.constant(rows[origin][1]), graph.sum(ramps));
}
