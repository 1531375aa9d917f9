import { SolveError } from '@cggl/core';
import { refusingUnstablePairs } from '../checks/unstable-pairs.ts';
import type { Discretization } from '../grid/discretization.ts';
import { orFailure } from '../newton/newton.ts';
import { clockOf } from '../problem/clock.ts';
import { checkShape } from '../shape/check.ts';
import { solutionWarnings } from '../solve/warnings.ts';
import { checkRoom } from '../spaces/solver-plan.ts';
import { Chord } from './chord.ts';
import { type History, Log } from './log.ts';
import { March } from './march.ts';
import { reportsOf } from './reports.ts';
import type { Trajectory } from './stepper.ts';

/** The state after a step. */
export interface Moment {
  /** From 0 to the problem's `time.steps`. */
  readonly step: number;
  readonly time: number;
  /** The nodal values on the reference mesh, until the listener returns. They must not be changed. */
  values(): Float64Array;
}

/** A time step failed. */
export class StepError extends SolveError {
  /** The time that could not be reached. */
  readonly time: number;
  /** Of the steps before it. */
  readonly history: History;
  /** The state after the last of those, if there is one. */
  readonly values?: Float64Array;

  constructor(cause: SolveError, log: Log, values?: Float64Array) {
    const time = log.clock.timeAt(log.count);
    super(
      `at t = ${Number(time.toPrecision(10))}, step ${log.count} of ${log.clock.steps}: ${cause.message}`,
      { cause },
    );
    this.time = time;
    this.history = log.history();
    this.values = values;
  }
}

/** A trajectory that was followed to the end. */
export interface Run {
  readonly log: Log;
  /** As they are reported. */
  readonly outputs: Float64Array;
  /** At the end. */
  values(): Float64Array;
  /** What a user should know, judged in the middle and at the end by `check`. */
  warnings(check: (parameters: Float64Array, values: () => Float64Array) => string[]): string[];
}

export function runOf(
  discretization: Discretization,
  own: Float64Array,
  trajectory: Trajectory,
  onTime?: (moment: Moment) => void,
): Run {
  checkShape(discretization, own);
  const reports = reportsOf(discretization);
  const log = new Log(discretization, own);
  const { clock } = log;
  const values = (): Float64Array => trajectory.values();
  const halfway = Math.ceil(clock.steps / 2);
  let middle: Float64Array;
  for (let step = 0; step <= clock.steps; step++) {
    const failure = orFailure(() => {
      trajectory.advance();
      log.push(trajectory.outputs());
    });
    if (failure) throw new StepError(failure, log, step > 0 ? values() : undefined);
    if (step === halfway) middle = values();
    discretization.problem.host?.onTimeStep?.('time step', step, clock.steps);
    onTime?.({ step, time: clock.timeAt(step), values });
  }
  return {
    log,
    outputs: reports.outputs(log),
    values,
    warnings: (check) => [
      ...new Set([
        ...check(clock.still(own, clock.steps), values),
        ...check(clock.still(own, halfway), () => middle),
      ]),
    ],
  };
}

/** The full solve of a problem in time, with what it `spent` in the units of `SolverCosts`. */
export function runInFull(
  discretization: Discretization,
  own: Float64Array,
  onTime?: (moment: Moment) => void,
): { run: Run; warnings: string[]; spent: number } {
  checkRoom(discretization);
  const chord = new Chord(discretization.reference);
  const march = new March(chord, own);
  const run = refusingUnstablePairs(discretization, clockOf(discretization.problem).still(own, 1), () =>
    runOf(discretization, own, march, onTime),
  );
  const checks = run.warnings((parameters, values) => solutionWarnings(discretization, parameters, values()));
  return { run, warnings: [...march.warnings, ...checks], spent: chord.spent };
}
