import type { Chord } from './chord.ts';

/** The most steps that go by before the contraction or the diagonal is measured again. */
const LONGEST_TRUST = 6;
/** Under this share of the factor's diagonal, rounds are too short to show what is left. */
const SOFTEST = 0.35;
/** The most by which a lone round is lengthened or shortened, since that spoils what the factor has right. */
const STRETCH = 0.15;
/** A remembered contraction counts this much more. */
const CAUTION = 1.2;

/** What one sequence of steps has learnt of its rounds. */
export class Pace {
  private restless: boolean;
  private rate = Infinity;
  private length = 1;
  private span = 0;
  private left = 0;
  private untilAudit = 0;
  /** Of the steps with the present factor. */
  private costs = { factorings: 0, steps: 0, total: 0, recent: 0 };

  /** Equations are `restless` where they may change at once, and then nothing is taken on trust. */
  constructor(restless = false) {
    this.restless = restless;
  }

  /** The best length of a lone round, and its contraction. They take a second round to measure, so they are trusted for longer while they hold. */
  get trusted(): { length: number; rate: number } | undefined {
    const { length } = this;
    if (this.left <= 0 || this.restless) return undefined;
    return { length, rate: Math.max(CAUTION * this.rate, Math.abs(1 - length)) };
  }

  /** From a second round p₂ after a first p₁: |p₂| / |p₁|, and p₁·p₂ / |p₁|². A length ω leaves p₁ − ω (p₁ − p₂). */
  measured(ratio: number, overlap: number): void {
    const square = 1 - 2 * overlap + ratio ** 2;
    const length = Math.max(1 - STRETCH, Math.min(1 + STRETCH, (1 - overlap) / square));
    const rate = Math.sqrt(Math.abs(1 - 2 * length * (1 - overlap) + length ** 2 * square));
    this.span = rate <= CAUTION * this.rate + 0.02 ? Math.min(LONGEST_TRUST, this.span + 1) : 0;
    [this.rate, this.length, this.left] = [rate, length, this.span + 1];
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
