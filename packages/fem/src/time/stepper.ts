import type { Clock } from '../problem/clock.ts';
import { StepChooser } from './chooser.ts';

/** A way through time. Its first `advance` is to t = 0, and the others take one step each. */
export interface Trajectory {
  readonly clock: Clock;
  advance(): void;
  outputs(): Float64Array;
  /** The nodal values on the reference mesh. They are never changed afterwards. */
  values(): Float64Array;
}

/** The states that a step's equations read, its own first, and its parameters. */
export interface Step {
  readonly states: readonly Float64Array[];
  readonly parameters: Float64Array;
}

/** A trajectory after one of its steps, from where another can go on. */
export interface Pause extends Step {
  readonly index: number;
}

/** A step that is still to be solved. Where steps are chosen it may be a trial, and the last one solved is the one taken. */
export interface OpenStep {
  readonly index: number;
  readonly parameters: Float64Array;
  /** Those at which a matrix that is to serve the next steps too is best factored. */
  readonly lasting: Float64Array;
  /** Whether it reaches the end. */
  readonly isLast: boolean;
  /** The last state, or the start. */
  readonly before: Float64Array;
  /** The states that its rates read, the latest first. */
  readonly past: readonly Float64Array[];
}

/** The largest magnitude in a vector, or NaN if it holds one. */
export function largestIn(vector: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < vector.length; k++) largest = Math.max(largest, Math.abs(vector[k]));
  return largest;
}

/** Follows a scheme through time, and chooses the steps that it lacks. A subclass says what a state is, and solves a step for it. */
export abstract class Stepper implements Trajectory {
  readonly clock: Clock;
  /** The problem's own parameters. */
  protected readonly own: Float64Array;
  private last?: Pause;
  private nodal?: Float64Array;
  private chooser?: StepChooser<Pause>;

  constructor(clock: Clock, own: Float64Array, from?: Pause) {
    this.clock = clock;
    this.own = own;
    this.last = from;
  }

  get pause(): Pause {
    return this.last as Pause;
  }

  get done(): boolean {
    return this.last !== undefined && this.clock.timeAt(this.last.index) === this.clock.end;
  }

  advance(): void {
    const { clock, last } = this;
    if (last && last.index === clock.steps && clock.choice) {
      const trials = {
        take: (scheme: Clock, from: Pause): Pause => this.take(scheme, from),
        vectorOf: ({ states }: Pause): Float64Array => states[0],
        sizes: (vector: Float64Array): number[] => this.sizes(vector),
        scales: (sizes: number[]): number[] => this.scales(sizes),
      };
      this.chooser ??= new StepChooser(clock, this.own, trials, last);
      this.last = this.chooser.next(last);
    } else this.last = this.take(clock, last);
    this.nodal = undefined;
  }

  values(): Float64Array {
    this.nodal ??= this.onReference(this.pause);
    return this.nodal;
  }

  abstract outputs(): Float64Array;

  /** The state that the fields' `initial` values give. */
  protected abstract start(parameters: Float64Array): Float64Array;

  protected abstract solve(step: OpenStep): Float64Array;

  protected abstract onReference(pause: Pause): Float64Array;

  /** For choosing steps: the largest entry of each field whose error counts. */
  protected sizes(vector: Float64Array): number[] {
    return [largestIn(vector)];
  }

  /** From the `sizes` of a state, those of which a solve's rounding is a share. */
  protected scales(sizes: number[]): number[] {
    return sizes;
  }

  private take(clock: Clock, last?: Pause): Pause {
    const { own } = this;
    const index = last ? last.index + 1 : 0;
    const parameters = clock.at(own, index);
    const before = last?.states[0] ?? this.start(parameters);
    const past = clock.shifted(last?.states.slice(1) ?? [], before);
    const step = {
      index,
      parameters,
      before,
      past,
      isLast: clock.timeAt(index) === clock.end,
      get lasting(): Float64Array {
        return clock.lasting(own, index);
      },
    };
    return { index, parameters, states: [index < clock.firstSolved ? before : this.solve(step), ...past] };
  }
}
