// Norms, as users write them: norm(a), abs(a), or the root of a sum of squares and products.
import type { Graph, Scalar } from '@cggl/expr';
import { nodeOf, nodesUnder, rewrite } from '@cggl/expr/internal';
import { symmetricEigen } from '@cggl/linalg/internal';

/** What the node is the square root of, if it is one. `norm` guards its root against zero. */
function radicand(graph: Graph, node: Scalar): Scalar | undefined {
  const { operation, operands } = nodeOf(graph, node);
  if (operation === 'sqrt') return operands[0];
  if (operation === 'abs') return graph.multiply(operands[0], operands[0]);
  if (operation !== 'select' || operands[1] !== graph.zero) return undefined;
  const square = radicand(graph, operands[2]);
  return square !== undefined && operands[0] === graph.compare('==', square, graph.zero) ? square : undefined;
}

/** The node's square, with no root in its factors. */
function squareOf(graph: Graph, node: Scalar): Scalar {
  const { operation, operands } = nodeOf(graph, node);
  if (operation !== 'multiply' && operation !== 'divide')
    return radicand(graph, node) ?? graph.multiply(node, node);
  const [a, b] = operands.map((operand) => squareOf(graph, operand));
  const isPlain =
    a === graph.multiply(operands[0], operands[0]) && b === graph.multiply(operands[1], operands[1]);
  return isPlain ? graph.multiply(node, node) : graph[operation](a, b);
}

/** The same expressions, with the square of a norm written out. */
export function withPlainSquares(graph: Graph, roots: readonly Scalar[]): Scalar[] {
  const squares = nodesUnder(graph, roots).flatMap((node): [Scalar, Scalar][] => {
    const { operation, operands } = nodeOf(graph, node);
    return operation === 'multiply' && operands[0] === operands[1]
      ? [[node, squareOf(graph, operands[0])]]
      : [];
  });
  return rewrite(graph, roots, graph, new Map(squares.filter(([node, square]) => node !== square)));
}

/** Whether a term is a polynomial of at most this degree in the jet. */
export function hasDegree(graph: Graph, jet: readonly Scalar[], term: Scalar, degree: number): boolean {
  let slopes = [term];
  for (let order = 0; order < degree; order++)
    slopes = [...new Set(slopes.flatMap((slope) => jet.map((slot) => graph.derivative(slope, slot))))];
  return !graph.jumpsWith([term], jet) && !graph.dependsOn(slopes, jet);
}

/** weight · a · b, for a and b that are affine in the jet. */
type Product = readonly [weight: number, a: Scalar, b: Scalar];

/** Takes norms apart, into components that are affine in the jet. */
export class Norms {
  readonly #graph: Graph;
  readonly #jet: readonly Scalar[];

  constructor(graph: Graph, jet: readonly Scalar[]) {
    this.#graph = graph;
    this.#jet = jet;
  }

  /** Components whose Euclidean norm the node is. They are NaN wherever a factor on the norm is negative. */
  componentsOf(node: Scalar): Scalar[] | undefined {
    const graph = this.#graph;
    const square = radicand(graph, node);
    if (square !== undefined) return this.#sumOfSquares(this.#products(square));
    const scaled = this.#scaled(node);
    const inner = scaled && this.componentsOf(scaled.rest);
    if (!scaled || !inner) return undefined;
    const root = graph.call('sqrt', scaled.factor);
    return inner.map((component) => graph.multiply(graph.multiply(root, root), component));
  }

  #isFree(node: Scalar): boolean {
    return !this.#graph.dependsOn([node], this.#jet);
  }

  /** The node as a factor that is free of the jet, times the rest. */
  #scaled(node: Scalar): { factor: Scalar; rest: Scalar } | undefined {
    const graph = this.#graph;
    const { operation, operands } = nodeOf(graph, node);
    const [a, b] = operands;
    if (operation === 'negate') return { factor: graph.constant(-1), rest: a };
    if (operation === 'divide' && this.#isFree(b)) return { factor: graph.divide(graph.one, b), rest: a };
    if (operation !== 'multiply') return undefined;
    return this.#isFree(a) ? { factor: a, rest: b } : this.#isFree(b) ? { factor: b, rest: a } : undefined;
  }

  /** An affine node as a number times another. */
  #stripped(node: Scalar): [number, Scalar] {
    const scaled = this.#scaled(node);
    const factor = scaled && this.#graph.constantValue(scaled.factor);
    if (!scaled || factor === undefined) return [1, node];
    const [more, rest] = this.#stripped(scaled.rest);
    return [factor * more, rest];
  }

  #times(factor: Scalar, products: Product[] | undefined): Product[] | undefined {
    const graph = this.#graph;
    const number = graph.constantValue(factor);
    const root = graph.call('sqrt', factor);
    return products?.map(([weight, a, b]) =>
      number === undefined
        ? [weight, graph.multiply(root, a), graph.multiply(root, b)]
        : [number * weight, a, b],
    );
  }

  #products(node: Scalar): Product[] | undefined {
    const graph = this.#graph;
    if (this.#isFree(node)) return this.#times(node, [[1, graph.one, graph.one]]);
    const { operation, operands } = nodeOf(graph, node);
    const scaled = this.#scaled(node);
    if (scaled) return this.#times(scaled.factor, this.#products(scaled.rest));
    if (operation === 'add' || operation === 'subtract') {
      const [a, b] = operands.map((operand) => this.#products(operand));
      const signed = this.#times(graph.constant(operation === 'add' ? 1 : -1), b);
      return a && signed && [...a, ...signed];
    }
    if (operation !== 'multiply' || !operands.every((operand) => hasDegree(graph, this.#jet, operand, 1)))
      return undefined;
    const [[u, a], [v, b]] = operands.map((operand) => this.#stripped(operand));
    // k a · a, as in an energy.
    for (const [one, other] of [
      [a, b],
      [b, a],
    ]) {
      const inner = this.#scaled(one);
      if (inner?.rest === other) return this.#times(inner.factor, [[u * v, other, other]]);
    }
    return [[u * v, a, b]];
  }

  /** Nothing, unless the products' weights make a semi-definite matrix. */
  #sumOfSquares(products: Product[] | undefined): Scalar[] | undefined {
    if (!products) return undefined;
    const graph = this.#graph;
    const atoms = [...new Set(products.flatMap(([, a, b]) => [a, b]))];
    const { length } = atoms;
    const matrix = new Float64Array(length * length);
    for (const [weight, a, b] of products) {
      const [i, j] = [atoms.indexOf(a), atoms.indexOf(b)];
      matrix[i * length + j] += weight / 2;
      matrix[j * length + i] += weight / 2;
    }
    // Atoms may differ in size by any factor, so the matrix is judged with a unit diagonal.
    const scales = atoms.map((_, i) => Math.sqrt(matrix[i * (length + 1)]));
    const unit = matrix.map(
      (entry, at) => entry && entry / (scales[Math.floor(at / length)] * scales[at % length]),
    );
    if (!unit.every(Number.isFinite)) return undefined;
    const { values, vectors } = symmetricEigen(length, unit);
    if (values[length - 1] < -1e-14) return undefined;
    return [...values.filter((value) => value > 1e-14)].map((value, k) =>
      graph.dot(
        atoms,
        atoms.map((_, i) => graph.constant(Math.sqrt(value) * vectors[i * length + k] * scales[i])),
      ),
    );
  }
}
