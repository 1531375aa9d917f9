import { seededRandom } from '@cggl/core';
import { addTransposedProductInto } from '@cggl/linalg/internal';
import { formsOf } from '../equations/standard.ts';
import type { Form } from '../forms/form.ts';
import type { Factor } from '../spaces/factor.ts';
import type { Operator } from '../spaces/operator.ts';
import { hasNegativeEigenvalue } from './negative-eigenvalue.ts';

/**
 * The motion M u̇ + r(u) = 0, by which stability is judged. M is the mass matrix times a capacity for each field,
 * which has the sign of the field's equation and is zero for one that does not diffuse.
 */
export class Stability {
  readonly capacities: readonly number[];
  private readonly factor: Factor;
  private readonly operator: Operator;
  private readonly mass: Form;

  /** `mass` gives the product with another matrix than that of L². */
  constructor(factor: Factor, capacities: readonly number[], mass?: Form) {
    const { operator } = factor;
    this.factor = factor;
    this.mass = mass ?? formsOf(operator.space.discretization).mass;
    this.operator = operator;
    this.capacities = operator.space.discretization.blocks.map((_, block) => capacities[block] ?? 0);
  }

  /** |M| v */
  weigh(vector: Float64Array): Float64Array {
    const { operator, capacities } = this;
    const { blockOf } = operator.space;
    const tiers = operator.embed(
      vector.map((x, k) => x * Math.abs(capacities[blockOf[k]])),
      1,
    );
    const weighed = new Float64Array(vector.length);
    for (const { tier, sets, embedding } of operator.layers) {
      const product = new Float64Array(tiers[tier].length);
      this.mass.addInto(sets, new Float64Array(0), [tiers[tier]], [product]);
      addTransposedProductInto(embedding, 1, product, weighed);
    }
    return weighed;
  }

  /** M v, from |M| v. */
  signed(weighed: Float64Array): Float64Array {
    const { blockOf } = this.operator.space;
    return weighed.map((x, k) => (this.capacities[blockOf[k]] < 0 ? -x : x));
  }

  /** A⁻¹ M v, for the factored matrix A. */
  respond(vector: Float64Array): Float64Array {
    return this.factor.solve(this.signed(this.weigh(vector)));
  }

  /** The response to an irregular push: always the same, rich in the softest modes, and positive on the whole. */
  disturbance(): Float64Array {
    const random = seededRandom(1);
    const { size, blockOf } = this.operator.space;
    const bias = 2 / Math.sqrt(size);
    return this.respond(
      Float64Array.from(
        blockOf,
        (block) => (random() - 0.5 + bias) / Math.sqrt(Math.abs(this.capacities[block]) || 1),
      ),
    );
  }

  /** Whether a disturbance grows without oscillating, under the factored matrix. */
  isUnstable(): boolean {
    const { factor, capacities } = this;
    if (factor.definite || capacities.every((capacity) => capacity === 0)) return false;
    return hasNegativeEigenvalue(
      (weighed) => factor.solve(this.signed(weighed)),
      (vector) => this.weigh(vector),
      this.disturbance(),
      capacities.every((capacity) => capacity * capacities[0] > 0),
    );
  }
}
