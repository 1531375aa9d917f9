import type { Discretization } from '../discretization.ts';

/** A residual on the reference grid, with its restrictions to the tiers below. Each is made once, when first needed. */
export class Ladder {
  readonly top: Float64Array;
  private readonly discretization: Discretization;
  private readonly tiers: Float64Array[] = [];

  constructor(discretization: Discretization, residual: Float64Array) {
    this.discretization = discretization;
    this.top = this.tiers[discretization.topTier] = residual;
  }

  at(tier: number): Float64Array {
    this.tiers[tier] ??= this.discretization.transfer(tier + 1).restrict(this.at(tier + 1));
    return this.tiers[tier];
  }
}
