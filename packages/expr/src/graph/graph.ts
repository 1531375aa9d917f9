import { Callback } from './callback.ts';
import { chainRule } from './chain-rule.ts';
import type { Curve } from './curve.ts';
import { Evaluator } from './evaluator.ts';
import {
  ARITHMETIC,
  type Arithmetic,
  type Comparison,
  type ExternalFunction,
  FUNCTIONS,
  type FunctionName,
  type Node,
  type Operation,
  type Scalar,
} from './operations.ts';

/** Whole and half-integer powers up to this size become products. */
const LARGEST_EXPANDED_POWER = 32;

const STEPS: ReadonlySet<Operation> = new Set(['<', '<=', '==', '!=', 'sign', 'floor', 'ceil']);

/**
 * Scalar expressions as a graph in which equal expressions are one node. Building folds constants
 * and drops zeros and ones. A node's id is larger than those of its operands.
 */
export class Graph {
  /** @internal */
  readonly nodes: Node[] = [];
  /** @internal */
  readonly callbacks: Callback[] = [];
  /** @internal */
  readonly tables: Curve[] = [];
  readonly #ids = new Map<string | number, Scalar>();
  readonly #functions = new Map<ExternalFunction, Map<string, Callback>>();
  readonly #derivatives = new Map<Scalar, Map<Scalar, Scalar>>();

  readonly zero: Scalar = this.constant(0);
  readonly one: Scalar = this.constant(1);
  readonly #minusOne: Scalar = this.constant(-1);

  /** The number of nodes. */
  get size(): number {
    return this.nodes.length;
  }

  constant(value: number): Scalar {
    return this.#ids.get(value) ?? this.#append('constant', [], value, value);
  }

  /** A fresh leaf. */
  input(): Scalar {
    return this.#append('input', []);
  }

  /** A fresh copy of `a` that nothing is simplified through, so that one can differentiate by it. */
  mark(a: Scalar): Scalar {
    return this.#append('mark', [a]);
  }

  constantValue(a: Scalar): number | undefined {
    const node = this.nodes[a];
    return node.operation === 'constant' ? node.value : undefined;
  }

