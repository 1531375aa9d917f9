import type { ExternalFunction } from './operations.ts';

/** The relative step of a first difference, and of differences of differences. */
const FIRST_STEP = Math.cbrt(Number.EPSILON);
const LATER_STEP = Number.EPSILON ** 0.25;
/** Arguments are taken to be at least this large, so that a step survives at zero. */
const SMALLEST_SCALE = 1e-4;
/** Below this size an argument says little about the scale on which the function varies. */
const AMBIGUOUS_SCALE = 0.1;

/** Results with a bound on the rounding error of each. */
class Sample {
  readonly values: Float64Array;
  readonly noise: Float64Array;

  constructor(count: number) {
    this.values = new Float64Array(count);
    this.noise = new Float64Array(count);
  }
}

type Sampler = (args: Float64Array, sample: Sample) => void;

/** A JavaScript function in a graph, or a finite-difference derivative of one. */
export class Callback {
  readonly count: number;
  readonly #sampleInto: Sampler;
  readonly #step: number;
  readonly #sample: Sample;
  readonly #partials: Callback[] = [];

  private constructor(sampleInto: Sampler, count: number, step: number) {
    this.count = count;
    this.#sampleInto = sampleInto;
    this.#step = step;
    this.#sample = new Sample(count);
  }

  static of(fn: ExternalFunction, arity: number, count: number): Callback {
    // The function gets a copy, so that it cannot disturb a difference by writing to its arguments.
    const copy = new Float64Array(arity);
    const sampleInto: Sampler = (args, { values, noise }) => {
      for (let k = 0; k < arity; k++) copy[k] = args[k];
      for (let i = 0; i < count; i++) values[i] = 0;
      fn(copy, values);
      for (let i = 0; i < count; i++) noise[i] = 2 * Number.EPSILON * Math.abs(values[i]);
    };
    return new Callback(sampleInto, count, FIRST_STEP);
  }

  /** The results at `args`, valid until the next call. */
  call(args: Float64Array): Float64Array {
    this.#sampleInto(args, this.#sample);
    return this.#sample.values;
  }

  /** The derivative of every result by one argument. */
  partial(argument: number): Callback {
    this.#partials[argument] ??= new Callback(this.#differences(argument), this.count, LATER_STEP);
    return this.#partials[argument];
  }

  #differences(argument: number): Sampler {
    const { count } = this;
    const [above, below, centre, wide] = Array.from({ length: 4 }, () => new Sample(count));

    const differenceInto = (args: Float64Array, step: number, slope: Sample): void => {
      const x = args[argument];
      args[argument] = x + step;
      this.#sampleInto(args, above);
      args[argument] = x - step;
      this.#sampleInto(args, below);
      args[argument] = x;
      let hasCentre = false;
      for (let i = 0; i < count; i++) {
        const high = Number.isFinite(above.values[i]) ? above : centre;
        const low = Number.isFinite(below.values[i]) ? below : centre;
        if (!hasCentre && (high === centre || low === centre)) {
          this.#sampleInto(args, centre);
          hasCentre = true;
        }
        const width = (high === above ? x + step : x) - (low === below ? x - step : x);
        slope.values[i] = (high.values[i] - low.values[i]) / width;
        slope.noise[i] = (high.noise[i] + low.noise[i]) / width;
      }
    };

    return (args, slope) => {
      const size = Math.abs(args[argument]);
      differenceInto(args, this.#step * Math.max(size, SMALLEST_SCALE), slope);
      if (!(size < AMBIGUOUS_SCALE)) return;
      // A small argument may be a small quantity, or one of order 1 that passes through zero.
      // The step for order 1 rounds less, and is kept wherever the narrow one confirms it.
      differenceInto(args, this.#step, wide);
      for (let i = 0; i < count; i++) {
        const allowed = slope.noise[i] + 1e-6 * Math.abs(slope.values[i]);
        if (Math.abs(wide.values[i] - slope.values[i]) <= allowed) {
          slope.values[i] = wide.values[i];
          slope.noise[i] = wide.noise[i];
        }
      }
    };
  }
}
