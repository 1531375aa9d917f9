import type { Clock } from '../problem/clock.ts';

/** A way through time. Its first `advance` is to t = 0, and the others take one step each. */
export interface Trajectory {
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

/** A step that is still to be solved. */
export interface OpenStep {
  readonly index: number;
  readonly parameters: Float64Array;
  /** The last state, or the start. */
  readonly before: Float64Array;
  /** The states that its rates read, the latest first. */
  readonly past: readonly Float64Array[];
}

/** Follows a scheme through time. A subclass says what a state is, and solves a step for it. */
export abstract class Stepper implements Trajectory {
  protected readonly clock: Clock;
  /** The problem's own parameters. */
  protected readonly own: Float64Array;
  private last?: Pause;
  private nodal?: Float64Array;

  constructor(clock: Clock, own: Float64Array, from?: Pause) {
    this.clock = clock;
    this.own = own;
    this.last = from;
  }

  get pause(): Pause {
    return this.last as Pause;
  }

  advance(): void {
    const { clock, last } = this;
    const index = last ? last.index + 1 : 0;
    const parameters = clock.at(this.own, index);
    const before = last?.states[0] ?? this.start(parameters);
    const past = clock.shifted(last?.states.slice(1) ?? [], before);
    const state = index < clock.firstSolved ? before : this.solve({ index, parameters, before, past });
    this.last = { index, parameters, states: [state, ...past] };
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
}
