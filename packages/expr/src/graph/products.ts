import type { Graph } from './graph.ts';
import type { Scalar } from './operations.ts';

/** Pairs [θ, f], which stand for Σ θ f. */
type Products = (readonly [factor: Scalar, rest: Scalar])[];

const MOST_PRODUCTS = 32;

/** `root` as Σ θ f, where each θ needs only `leaves` and no f needs any of them; nothing if it is not written so. */
export function asProducts(graph: Graph, root: Scalar, leaves: readonly Scalar[]): Products | undefined {
  const { zero, one } = graph;
  const others = [...graph.nodes.keys()].filter(
    (node) => graph.nodes[node].operation === 'input' && !leaves.includes(node),
  );
  const known = new Map<Scalar, Products | undefined>();
  const expand = (node: Scalar): Products | undefined => {
    if (!graph.dependsOn([node], leaves)) return [[one, node]];
    if (!graph.dependsOn([node], others)) return [[node, one]];
    const { operation, operands } = graph.nodes[node];
    const parts = operands.map((operand) => {
      if (!known.has(operand)) known.set(operand, expand(operand));
      return known.get(operand);
    });
    if (parts.some((part) => !part || part.length > MOST_PRODUCTS)) return undefined;
    const [a, b, c] = parts as Products[];
    const negated = (list: Products): Products => list.map(([factor, rest]) => [factor, graph.negate(rest)]);
    if (operation === 'mark') return a;
    if (operation === 'negate') return negated(a);
    if (operation === 'add') return [...a, ...b];
    if (operation === 'subtract') return [...a, ...negated(b)];
    if (operation === 'multiply' || (operation === 'divide' && b.length === 1))
      return a.flatMap(([p, f]) =>
        b.map(([q, g]) => [graph[operation](p, q), graph[operation](f, g)] as const),
      );
    const [test] = operands;
    const byFactor = !graph.dependsOn([test], others);
    if (operation !== 'select' || (!byFactor && graph.dependsOn([test], leaves))) return undefined;
    return [b, c].flatMap((list, branch): Products => {
      const only = (value: Scalar): Scalar =>
        branch === 0 ? graph.select(test, value, zero) : graph.select(test, zero, value);
      return list.map(([factor, rest]) => (byFactor ? [only(factor), rest] : [factor, only(rest)]));
    });
  };
  return expand(root);
}
