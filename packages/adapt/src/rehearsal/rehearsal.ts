import type { RelaxRules } from '../strategies/relax.ts';

/** A trial gives the cost of each of these many ever smaller bars, each √10 times smaller than the one before. */
export const RUNGS = 16;

/** How one way of answering fared at the rehearsal's points. */
export interface Trial {
  /** `[points, outputs]`: the first error bar. */
  readonly bars: Float64Array;
  /** `[points, outputs, RUNGS]`: what it costs, in full solves, to reach that bar and each smaller one. */
  readonly costs: Float64Array;
}

/** What a few queries at training showed. `auto` chooses from this, and so never from the clock or earlier queries. */
export interface Rehearsal {
  /** For each point, its distance from the nearest snapshot, where each parameter's range counts as 1. */
  readonly distances: Float64Array;
  /** `[points, outputs]`: the outputs there. */
  readonly outputs: Float64Array;
  /** A way that could not win was not tried. */
  readonly levels?: Trial;
  readonly relaxation?: Trial & RelaxRules;
}

/** Whether a rehearsal from outside fits a problem with this many outputs. */
export function fitsOutputs({ distances, outputs, levels, relaxation }: Rehearsal, count: number): boolean {
  const size = distances.length * count;
  const fits = (list: Float64Array, length: number): boolean =>
    list.length === length && list.every((value) => value >= 0 && value < Infinity);
  const safety = relaxation?.safety ?? 1;
  return (
    fits(distances, distances.length) &&
    fits(outputs.map(Math.abs), size) &&
    [levels, relaxation].every(
      (trial) => !trial || (fits(trial.bars, size) && fits(trial.costs, size * RUNGS)),
    ) &&
    safety >= 1 &&
    safety < Infinity
  );
}
