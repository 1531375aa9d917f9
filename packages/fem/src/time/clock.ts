// One time step is a steady problem with two more parameters: its time, and the factor c in
// d(storage)/dt ≈ c · storage + what the earlier states add. With c = 0 it is the steady problem at that time.
import { InputError } from '@cggl/core';
import type { Problem, Time } from '../problem.ts';

/** Their places, from the end of a step's parameters. */
export const [TIME_AT, RATE_AT] = [-2, -1];
/** No expression can hold these names. */
const [TIME, RATE] = ['(time)', '(rate)'];

/** Whether a problem is that of a step. */
export function isClocked({ parameters }: Problem): boolean {
  return parameters.at(RATE_AT)?.name === RATE;
}

/** The problem of a step, or a steady problem as it is. */
export function withClock(problem: Problem): Problem {
  const { time, parameters } = problem;
  if (!time || isClocked(problem)) return problem;
  return {
    ...problem,
    parameters: [
      ...parameters,
      { name: TIME, range: [0, time.end] },
      { name: RATE, range: [0, (1.5 * time.steps) / time.end] },
    ],
  };
}

/** A problem's parameters without those of its step. */
export function ownParameters(problem: Problem): Problem['parameters'] {
  return isClocked(problem) ? problem.parameters.slice(0, TIME_AT) : problem.parameters;
}

/** What a point needs beside `parameters` to know its time. */
export function timeIn<T>(problem: Problem, parameters: readonly T[]): { t?: T } {
  return isClocked(problem) ? { t: parameters.at(TIME_AT) } : {};
}

export function refuseTime(problem: Problem, what: string): void {
  if (problem.time && !isClocked(problem))
    throw new InputError(`${what} does not apply to a problem in time`);
}

/** The steps of a problem in time. Step 0 is t = 0. */
export class Clock {
  readonly end: number;
  readonly steps: number;
  /** The earlier states that a step reads; none in a series of steady problems. */
  readonly depth: number;

  constructor({ end, steps, scheme }: Time, stores: boolean) {
    this.end = end;
    this.steps = steps;
    this.depth = !stores ? 0 : scheme === 'euler' ? 1 : 2;
  }

  get stride(): number {
    return this.end / this.steps;
  }

  timeAt(step: number): number {
    return step === this.steps ? this.end : (this.end * step) / this.steps;
  }

  /** A step's parameters, from the problem's own. */
  at(own: Float64Array, step: number): Float64Array {
    const leading = this.depth === 2 && step > 1 ? 1.5 : 1;
    return Float64Array.of(...own, this.timeAt(step), leading / this.stride);
  }

  /** The same with the storage left out. */
  still(own: Float64Array, step: number): Float64Array {
    return this.at(own, step).with(RATE_AT, 0);
  }

  /** The earlier states of the next step, the latest first. The first step reads its one state twice. */
  shifted<T>(past: readonly T[], latest: T): T[] {
    return [latest, past[0] ?? latest].slice(0, this.depth);
  }
}

export function clockOf({ time, fields }: Problem): Clock {
  return new Clock(
    time as Time,
    fields.some(({ storage }) => storage),
  );
}
