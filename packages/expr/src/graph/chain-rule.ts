import type { Graph } from './graph.ts';
import type { Operation, Scalar } from './operations.ts';

/**
 * Roots and powers below 1 have an infinite slope at zero. It is taken as 0 there, which is the
 * limit for the products in which they occur (|g|·g, u·√u) and keeps Newton's first step finite.
 */
function zeroAtOrigin(graph: Graph, x: Scalar, slope: Scalar): Scalar {
  return graph.select(graph.compare('==', x, graph.zero), graph.zero, slope);
}

/** The derivative of `node` = f(x) by x. */
function unarySlope(graph: Graph, operation: Operation, node: Scalar, x: Scalar): Scalar {
  const { one } = graph;
  const square = (a: Scalar): Scalar => graph.multiply(a, a);
  const over = (top: number, bottom: Scalar): Scalar => graph.divide(graph.constant(top), bottom);
  switch (operation) {
    case 'exp':
      return node;
    case 'log':
      return over(1, x);
    case 'log10':
      return over(Math.LOG10E, x);
    case 'sqrt':
      return zeroAtOrigin(graph, x, over(0.5, node));
    case 'cbrt':
      return zeroAtOrigin(graph, x, over(1 / 3, square(node)));
    case 'abs':
      return graph.call('sign', x);
    case 'sin':
      return graph.call('cos', x);
    case 'cos':
      return graph.negate(graph.call('sin', x));
    case 'tan':
      return graph.add(one, square(node));
    case 'asin':
    case 'acos':
      return over(operation === 'asin' ? 1 : -1, graph.call('sqrt', graph.subtract(one, square(x))));
    case 'atan':
      return over(1, graph.add(one, square(x)));
    case 'sinh':
      return graph.call('cosh', x);
    case 'cosh':
      return graph.call('sinh', x);
    case 'tanh':
      return graph.subtract(one, square(node));
    case 'erf':
      return graph.multiply(
        graph.constant(2 / Math.sqrt(Math.PI)),
        graph.call('exp', graph.negate(square(x))),
      );
    default:
      throw new Error(`No derivative is known for ${operation}`);
  }
}

function powerRule(graph: Graph, node: Scalar, dx: Scalar, dp: Scalar): Scalar {
  const { zero, one } = graph;
  const [x, p] = graph.nodes[node].operands;
  let change = zero;
  if (dx !== zero) {
    const slope = graph.multiply(p, graph.power(x, graph.subtract(p, one)));
    const steep = graph.compare('<', p, one);
    change = graph.multiply(graph.select(steep, zeroAtOrigin(graph, x, slope), slope), dx);
  }
  if (dp === zero) return change;
  const slope = zeroAtOrigin(graph, x, graph.multiply(node, graph.call('log', x)));
  return graph.add(change, graph.multiply(slope, dp));
}

/** The derivative of a node, given `changes`, the derivatives of its operands. */
export function chainRule(graph: Graph, node: Scalar, changes: readonly Scalar[]): Scalar {
  const { operation, operands, value } = graph.nodes[node];
  const [a, b] = operands;
  const [da, db, dc] = changes;
  switch (operation) {
    case 'mark':
      return da;
    case 'table':
      return graph.multiply(graph.lookUp(graph.tables[value].slope, a), da);
    case 'negate':
      return graph.negate(da);
    case 'add':
      return graph.add(da, db);
    case 'subtract':
      return graph.subtract(da, db);
    case 'multiply':
      return graph.dot([da, a], [b, db]);
    case 'divide':
      return graph.divide(graph.subtract(da, graph.multiply(node, db)), b);
    case 'power':
      return powerRule(graph, node, da, db);
    case 'select':
      return graph.select(a, db, dc);
    case 'min':
      return graph.select(graph.compare('<=', a, b), da, db);
    case 'max':
      return graph.select(graph.compare('>=', a, b), da, db);
    case 'atan2': {
      const squaredRadius = graph.dot(operands, operands);
      const turn = graph.subtract(graph.multiply(b, da), graph.multiply(a, db));
      return zeroAtOrigin(graph, squaredRadius, graph.divide(turn, squaredRadius));
    }
    case '<':
    case '<=':
    case '==':
    case '!=':
    case 'sign':
    case 'floor':
    case 'ceil':
      return graph.zero;
    default:
      return graph.multiply(unarySlope(graph, operation, node, a), da);
  }
}
