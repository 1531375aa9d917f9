import type { Scalar } from '@cggl/expr';
import { addScaledInto, dot } from '@cggl/linalg/internal';
import { termNorms } from '../coercivity.ts';
import { Obstacle } from '../obstacle.ts';
import type { Tables } from '../proof.ts';
import type { Weights } from '../split/split.ts';
import { record } from '../tape.ts';
import { Functional } from './functional.ts';
import type { SplitSystem } from './system.ts';

/** The part of a proof that does not depend on its modes. */
export interface Sides {
  readonly functionals: readonly Functional[];
  readonly liftings: readonly Float64Array[];
  readonly tables: Omit<Tables, 'sideProjections' | 'sideProducts' | 'matrices' | 'squares'>;
}

interface Side {
  readonly owner: number;
  readonly theta: Scalar;
  readonly vector: Float64Array;
  /** The size of what cancelled in the making of `vector`. */
  readonly cancelled: number;
}

/** The extension of least energy. It leaves the modes only what varies, and none of an offset such as 300 K. */
export function relaxed(
  system: SplitSystem,
  lifting: Float64Array,
): { values: Float64Array; energy: number } {
  const product = system.nodalProduct(lifting);
  const values = lifting.slice();
  addScaledInto(-1, system.nodal(system.solve(system.tested(product))), values);
  return { values, energy: Math.abs(dot(product, lifting)) };
}

/** With u = liftings + w, the equations are A w = Σ θ f, and an output is its offset + Σ θ g·w. */
export function sidesOf(system: SplitSystem): Sides {
  const { split, sign, spectra } = system;
  const { graph, parameters } = split.factors;
  const scaled = (scale: number, theta: Scalar): Scalar => graph.multiply(graph.constant(scale), theta);
  const operator = split.operator.map((theta) => scaled(sign, theta));
  const liftings = split.liftings.map(({ theta, fixed }) => ({ theta, ...relaxed(system, fixed) }));
  const norms = termNorms(spectra);
  const side = (owner: number, theta: Scalar, nodal: Float64Array, cancelled: number): Side => ({
    owner,
    theta,
    vector: system.tested(nodal),
    cancelled,
  });
  const integral = (owner: number, theta: Scalar, { weights, scattered }: Weights): Side => {
    const noise = system.tested(scattered);
    return side(owner, theta, weights, Math.sqrt(Math.abs(dot(noise, system.solve(noise)))));
  };
  const sides = [
    ...split.loads.map(({ theta, fixed }) => integral(0, scaled(-sign, theta), fixed)),
    ...liftings.flatMap(({ theta, values, energy }) =>
      split
        .products(values)
        .map((product, q) =>
          side(0, graph.negate(graph.multiply(operator[q], theta)), product, norms[q] * Math.sqrt(energy)),
        ),
    ),
    ...split.outputs.flatMap((terms, k) => terms.map(({ theta, fixed }) => integral(k + 1, theta, fixed))),
  ];
  const offsets = split.outputs.flatMap((terms) => {
    const parts = terms.flatMap(({ theta, fixed: { weights, scattered, constant, size } }) => [
      { theta, constant, size },
      ...liftings.map(({ theta: other, values }) => ({
        theta: graph.multiply(theta, other),
        constant: dot(weights, values),
        size: values.reduce(
          (sum, value, k) => sum + Math.abs(value) * (Math.abs(weights[k]) + Math.abs(scattered[k])),
          0,
        ),
      })),
    ]);
    return [
      graph.sum(parts.map(({ theta, constant }) => scaled(constant, theta))),
      graph.sum(parts.map(({ theta, size }) => scaled(size, graph.call('abs', theta)))),
    ];
  });

  const functionals = sides.map(({ vector }) => new Functional(vector));
  const squares = sides.map(({ vector }) => {
    const representer = system.solve(vector);
    return functionals.map((functional) => functional.dot(representer));
  });
  if (
    !functionals.every(
      ({ values }, k) => values.length === 0 || (squares[k][k] > 1e-140 && squares[k][k] < 1e140),
    )
  )
    throw new Obstacle('a load, a boundary value or an output is not finite, or too far from 1 in size');
  const thetas = [
    ...operator,
    ...sides.map(({ theta }) => theta),
    ...liftings.map(({ theta }) => theta),
    ...offsets,
  ];
  const slopes = thetas.flatMap((theta) => parameters.map((parameter) => graph.derivative(theta, parameter)));
  const { places, steps, constants } = record(graph, parameters, [...thetas, ...slopes]);
  return {
    functionals,
    liftings: liftings.map(({ values }) => values),
    tables: {
      ...spectra,
      steps,
      constants,
      thetas: places.slice(0, thetas.length),
      slopes: places.slice(thetas.length),
      sideOwners: Int32Array.from(sides, ({ owner }) => owner),
      sideSizes: Float64Array.from(sides, ({ cancelled }, k) => cancelled + Math.sqrt(squares[k][k])),
      sideSquares: Float64Array.from(squares.flat()),
      rounding: Float64Array.of(system.measureRounding()),
    },
  };
}
