// The energy estimate of the time scheme, for steps of any length. docs/proofs.md derives it.
// A step's rate is (1 + ρ) qₙ − ρ qₙ₋₁, in difference quotients q, with ρ = 0 for Euler. With κ = ρ / (1 + ρ), the
// residuals r average to gₙ = (1 − κ) rₙ + κ gₙ₋₁, and Σ ωⱼ ‖eⱼ‖² ≤ Σ ωⱼ (‖gⱼ‖ / cⱼ α)², where c = (1 − κ) / 2.
// With equal steps and σ = 0 the scheme is G-stable, and the same holds with g = r and c = 1.
import type { Scheme } from '@cggl/fem/internal';

export type Steps = Pick<Scheme, 'steps' | 'depth' | 'end' | 'firstSolved' | 'lengthOf' | 'weights'>;

/** The same steps, with their weights worked out once for all the runs that take them. */
export function withKeptWeights(scheme: Steps): Steps {
  const { steps, depth, end, firstSolved } = scheme;
  const kept: number[][] = [];
  for (let step = 0; step <= steps; step++) {
    const weights = scheme.weights(step);
    kept.push(kept[step - 1]?.every((weight, age) => weight === weights[age]) ? kept[step - 1] : weights);
  }
  return {
    steps,
    depth,
    end,
    firstSolved,
    lengthOf: (step) => scheme.lengthOf(step),
    weights: (step) => kept[step],
  };
}

/** One step of the scheme, and its place in the estimate. */
export interface Beat {
  /** The weights of the state and of the two before it in the rate. */
  readonly now: number;
  readonly last: number;
  readonly before: number;
  readonly length: number;
  readonly kappa: number;
  /** The c. */
  readonly share: number;
  /** The step's ω, when it is the latest. */
  readonly weight: number;
  /** What the step multiplies each earlier ω by. */
  readonly fade: number;
}

/** The beats of a scheme, for an estimate in which A + σM stands for A. A negative σ lets old residuals fade. */
export class Beats {
  readonly steps: Steps;
  readonly #sigma: number;

  /** Whether all steps after the first are alike. */
  readonly isEven: boolean = true;

  constructor(steps: Steps, sigma: number) {
    this.steps = steps;
    this.#sigma = sigma;
    const [[usual], length] = [steps.weights(Math.min(2, steps.steps)), steps.lengthOf(1)];
    for (let step = 2; step <= steps.steps && this.isEven; step++)
      this.isEven = steps.lengthOf(step) === length && steps.weights(step)[0] === usual;
  }

  /** The beat of a step from 1, after that of the step before it. */
  at(step: number, previous?: Beat): Beat {
    if (previous && step > 3 && this.isEven) return previous;
    const [now, last, before = 0] = this.steps.weights(step);
    const length = this.steps.lengthOf(step);
    if (this.isEven && this.#sigma === 0) {
      const weight = step === 1 && this.steps.depth > 1 ? 1.25 * length : length;
      return { now, last, before, length, kappa: 0, share: 1, weight, fade: 1 };
    }
    const kappa = before === 0 ? 0 : 1 - 1 / (now * length);
    const share = (1 - kappa) / 2;
    const beat = { now, last, before, length, kappa, share, weight: share * length, fade: 1 };
    if (!previous) return beat;
    const growth = (length * kappa * kappa * (1 - previous.kappa)) / (previous.length * (1 - kappa));
    return { ...beat, fade: Math.max(1, growth) / (1 - 2 * this.#sigma * previous.weight) };
  }
}

/** Follows √(Σ ωⱼ ‖eⱼ‖²) for the error that one kind of residual makes. */
export class ErrorSum {
  readonly #alpha: number;
  #averaged = 0;
  #sum = 0;

  constructor(alpha: number) {
    this.#alpha = alpha;
  }

  /** Takes in the dual norm of the next step's residual. */
  add({ kappa, share, weight, fade }: Beat, residual: number): number {
    this.#averaged = (1 - kappa) * residual + kappa * this.#averaged;
    this.#sum = fade * this.#sum + weight * (this.#averaged / share) ** 2;
    return Math.sqrt(this.#sum) / this.#alpha;
  }
}
