import type { Graph } from '../graph/graph.ts';
import type { Scalar } from '../graph/operations.ts';

const records = new WeakMap<Graph, Map<string, readonly Scalar[]>>();

/** Notes a scalar under `grad`, or a vector under `div`. The result does not show whether they jump. */
export function noteDifferentiated(graph: Graph, row: readonly Scalar[]): void {
  records.set(graph, (records.get(graph) ?? new Map()).set(row.join(), row));
}

/** What expressions have put under `grad` or `div` on a graph so far. */
export function differentiatedOn(graph: Graph): (readonly Scalar[])[] {
  return [...(records.get(graph)?.values() ?? [])];
}
