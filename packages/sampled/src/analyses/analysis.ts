import type { Scalar } from '@cggl/expr';
import type { Problem } from '@cggl/fem';
import type { Log, Site } from '@cggl/fem/internal';
import type { Coordinates } from '../check.ts';
import type { Situation } from '../points.ts';
import type { Reduction } from '../reduction.ts';

/** One state of a reduced solution. */
export interface Visit extends Situation {
  /** 0 in a steady problem. */
  readonly step: number;
  readonly time: number;
  /** When it read its loads. */
  readonly inputTime: number;
  /** Whether it solves equations. An initial state does not. */
  readonly solved: boolean;
}

export interface RunOptions {
  /** Newton's method goes on until the outputs are smooth enough for differences. */
  readonly precise?: boolean;
  /** Hears of each state. */
  readonly visit?: (visit: Visit) => void;
  /** An earlier run nearby, whose steps in time are kept. */
  readonly like?: ReducedRun;
}

/** A reduced solution. */
export interface ReducedRun {
  readonly outputs: Float64Array;
  readonly last: Visit;
  /** The coefficients of the modes, averaged over any steps. */
  readonly modes: Float64Array;
  /** In time. */
  readonly log?: Log;
  /** Each output's bar, if what it is made of is wrong by `factor` times its distance from `other`, plus its `floors`. */
  bars(other: ReducedRun, factor: number, floors?: Float64Array): Float64Array;
}

/** How the problems of one analysis are solved on modes. */
export interface ReducedAnalysis {
  /** The states that its equations read. */
  states(problem: Problem): number;
  /** The site as those equations see it. */
  site(site: Site): Site;
  /** Each output's integrand there. */
  outputs(site: Site): Scalar[];
  /** About how many states `someOf` gives. */
  readonly statesOfRun: number;
  /** A few states of one run, to train on. */
  someOf(visits: readonly Visit[], random: () => number): Visit[];
  /** Where Newton's method starts, given some solved states. */
  starts(
    visits: readonly Visit[],
    coordinates: Coordinates,
  ): Pick<Coordinates, 'startParameters' | 'startModes'>;
  run(reduction: Reduction, own: Float64Array, options?: RunOptions): ReducedRun;
}
