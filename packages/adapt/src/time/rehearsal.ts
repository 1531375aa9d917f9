import type { Problem } from '@cggl/fem';
import { discretize } from '@cggl/fem/internal';
import type { Way } from './ways.ts';

/** How one way fared at the rehearsal's points. */
export interface TimeTrial extends Way {
  /** With its check, in full solves. */
  readonly cost: number;
  /** The factor on its doubts that held there, with a margin. */
  readonly safety: number;
  /** The error bars, as [points, outputs]. */
  readonly bars: Float64Array;
}

/** What a few queries at training showed. `auto` chooses from this, and so never from the clock or earlier queries. */
export interface TimeRehearsal {
  /** Whether a few modes fit the trajectories at all. */
  readonly fitsModes: boolean;
  readonly points: number;
  /** The outputs there, as [points, outputs]. */
  readonly outputs: Float64Array;
  /** The roughest first. A way that could not win was not tried. */
  readonly trials: readonly TimeTrial[];
}

/** Whether a rehearsal from outside fits a problem. */
export function fitsProblem({ points, outputs, trials }: TimeRehearsal, problem: Problem): boolean {
  const isSize = (value: number): boolean => value >= 0 && value < Infinity;
  const { refine = 1 } = problem;
  const fits = ({ route, setting, cost, safety, bars }: TimeTrial): boolean =>
    (route === 'levels'
      ? discretize(problem).chain.includes(setting) && setting < refine
      : setting >= 0 && setting < 1) &&
    [cost, safety - 1, ...bars].every(isSize) &&
    bars.length === outputs.length;
  return (
    problem.time !== undefined &&
    outputs.length === points * problem.outputs.length &&
    outputs.every(Number.isFinite) &&
    trials.every(fits)
  );
}
