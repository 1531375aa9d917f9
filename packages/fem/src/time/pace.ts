import type { Chord } from './chord.ts';

/** The most steps that go by before the contraction is measured again. */
const LONGEST_TRUST = 6;
/** A remembered contraction counts this much more. */
const CAUTION = 1.2;

/** What one sequence of steps has learnt of its rounds. */
export class Pace {
  private rate = Infinity;
  private span = 0;
  private left = 0;
  /** Of the steps with the present factor. */
  private costs = { factorings: 0, steps: 0, total: 0, recent: 0 };

  /** The contraction of a first round. It takes a second one to measure, so it is trusted for longer while it holds. */
  get trusted(): number | undefined {
    return this.left > 0 ? CAUTION * this.rate : undefined;
  }

  measured(rate: number): void {
    this.span = rate <= CAUTION * this.rate + 0.02 ? Math.min(LONGEST_TRUST, this.span + 1) : 0;
    [this.rate, this.left] = [rate, this.span + 1];
  }

  /** Counts a step. A new factor pays once steps cost more than their mean since the last, that factor included. */
  isStaleAfter({ factorings, costs: { factor } }: Chord, cost: number): boolean {
    this.left--;
    if (this.costs.factorings !== factorings) this.costs = { factorings, steps: 0, total: factor, recent: 0 };
    const { costs } = this;
    costs.total += cost;
    costs.recent += (cost - costs.recent) / 3;
    return costs.recent > (CAUTION * costs.total) / ++costs.steps;
  }
}
