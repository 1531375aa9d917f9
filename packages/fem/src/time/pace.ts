import type { Chord } from './chord.ts';

/** The most steps that go by before the contraction or the diagonal is measured again. */
const LONGEST_TRUST = 6;
/** Under this share of the factor's diagonal, rounds are too short to show what is left. */
const SOFTEST = 0.35;
/** A remembered contraction counts this much more. */
const CAUTION = 1.2;

/** What one sequence of steps has learnt of its rounds. */
export class Pace {
  private restless: boolean;
  private rate = Infinity;
  private span = 0;
  private left = 0;
  private untilAudit = 0;
  /** Of the steps with the present factor. */
  private costs = { factorings: 0, steps: 0, total: 0, recent: 0 };

  /** Equations are `restless` where they may change at once, and then nothing is taken on trust. */
  constructor(restless = false) {
    this.restless = restless;
  }

  /** The contraction of a first round. It takes a second one to measure, so it is trusted for longer while it holds. */
  get trusted(): number | undefined {
    return this.left > 0 && !this.restless ? CAUTION * this.rate : undefined;
  }

  measured(rate: number): void {
    this.span = rate <= CAUTION * this.rate + 0.02 ? Math.min(LONGEST_TRUST, this.span + 1) : 0;
    [this.rate, this.left] = [rate, this.span + 1];
  }

  /** Whether the factor is too stiff for a step. Its `softness` is asked for less often while it stays near 1. */
  isTooStiff(softness: () => number): boolean {
    if (this.untilAudit-- > 0 && !this.restless) return false;
    const least = softness();
    this.untilAudit = Math.floor((LONGEST_TRUST * (least - SOFTEST)) / (1 - SOFTEST));
    this.restless ||= least < SOFTEST / 2;
    return least < SOFTEST;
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
