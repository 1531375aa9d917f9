import type { Graph } from './graph.ts';
import type { Scalar } from './operations.ts';

function neverNegative(graph: Graph, a: Scalar, known: Map<Scalar, boolean>): boolean {
  const { operation, operands, value } = graph.nodes[a];
  if (operation === 'constant') return value >= 0;
  if (['abs', 'sqrt', 'exp', 'cosh'].includes(operation)) return true;
  if (!['add', 'multiply', 'divide'].includes(operation)) return false;
  if (operation === 'multiply' && operands[0] === operands[1]) return true;
  const result = known.get(a) ?? operands.every((operand) => neverNegative(graph, operand, known));
  known.set(a, result);
  return result;
}

/**
 * The factors that vary with `leaves` and at whose zeros `terms` may be infinite: those of divisors, of logarithms
 * and of negative powers. Each is given as zero wherever a `select` discards it. Those of one sign are left out.
 */
export function denominators(graph: Graph, terms: readonly Scalar[], leaves: readonly Scalar[]): Scalar[] {
  const { zero, one } = graph;
  const used = new Map<Scalar, Scalar>(terms.map((term) => [term, one]));
  const divides = new Map<Scalar, Scalar>();
  const include = (where: Map<Scalar, Scalar>, node: Scalar, condition: Scalar): void => {
    const other = where.get(node) ?? condition;
    const either = other === one || condition === one ? one : graph.call('max', other, condition);
    where.set(node, other === condition ? other : either);
  };
  const known = new Map<Scalar, boolean>();
  const found: Scalar[] = [];
  // Ids fall from a node to its operands, so each node's conditions are complete when it is reached.
  for (let id = Math.max(...terms); id >= 0; id--) {
    const condition = used.get(id);
    if (condition === undefined || leaves.includes(id)) {
      if (divides.has(id)) found.push(graph.select(divides.get(id) as Scalar, id, zero));
      continue;
    }
    const { operation, operands } = graph.nodes[id];
    const [a, b] = operands;
    operands.forEach((operand, k) => {
      const chosen = operation === 'select' && k > 0 ? graph.compare(k === 1 ? '!=' : '==', a, zero) : one;
      include(used, operand, graph.multiply(condition, chosen));
    });
    if (operation === 'divide') include(divides, b, condition);
    if (operation === 'log' || operation === 'log10') include(divides, a, condition);
    if (operation === 'power') include(divides, a, graph.multiply(condition, graph.compare('<', b, zero)));
    if (operation === 'tan' && graph.dependsOn([a], leaves))
      found.push(graph.select(condition, graph.call('cos', a), zero));
    const dividing = divides.get(id) ?? zero;
    if (dividing === zero) continue;
    if (operation === 'multiply' || operation === 'negate')
      for (const operand of operands) include(divides, operand, dividing);
    else if (operation === 'divide' || operation === 'power') include(divides, a, dividing);
    else if (!neverNegative(graph, id, known) && graph.dependsOn([id], leaves))
      found.push(graph.select(dividing, id, zero));
  }
  return found.filter((factor) => factor !== zero);
}
