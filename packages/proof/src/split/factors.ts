import { Graph, type Scalar } from '@cggl/expr';
import { nodeOf } from '@cggl/expr/internal';
import { remembered } from '@cggl/fem/internal';

/** A product of functions of the parameters, over another. Nothing cancels, so that 0 / 0 stays undefined. */
export interface Factor {
  readonly above: readonly Scalar[];
  readonly below: readonly Scalar[];
}

export const UNIT: Factor = { above: [], below: [] };

/** A longer product is taken whole. */
const MOST_ATOMS = 32;
/** How far a sum is searched for terms that only differ in their order. */
const DEEPEST_SUM = 12;

export function times(a: Factor, b: Factor): Factor {
  return { above: [...a.above, ...b.above], below: [...a.below, ...b.below] };
}

export function inverse({ above, below }: Factor): Factor {
  return { above: below, below: above };
}

/** Functions of the parameters alone, on a graph of their own. */
export class Factors {
  readonly graph = new Graph();
  readonly parameters: readonly Scalar[];
  readonly #products = new Map<Scalar, { scale: number; factor: Factor }>();
  readonly #sums = new Map<string, number>();
  readonly #atoms = new Map<Scalar, number>();

  constructor(count: number) {
    this.parameters = Array.from({ length: count }, () => this.graph.input());
  }

  /** A node as a number times a factor. */
  product(node: Scalar): { scale: number; factor: Factor } {
    return remembered(this.#products, node, () => {
      const { operation, operands, value } = nodeOf(this.graph, node);
      const whole = { scale: 1, factor: { above: [node], below: [] } };
      if (operation === 'constant') return { scale: value, factor: UNIT };
      if (operation !== 'negate' && operation !== 'multiply' && operation !== 'divide') return whole;
      const [a, b = { scale: -1, factor: UNIT }] = operands.map((operand) => this.product(operand));
      const divides = operation === 'divide';
      const factor = times(a.factor, divides ? inverse(b.factor) : b.factor);
      if (factor.above.length + factor.below.length > MOST_ATOMS) return whole;
      return { scale: divides ? a.scale / b.scale : a.scale * b.scale, factor };
    });
  }

  /** Factors with one key are the same function, whatever the order of their sums and products. */
  key({ above, below }: Factor): string {
    return [above, below].map((atoms) => atoms.map((atom) => this.#atom(atom)).sort()).join('/');
  }

  node({ above, below }: Factor): Scalar {
    const { graph } = this;
    const product = (atoms: readonly Scalar[]): Scalar =>
      atoms.reduce((total, atom) => graph.multiply(total, atom), graph.one);
    return graph.divide(product(above), product(below));
  }

  /** A number for each atom. Sums of the same terms share one, as the two halves of R·D·Rᵀ must. */
  #atom(atom: Scalar): number {
    return remembered(this.#atoms, atom, () => {
      const terms: string[] = [];
      const collect = (node: Scalar, sign: number, depth: number): void => {
        const { operation, operands } = nodeOf(this.graph, node);
        if (depth < DEEPEST_SUM && (operation === 'add' || operation === 'subtract')) {
          collect(operands[0], sign, depth + 1);
          collect(operands[1], operation === 'add' ? sign : -sign, depth + 1);
        } else if (node !== atom) {
          const { scale, factor } = this.product(node);
          terms.push(`${sign * scale}*${this.key(factor)}`);
        }
      };
      collect(atom, 1, 0);
      return terms.length === 0 ? atom : remembered(this.#sums, terms.sort().join(' '), () => atom);
    });
  }
}
