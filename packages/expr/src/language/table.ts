import type { Curve } from '../graph/curve.ts';
import { Graph } from '../graph/graph.ts';
import type { Scalar } from '../graph/operations.ts';
import type { Scope } from './scope.ts';

/** The most rows that are written out as ramps: where each point pays for them, and where only each solve does. */
const [AT_EACH_POINT, ONCE] = [100, 3000];

/** Stored proofs know a table of up to this many rows by its ramps, so their signatures are spelt on such a graph. */
export class RampGraph extends Graph {
  readonly mostRows = 5000;
}

/**
 * A sum of ramps and steps, so that nothing but a jump looks like one. At a row the slope is that of the next piece, and
 * at the last row that of the last.
 */
function ramps(graph: Graph, { points, values }: Curve, argument: Scalar): Scalar {
  // The sum starts at the smallest value, which would otherwise be lost in the rounding of the large ones.
  const origin = values.reduce((best, value, k) => (Math.abs(value) < Math.abs(values[best]) ? k : best), 0);
  const pieces = Array.from(points.subarray(1), (end, k) => {
    const [start, rise] = [points[k], values[k + 1] - values[k]];
    if (start === end) {
      const side = graph.compare(k < origin ? '<=' : '>', argument, graph.constant(end));
      return graph.multiply(graph.constant(k < origin ? -rise : rise), side);
    }
    const above = graph.call('max', argument, graph.constant(start));
    const ends = k === points.length - 2 ? [above, graph.constant(end)] : [graph.constant(end), above];
    const run = graph.subtract(graph.call('min', ...ends), graph.constant(k < origin ? end : start));
    return graph.multiply(graph.constant(rise / (end - start)), run);
  });
  return graph.add(graph.constant(values[origin]), graph.sum(pieces));
}

/**
 * A short table is written out, which kernels run faster and proofs can read. One of the time is always looked up, so
 * that other rows give the same graph.
 */
export function interpolate(graph: Graph, scope: Scope, curve: Curve, argument: Scalar): Scalar {
  const { t, x, normal, fields, regions } = scope;
  const uses = (leaves: readonly Scalar[]): boolean =>
    graph.dependsOn(
      [argument],
      leaves.filter((leaf) => graph.constantValue(leaf) === undefined),
    );
  const jets = Object.values(fields).flatMap(({ value, gradient }) => [...value, ...gradient]);
  const usual = uses([...x, ...normal, ...jets, ...Object.values(regions)]) ? AT_EACH_POINT : ONCE;
  const most = graph instanceof RampGraph ? graph.mostRows : usual;
  const isLookedUp = curve.points.length > most || (t !== undefined && uses([t]));
  return isLookedUp ? graph.lookUp(curve, argument) : ramps(graph, curve, argument);
}
