import { seededRandom } from '@cggl/core';
import { type Discretization, isDerived, lift, MeshEquations } from '@cggl/fem/internal';
import { addScaledInto, dot, norm } from '@cggl/linalg/internal';
import { Obstacle } from '../obstacle.ts';
import { converted } from '../split/covariant.ts';
import type { Term } from '../split/split.ts';
import type { SplitSystem } from './system.ts';

/** Far above rounding, and far below any term that matters. */
const AGREEMENT = 1e-9;

/** A term's value, and the size that its rounding is relative to. */
type Sized = Term<Float64Array> & { readonly size: number };

/** Compares the split with what the full solve integrates, at rest and for a random state, so that no term is ever missed. */
export function verifySplit(
  system: SplitSystem,
  discretization: Discretization,
  parameters: Float64Array,
): void {
  const { split } = system;
  const compare = (truth: Float64Array, terms: readonly Sized[]): void => {
    const rest = truth.slice();
    const thetas = system.evaluate(
      terms.map(({ theta }) => theta),
      parameters,
    );
    for (const [k, { fixed }] of terms.entries()) addScaledInto(-thetas[k], fixed, rest);
    const size = terms.reduce((sum, term, k) => sum + Math.abs(thetas[k]) * term.size, 0);
    if (!(norm(rest) <= AGREEMENT * size))
      throw new Obstacle('the terms of the proof do not add up to what the full solve integrates');
  };
  const loads = split.loads.map(({ theta, fixed: { weights, scattered } }) => ({
    theta,
    fixed: weights,
    size: norm(weights) + norm(scattered),
  }));
  const random = seededRandom(2);
  for (const amplitude of [0, 1]) {
    const values = new Float64Array(discretization.reference.size).map(() => amplitude * (random() - 0.5));
    const { primal, outputs } = new MeshEquations(discretization, parameters).residuals(
      converted(discretization, parameters, values, 'to moved'),
    );
    const products = split
      .products(values)
      .map((fixed, q) => ({ ...split.matrices[q], fixed, size: norm(fixed) }));
    const ofEquations = products.filter(({ output }) => output === undefined);
    compare(converted(discretization, parameters, primal, 'residual to unmoved'), [...ofEquations, ...loads]);
    for (const [k, terms] of split.outputs.entries()) {
      if (isDerived(discretization.problem.outputs[k])) continue;
      const parts = terms.map(({ theta, fixed: { weights, scattered, constant, size } }) => ({
        theta,
        fixed: Float64Array.of(dot(weights, values) + constant),
        size: (norm(weights) + norm(scattered)) * norm(values) + size,
      }));
      const squares = products
        .filter(({ output }) => output === k)
        .map(({ theta, fixed, size }) => ({
          theta,
          fixed: Float64Array.of(dot(fixed, values) / 2),
          size: size * norm(values),
        }));
      compare(outputs.subarray(k, k + 1), [...parts, ...squares]);
    }
  }
  compare(
    converted(discretization, parameters, lift(discretization.reference, parameters), 'to unmoved'),
    split.liftings.map((term) => ({ ...term, size: norm(term.fixed) })),
  );
}