  add(a: Scalar, b: Scalar): Scalar {
    if (a === this.zero) return b;
    if (b === this.zero) return a;
    if (this.#isNegation(b)) return this.subtract(a, this.negate(b));
    if (this.#isNegation(a)) return this.subtract(b, this.negate(a));
    return this.#apply('add', a < b ? [a, b] : [b, a]);
  }

  subtract(a: Scalar, b: Scalar): Scalar {
    if (b === this.zero) return a;
    if (a === this.zero) return this.negate(b);
    if (a === b && this.constantValue(a) === undefined) return this.zero;
    if (this.#isNegation(b)) return this.add(a, this.negate(b));
    if (this.#isNegation(a)) return this.negate(this.add(this.negate(a), b));
    return this.#apply('subtract', [a, b]);
  }

  multiply(a: Scalar, b: Scalar): Scalar {
    if (a > b) return this.multiply(b, a);
    // 0, 1 and −1 have the lowest ids.
    if (a === this.zero) return a;
    if (a === this.one) return b;
    if (a === this.#minusOne) return this.negate(b);
    if (this.#isNegation(a)) return this.negate(this.multiply(this.negate(a), b));
    if (this.#isNegation(b)) return this.negate(this.multiply(a, this.negate(b)));
    return this.#apply('multiply', [a, b]);
  }

  divide(a: Scalar, b: Scalar): Scalar {
    if (b === this.one || (a === this.zero && b !== this.zero)) return a;
    if (b === this.#minusOne) return this.negate(a);
    if (this.#isNegation(a)) return this.negate(this.divide(this.negate(a), b));
    return this.#apply('divide', [a, b]);
  }

  negate(a: Scalar): Scalar {
    return this.#isNegation(a) ? this.nodes[a].operands[0] : this.#apply('negate', [a]);
  }

  sum(terms: readonly Scalar[]): Scalar {
    return terms.reduce((total, term) => this.add(total, term), this.zero);
  }

  dot(a: readonly Scalar[], b: readonly Scalar[]): Scalar {
    if (a.length !== b.length) throw new Error(`dot of lengths ${a.length} and ${b.length}`);
    return this.sum(a.map((factor, i) => this.multiply(factor, b[i])));
  }

  power(a: Scalar, b: Scalar): Scalar {
    const exponent = this.constantValue(b) ?? Number.NaN;
    const size = Math.abs(exponent);
    const expands = Number.isInteger(2 * size) && size <= LARGEST_EXPANDED_POWER;
    if (!expands || this.constantValue(a) !== undefined) return this.#apply('power', [a, b]);
    let product = Number.isInteger(size) ? this.one : this.call('sqrt', a);
    for (let bits = Math.floor(size), square = a; bits > 0; bits >>= 1) {
      if (bits & 1) product = this.multiply(product, square);
      if (bits > 1) square = this.multiply(square, square);
    }
    return exponent < 0 ? this.divide(this.one, product) : product;
  }

  /** At a tie, `min` and `max` have the derivative of their first argument. */
  call(name: FunctionName, ...args: Scalar[]): Scalar {
    if (FUNCTIONS[name] !== args.length) {
      throw new Error(`There is no function ${name} of ${args.length} arguments`);
    }
    return this.#apply(name, args);
  }

  /** 1 where the comparison holds, otherwise 0. */
  compare(operator: Comparison, a: Scalar, b: Scalar): Scalar {
    if (operator === '>') return this.#apply('<', [b, a]);
    if (operator === '>=') return this.#apply('<=', [b, a]);
    const commutes = operator === '==' || operator === '!=';
    return this.#apply(operator, commutes && a > b ? [b, a] : [a, b]);
  }

  /** `a` where `condition` ≠ 0, otherwise `b`. A NaN in the other branch does no harm. */
  select(condition: Scalar, a: Scalar, b: Scalar): Scalar {
    const known = this.constantValue(condition);
    if (known !== undefined) return known !== 0 ? a : b;
    return a === b ? a : this.#apply('select', [condition, a, b]);
  }

  /** @internal A table's value at `a`. */
  lookUp(curve: Curve, a: Scalar): Scalar {
    const known = this.constantValue(a);
    if (known !== undefined) return this.constant(curve.at(known));
    if (!this.tables.includes(curve)) this.tables.push(curve);
    return this.#intern('table', [a], this.tables.indexOf(curve));
  }

  /** The `count` results of a pure JavaScript function. Its derivatives are central differences. */
  external(fn: ExternalFunction, args: readonly Scalar[], count: number): Scalar[] {
    const shapes = this.#functions.get(fn) ?? new Map<string, Callback>();
    const shape = `${args.length} ${count}`;
    const callback = shapes.get(shape) ?? Callback.of(fn, args.length, count);
    this.#functions.set(fn, shapes.set(shape, callback));
    return Array.from({ length: count }, (_, i) => this.#result(callback, [...args], i));
  }

  /**
   * The derivative of `a` by an input or a mark, which is treated as an independent leaf. It is
   * `zero` where `a` does not depend on it. The infinite slope of a root at 0 is taken as 0.
   */
  derivative(a: Scalar, by: Scalar): Scalar {
    const kind = this.nodes[by].operation;
    if (kind !== 'input' && kind !== 'mark') {
      throw new Error('A derivative is taken by an input or a mark');
    }
    const known = this.#derivatives.get(by) ?? new Map([[by, this.one]]);
    this.#derivatives.set(by, known);
    const changeOf = (node: Scalar): Scalar => known.get(node) ?? this.zero;
    const pending = [a];
    while (pending.length > 0) {
      const node = pending[pending.length - 1];
      if (node > by && !known.has(node)) {
        const operands = this.#arguments(node);
        const waiting = pending.length;
        for (const operand of operands) {
          if (operand > by && !known.has(operand)) pending.push(operand);
        }
        if (pending.length > waiting) continue;
        known.set(node, this.#differentiate(node, operands.map(changeOf)));
      }
      pending.pop();
    }
    return changeOf(a);
  }

  /** Whether any of `nodes` needs any of `leaves`, which may be marks. */
  dependsOn(nodes: readonly Scalar[], leaves: readonly Scalar[]): boolean {
    const needed = this.reachable(nodes);
    return leaves.some((leaf) => needed[leaf] === 1);
  }

  /** Whether any of `nodes` may jump as `leaves` vary, which their derivatives do not show. */
  jumpsWith(nodes: readonly Scalar[], leaves: readonly Scalar[]): boolean {
    const needed = this.reachable(nodes);
    const switches = this.nodes.flatMap(({ operation, operands, value }, id) => {
      if (!needed[id]) return [];
      if (operation === 'table') return this.tables[value].jumps.length > 0 ? operands : [];
      return operation === 'select' ? [operands[0]] : STEPS.has(operation) ? operands : [];
    });
    return this.dependsOn(switches, leaves);
  }

  /** 1 at the id of each of `nodes` and of every node that they need. */
  reachable(nodes: readonly Scalar[]): Uint8Array {
    const needed = new Uint8Array(this.size);
    const pending = [...nodes];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (needed[node]) continue;
      needed[node] = 1;
      for (const operand of this.nodes[node].operands) pending.push(operand);
    }
    return needed;
  }

  /** The values of `nodes` at one point. `inputValue` is asked only for inputs that they need. */
  evaluate(nodes: readonly Scalar[], inputValue: (input: Scalar) => number): number[] {
    const evaluator = new Evaluator(this, nodes);
    for (const input of evaluator.inputs) evaluator.values[input] = inputValue(input);
    return evaluator.run();
  }

  /** @internal An external call, or one of its results, with other operands. */
  callAgain(node: Scalar, operands: readonly Scalar[]): Scalar {
    return this.#intern(this.nodes[node].operation, operands, this.nodes[node].value);
  }

  /** The operands of a node; for a result, those of its call. */
  #arguments(node: Scalar): readonly Scalar[] {
    const { operation, operands } = this.nodes[node];
    return operation === 'result' ? this.nodes[operands[0]].operands : operands;
  }

  #differentiate(node: Scalar, changes: readonly Scalar[]): Scalar {
    if (changes.every((change) => change === this.zero)) return this.zero;
    const { operation, operands, value: position } = this.nodes[node];
    if (operation !== 'result') return chainRule(this, node, changes);
    const call = this.nodes[operands[0]];
    const slopes = changes.map((change, k) =>
      change === this.zero
        ? this.zero
        : this.#result(this.callbacks[call.value].partial(k), call.operands, position),
    );
    return this.dot(slopes, changes);
  }

  #result(callback: Callback, args: readonly Scalar[], position: number): Scalar {
    let index = this.callbacks.indexOf(callback);
    if (index < 0) index = this.callbacks.push(callback) - 1;
    return this.#intern('result', [this.#intern('external', args, index)], position);
  }

  #isNegation(a: Scalar): boolean {
    return this.nodes[a].operation === 'negate';
  }

  #apply(operation: Arithmetic, operands: readonly Scalar[]): Scalar {
    if (operands.some((operand) => this.nodes[operand].operation !== 'constant')) {
      return this.#intern(operation, operands, 0);
    }
    const values = operands.map((operand) => this.nodes[operand].value);
    return this.constant(ARITHMETIC[operation](...values));
  }

  #intern(operation: Operation, operands: readonly Scalar[], value: number): Scalar {
    let key = `${operation} ${value}`;
    for (const operand of operands) key += ` ${operand}`;
    return this.#ids.get(key) ?? this.#append(operation, operands, value, key);
  }

  #append(
    operation: Operation,
    operands: readonly Scalar[],
    value: number = 0,
    key?: string | number,
  ): Scalar {
    const id = this.nodes.push({ operation, operands, value }) - 1;
    if (key !== undefined) this.#ids.set(key, id);
    return id;
  }
}
