import type { Curve } from './curve.ts';
import type { Graph } from './graph.ts';
import type { Arithmetic, Node, Scalar } from './operations.ts';

export function nodeOf(graph: Graph, scalar: Scalar): Node {
  return graph.nodes[scalar];
}

/** The rows of a node whose operation is `table`. */
export function tableOf(graph: Graph, scalar: Scalar): Curve {
  return graph.tables[graph.nodes[scalar].value];
}

/** `roots` and all that they need, operands first. Nothing is listed for the sake of a node that is `closed`. */
export function nodesUnder(
  graph: Graph,
  roots: readonly Scalar[],
  closed?: (node: Scalar) => boolean,
): Scalar[] {
  const found = new Set(roots);
  for (const node of found)
    if (!closed?.(node)) for (const operand of graph.nodes[node].operands) found.add(operand);
  return [...found].sort((a, b) => a - b);
}

/** An operation on any operands, simplified as the graph's own methods do. */
export function rebuild(graph: Graph, operation: Arithmetic, operands: readonly Scalar[]): Scalar {
  const [a, b, c] = operands;
  switch (operation) {
    case 'mark':
      return a;
    case 'negate':
      return graph.negate(a);
    case 'add':
    case 'subtract':
    case 'multiply':
    case 'divide':
    case 'power':
      return graph[operation](a, b);
    case 'select':
      return graph.select(a, b, c);
    case '<':
    case '<=':
    case '==':
    case '!=':
      return graph.compare(operation, a, b);
    default:
      return graph.call(operation, ...operands);
  }
}

/** Copies `roots` to the graph `to`, with nodes replaced. Within one graph, whatever needs none of them stays. */
export function rewrite(
  from: Graph,
  roots: readonly Scalar[],
  to: Graph,
  replacements: ReadonlyMap<Scalar, Scalar>,
): Scalar[] {
  const copies = new Map(replacements);
  const copyOf = (node: Scalar): Scalar => copies.get(node) as Scalar;
  for (const node of nodesUnder(from, roots, (other) => replacements.has(other))) {
    if (copies.has(node)) continue;
    const { operation, operands, value } = from.nodes[node];
    if (from === to && operands.every((operand) => copyOf(operand) === operand)) copies.set(node, node);
    else if (operation === 'constant') copies.set(node, to.constant(value));
    else if (operation === 'table') copies.set(node, to.lookUp(from.tables[value], copyOf(operands[0])));
    else if (operation !== 'input' && operation !== 'external' && operation !== 'result')
      copies.set(node, rebuild(to, operation, operands.map(copyOf)));
    else if (from === to) copies.set(node, to.callAgain(node, operands.map(copyOf)));
    else throw new Error(`Node ${node}, an ${operation}, needs a replacement`);
  }
  return roots.map(copyOf);
}
