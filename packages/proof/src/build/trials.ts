// What a cascade is tried on while it grows: parameters, and in time a history of the loads with its steps.
import type { Problem } from '@cggl/fem';
import { clockOf, Scheme } from '@cggl/fem/internal';
import { STEADY } from '../cascade/cascade.ts';
import type { Steps } from '../cascade/energy.ts';
import { driveOf } from '../cascade/method.ts';
import type { Drive } from '../cascade/thetas.ts';
import type { StepForm } from '../split/step-form.ts';

/** A case with more steps is tried on fewer and equal ones. */
const [MOST_STEPS, FEWER_STEPS] = [2000, 500];
/** A history that is made up has so many steps, and its loads jump at about this share of them. */
const [MADE_STEPS, JUMPING] = [64, 1 / 16];
/** Its steps are from this many times shorter than the case's shortest, to this many times longer than its mean. */
const [SHORTER, LONGER] = [30, 30];

export interface Trial {
  readonly parameters: Float64Array;
  readonly steps: Steps;
  readonly drive: Drive;
  /** Whether its loads are made up, so that no output of it is reported. */
  readonly isMadeUp: boolean;
}

export class Trials {
  readonly #form: StepForm;
  readonly #scheme?: Scheme;
  readonly #shortest: number = Infinity;

  constructor(problem: Problem, form: StepForm) {
    this.#form = form;
    if (!problem.time) return;
    const clock = clockOf(problem);
    const fits = clock.steps <= MOST_STEPS;
    this.#scheme = fits ? clock : new Scheme([[clock.end, FEWER_STEPS]], clock.depth);
    for (let step = 1; step <= clock.steps; step++)
      this.#shortest = Math.min(this.#shortest, clock.lengthOf(step));
  }

  /** The case's own loads. */
  own(parameters: Float64Array): Trial {
    const scheme = this.#scheme;
    return {
      parameters,
      steps: scheme ?? STEADY,
      drive: driveOf(this.#form, parameters, scheme),
      isMadeUp: false,
    };
  }

  /** Each signal jumps about by itself, over the values that it takes in the case, on steps of any length. */
  madeUp(parameters: Float64Array, random: () => number): Trial {
    const scheme = this.#scheme as Scheme;
    const { drive } = this.own(parameters);
    const seen = Array.from({ length: scheme.steps + 1 }, (_, step) => drive.inputsAt(step).slice());
    const first = parameters.length + 2;
    const ranges = Array.from(seen[0].subarray(first), (_, k) => {
      const [low, high] = [Math.min, Math.max].map((pick) =>
        pick(...seen.map((inputs) => inputs[first + k])),
      );
      return high - low > 1e-3 * Math.abs(high) ? [low, high] : [0, high || 1];
    });
    const shortest = this.#shortest / SHORTER;
    const length = shortest * ((LONGER * scheme.end) / scheme.steps / shortest) ** random();
    const rows = [seen[0]];
    for (let step = 1; step <= MADE_STEPS; step++) {
      const row = rows[step - 1].with(first - 1, 0);
      for (const [k, [low, high]] of ranges.entries())
        if (step === 1 || random() < JUMPING) row[first + k] = low + (high - low) * random();
      rows.push(row);
    }
    const steps = new Scheme([[MADE_STEPS * length, MADE_STEPS]], scheme.depth);
    return { parameters, steps, drive: { inputsAt: (step) => rows[step] }, isMadeUp: true };
  }
}
