import type { Problem, Time } from './problem.ts';

/** The order of each backward differentiation formula, which is also the number of earlier states that it reads. */
const ORDERS: Readonly<Record<NonNullable<Time['scheme']>, number>> = { euler: 1, bdf2: 2 };

/** So many equal steps, from the end of the stretch before. */
export type Stretch = readonly [until: number, count: number];

/** The slope at 0 of each Lagrange polynomial on the points 0, −ages[0], −ages[1] and so on. */
function backwardWeights(ages: readonly number[]): number[] {
  const earlier = ages.map((age, k) =>
    ages.reduce((weight, other, j) => (j === k ? weight : (weight * other) / (other - age)), -1 / age),
  );
  return [-earlier.reduce((sum, weight) => sum + weight, 0), ...earlier];
}

/**
 * The times of the steps, and how a rate is taken at each: d(storage)/dt ≈ Σₖ weights[k] · storage at step − k.
 * Step 0 is t = 0. It knows nothing of meshes or equations.
 */
export class Scheme {
  readonly end: number;
  readonly steps: number;
  /** The most earlier states that a step reads; none in a series of steady problems. */
  readonly depth: number;
  /** Each with the step and the time that it starts from. */
  private readonly stretches: { first: number; from: number; until: number; count: number }[] = [];

  constructor(stretches: readonly Stretch[], depth: number) {
    let [first, from] = [0, 0];
    for (const [until, count] of stretches) {
      this.stretches.push({ first, from, until, count });
      [first, from] = [first + count, until];
    }
    this.end = from;
    this.steps = first;
    this.depth = depth;
  }

  /** Of the error in the length of the steps. With no storage, only the trapezoid rule has one. */
  get order(): number {
    return this.depth || 2;
  }

  /** The first step that solves equations. Before it the state is given. */
  get firstSolved(): number {
    return this.depth > 0 ? 1 : 0;
  }

  timeAt(step: number): number {
    const { first, from, until, count } = this.stretchOf(step);
    return step - first === count ? until : from + ((until - from) * (step - first)) / count;
  }

  /** Of the step that ends at `timeAt(step)`. Equal steps have the very same length, so they can share a factor. */
  lengthOf(step: number): number {
    const { from, until, count } = this.stretchOf(step);
    return (until - from) / count;
  }

  /** `depth + 1` weights, the step's own first. Early steps take the order that their past allows, and zeros after it. */
  weights(step: number): number[] {
    const ages: number[] = [];
    for (let k = 0; k < Math.min(this.depth, Math.max(step, 1)); k++)
      ages.push((ages[k - 1] ?? 0) + this.lengthOf(step - k));
    const weights = backwardWeights(ages);
    while (weights.length <= this.depth) weights.push(0);
    return weights;
  }

  /** The step whose matrix is worth factoring at `step`: itself, unless the next one's will serve for longer. */
  lastingStep(step: number): number {
    const [own, next, later] = [0, 1, 2].map((ahead) => this.weights(step + ahead)[0]);
    return own !== next && next === later ? step + 1 : step;
  }

  /** The earlier states of the next step, the latest first. The first state stands in for those before it. */
  shifted<T>(past: readonly T[], latest: T): T[] {
    return Array.from({ length: this.depth }, (_, k) => (k === 0 ? latest : (past[k - 1] ?? latest)));
  }

  /** The trapezoid rule's weight for each step. */
  trapezoidRule(): Float64Array {
    const rule = new Float64Array(this.steps + 1);
    for (let step = 1; step <= this.steps; step++) {
      const half = this.lengthOf(step) / 2;
      rule[step - 1] += half;
      rule[step] += half;
    }
    return rule;
  }

  /**
   * The rule that undoes the scheme: its sum of any storage's rates is exactly the storage's change from start to end.
   * So each state's weights in all the rates must cancel, but the last's. The rule has the scheme's order.
   */
  balanceRule(): Float64Array {
    if (this.depth === 0) return this.trapezoidRule();
    const rule = new Float64Array(this.steps + 1);
    rule[this.steps] = 1;
    for (let step = this.steps; step > 0; step--) {
      const weights = this.weights(step);
      rule[step] /= weights[0];
      for (let k = 1; k <= this.depth && k < step; k++) rule[step - k] -= rule[step] * weights[k];
    }
    return rule;
  }

  private stretchOf(step: number): Scheme['stretches'][number] {
    const { stretches } = this;
    let [low, high] = [0, stretches.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (stretches[middle].first < step) low = middle;
      else high = middle - 1;
    }
    return stretches[low];
  }
}

/** The arguments of the scheme of a problem in time. */
export function stepsOf({ time, fields }: Problem): [stretches: Stretch[], depth: number] {
  const { end, steps, scheme = 'bdf2' } = time as Time;
  return [[[end, steps]], fields.some(({ storage }) => storage) ? ORDERS[scheme] : 0];
}
