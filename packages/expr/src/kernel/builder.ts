import { type Action, type ScalarFunction, Value } from './program.ts';
import { integer, join, VECTOR, vectorConstant } from './wasm.ts';

/** A value, a double, or the bits of one. */
export type Operand = Value | number | bigint;

const ACTIONS = Object.fromEntries(
  Object.entries(VECTOR).map(([name, code]) => [name, { kind: 'compute', code }]),
) as Record<keyof typeof VECTOR, Action>;

/** Writes vector formulas as values, sharing their constants. */
export class Builder {
  readonly #constants = new Map<number | bigint, Value>();

  value(operand: Operand): Value {
    if (typeof operand === 'object') return operand;
    let constant = this.#constants.get(operand);
    if (!constant) {
      constant = new Value({ kind: 'compute', code: vectorConstant(operand) }, []);
      this.#constants.set(operand, constant);
    }
    return constant;
  }

  apply(name: keyof typeof VECTOR, a: Operand, b?: Operand, c?: Operand): Value {
    const operands = [this.value(a)];
    if (b !== undefined) operands.push(this.value(b));
    if (c !== undefined) operands.push(this.value(c));
    return new Value(ACTIONS[name], operands);
  }

  add(a: Operand, b: Operand): Value {
    return this.apply('add', a, b);
  }

  subtract(a: Operand, b: Operand): Value {
    return this.apply('subtract', a, b);
  }

  multiply(a: Operand, b: Operand): Value {
    return this.apply('multiply', a, b);
  }

  divide(a: Operand, b: Operand): Value {
    return this.apply('divide', a, b);
  }

  /** NaN stays NaN. */
  clamp(a: Value, low: number, high: number): Value {
    return this.apply('lesser', this.apply('greater', a, low), high);
  }

  shift(direction: 'shiftLeft' | 'shiftRight', a: Value, bits: number): Value {
    return new Value({ kind: 'compute', code: join(integer(bits), VECTOR[direction]) }, [a]);
  }

  /** Σ cᵢ xⁱ by Horner's rule in x², which halves the chain of products and needs few registers. */
  polynomial(coefficients: readonly number[], x: Value, square: Value): Value {
    const pairs: Value[] = [];
    for (let i = 0; i < coefficients.length; i += 2) {
      const [low, high] = coefficients.slice(i, i + 2);
      pairs.push(high === undefined ? this.value(low) : this.add(low, this.multiply(high, x)));
    }
    return pairs.reduceRight((total, pair) => this.add(pair, this.multiply(total, square)));
  }

  /** `fast`, except in the rare lanes where `mask` is set, which get `scalar` of `args`. */
  repair(fast: Value, mask: Value, scalar: ScalarFunction, ...args: Value[]): Value {
    // `fast` stays out of the branch, which leaves the engine free to interleave several formulas.
    const patch = new Value({ kind: 'patch', scalar }, [mask, ...args]);
    return this.apply('or', this.apply('andNot', fast, mask), patch);
  }
}
