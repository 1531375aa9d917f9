import type { Graph } from './graph.ts';
import type { Scalar } from './operations.ts';

/** A node that is constant between the levels of another, as a comparison or `floor` is. */
export interface Step {
  readonly step: Scalar;
  /** The step changes as this passes zero, or a whole number. */
  readonly level: Scalar;
}

/** The steps that `nodes` need. Tests for equality are left out, since they differ on no interval. */
export function stepsOf(graph: Graph, nodes: readonly Scalar[]): Step[] {
  const needed = graph.reachable(nodes);
  const steps: Step[] = [];
  for (let step = needed.indexOf(1); step >= 0; step = needed.indexOf(1, step + 1)) {
    const { operation, operands } = graph.nodes[step];
    const [a, b] = operands;
    if (operation === '<' || operation === '<=') steps.push({ step, level: graph.subtract(a, b) });
    else if (['sign', 'floor', 'ceil'].includes(operation)) steps.push({ step, level: a });
  }
  return steps;
}
