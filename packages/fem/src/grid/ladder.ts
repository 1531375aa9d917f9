import type { Discretization } from './discretization.ts';

/** A residual on the reference grid and its restrictions to the tiers below, folded. Each is made when first needed. */
export class Ladder {
  readonly top: Float64Array;
  private readonly discretization: Discretization;
  private readonly tiers: Float64Array[] = [];

  constructor(discretization: Discretization, residual: Float64Array) {
    this.discretization = discretization;
    const { constraints } = discretization.reference;
    this.top = constraints.ties.size > 0 ? constraints.fold(residual.slice()) : residual;
    this.tiers[discretization.topTier] = this.top;
  }

  at(tier: number): Float64Array {
    const { discretization } = this;
    this.tiers[tier] ??= discretization
      .grid(tier)
      .constraints.fold(discretization.transfer(tier + 1).restrict(this.at(tier + 1)));
    return this.tiers[tier];
  }
}
