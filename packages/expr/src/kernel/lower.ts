import type { Graph } from '../graph/graph.ts';
import { ARITHMETIC, type Scalar } from '../graph/operations.ts';
import { Builder } from './builder.ts';
import { ELEMENTARY } from './elementary.ts';
import { loopOf, UNIFORM, Value } from './program.ts';

/** Each vector formula is some 50 instructions; past this many, calls keep the code compilable. */
const MOST_FORMULAS = 500;

/** 1 for the nodes that decide a jump, where the last bit matters: floor(x / h) needs x / h. */
function decisiveNodes(graph: Graph, needed: Uint8Array): Uint8Array {
  const jumps: Scalar[] = [];
  for (let id = needed.indexOf(1); id >= 0; id = needed.indexOf(1, id + 1)) {
    const { operation, operands } = graph.nodes[id];
    const compares = operation in COMPARISONS && !operands.includes(graph.zero);
    if (compares || ['floor', 'ceil', 'table'].includes(operation)) jumps.push(id);
  }
  return graph.reachable(jumps);
}

const COMPARISONS = { '<': true, '<=': true, '==': true, '!=': true };

/** The vector values of `outputs`, given those of the inputs. */
export function lower(
  graph: Graph,
  outputs: readonly Scalar[],
  inputValue: (input: Scalar) => Value,
): Value[] {
  const b = new Builder();
  const needed = graph.reachable(outputs);
  const decisive = decisiveNodes(graph, needed);
  const values = new Map<Scalar, Value>();
  const masks = new Map<Value, Value>();
  const reciprocals = new Map<Value, Value>();
  let formulas = 0;

  function quotient(x: Value, y: Value): Value {
    if (loopOf(y) >= loopOf(x)) return b.divide(x, y);
    const reciprocal = reciprocals.get(y) ?? b.divide(1, y);
    reciprocals.set(y, reciprocal);
    return b.multiply(x, reciprocal);
  }

  function lowerNode(id: Scalar): Value {
    const { operation, operands, value } = graph.nodes[id];
    const args = operands.map((operand) => values.get(operand) as Value);
    const [x, y, z] = args;
    switch (operation) {
      case 'constant':
        return b.value(value);
      case 'input':
        return inputValue(id);
      case 'mark':
        return x;
      case 'table':
        return new Value({ kind: 'lanes', scalar: graph.tables[value].at }, args);
      case 'external':
        return new Value({ kind: 'external', callback: graph.callbacks[value] }, args);
      case 'result':
        return new Value({ kind: 'result', position: value }, args);
      case 'add':
      case 'subtract':
      case 'multiply':
      case 'negate':
      case 'sqrt':
      case 'abs':
      case 'floor':
      case 'ceil':
        return b.apply(operation, x, y);
      case 'divide':
        return decisive[id] ? b.divide(x, y) : quotient(x, y);
      case '<':
      case '<=':
      case '==':
      case '!=': {
        const mask = b.apply(operation, x, y);
        const truth = b.apply('and', mask, 1);
        masks.set(truth, mask);
        return truth;
      }
      case 'select': {
        const mask = masks.get(x) ?? b.apply('!=', x, 0);
        if (operands[1] === graph.zero) return b.apply('andNot', z, mask);
        if (operands[2] === graph.zero) return b.apply('and', y, mask);
        return b.apply('blend', y, z, mask);
      }
      // A mask is a NaN, so these three pass a NaN on.
      case 'min':
      case 'max':
        return b.apply('or', b.apply(operation === 'min' ? 'lesser' : 'greater', x, y), b.apply('!=', y, y));
      case 'sign': {
        const above = b.apply('and', b.apply('<', 0, x), 1);
        const below = b.apply('and', b.apply('<', x, 0), -1);
        return b.apply('or', b.apply('or', above, below), b.apply('!=', x, x));
      }
      default: {
        const formula = ELEMENTARY[operation];
        const repeated = args.some((arg) => arg.level !== UNIFORM);
        if (formula && repeated && formulas++ < MOST_FORMULAS) return formula(b, x, y);
        return new Value({ kind: 'lanes', scalar: ARITHMETIC[operation] }, args);
      }
    }
  }

  for (let id = needed.indexOf(1); id >= 0; id = needed.indexOf(1, id + 1)) {
    values.set(id, lowerNode(id));
  }
  return outputs.map((output) => values.get(output) as Value);
}
