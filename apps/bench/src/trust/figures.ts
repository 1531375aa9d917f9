import { allowedError, errorInTolerances } from '../measure/queries.ts';
import { largest, quantile, shareOf } from '../measure/statistics.ts';
import { type ProblemResult, TOLERANCES } from './measure.ts';
import type { Trial } from './tasks.ts';

/** Errors below this many tolerances are near the full solve's own, so their ratios say nothing. */
const NOISE = 1e-5;

/** One output of one answer, in tolerances. The error and the estimate are signed. */
export interface Comparison {
  readonly error: number;
  readonly estimate: number;
  readonly bar: number;
}

/** For one problem and tolerance. NaN stands for a figure of no answers. */
export interface TrustFigures {
  readonly name: string;
  readonly unknowns: number;
  readonly tol: number;
  readonly queries: number;
  /** Failed queries, and those whose full solve failed, count too. */
  readonly unconverged: number;
  /** Of the converged answers. */
  readonly withinShare: number;
  /** Of the converged answers, in tolerances. */
  readonly worstError: number;
  readonly fullShare: number;
  /** Of the converged answers that did not end in the full solve, and so rest on the estimate. */
  readonly estimatedWithinShare: number;
  /** The outputs that the ratios below are taken over. */
  readonly compared: number;
  /** The 5th, 50th and 95th percentiles. */
  readonly estimateOverError: readonly number[];
  /** The least, the 5th, 50th and 95th percentiles. */
  readonly barOverError: readonly number[];
  readonly coveredShare: number;
  readonly met: { readonly within: boolean; readonly worst: boolean; readonly converged: boolean };
}

/** The outputs of the answers that rest on the estimate. */
export function comparisons(trials: readonly Trial[]): Comparison[] {
  const all = trials.flatMap((trial) => {
    if ('failure' in trial || trial.query.full) return [];
    const { outputs, estimates, errorBars } = trial.query;
    return Object.entries(trial.truth).map(([name, truth]) => {
      const unit = allowedError(trial, truth);
      return {
        error: (outputs[name] - truth) / unit,
        estimate: estimates[name] / unit,
        bar: errorBars[name] / unit,
      };
    });
  });
  return all.filter(({ error }) => Math.abs(error) > NOISE);
}

function figuresAt({ name, unknowns, trials: all }: ProblemResult, tol: number): TrustFigures {
  const trials = all.filter((trial) => trial.tol === tol);
  const converged = trials.flatMap((trial) =>
    'failure' in trial || !trial.query.converged
      ? []
      : [{ full: trial.query.full, error: errorInTolerances(trial, trial.query.outputs, trial.truth) }],
  );
  const within = ({ error }: { error: number }): boolean => error <= 1;
  const withinShare = shareOf(converged, within);
  const worstError = largest(converged.map(({ error }) => error));
  const compared = comparisons(trials);
  const estimates = compared.map(({ error, estimate }) => estimate / error);
  const bars = compared.map(({ error, bar }) => bar / Math.abs(error));
  return {
    name,
    unknowns,
    tol,
    queries: trials.length,
    unconverged: trials.length - converged.length,
    withinShare,
    worstError,
    fullShare: shareOf(trials, (trial) => 'query' in trial && trial.query.full),
    estimatedWithinShare: shareOf(
      converged.filter(({ full }) => !full),
      within,
    ),
    compared: compared.length,
    estimateOverError: [0.05, 0.5, 0.95].map((share) => quantile(estimates, share)),
    barOverError: [0, 0.05, 0.5, 0.95].map((share) => quantile(bars, share)),
    coveredShare: shareOf(compared, ({ error, bar }) => Math.abs(error) <= bar + NOISE),
    met: {
      within: withinShare >= 0.99,
      worst: worstError <= 2,
      converged: converged.length === trials.length,
    },
  };
}

export function trustFigures(results: readonly ProblemResult[]): TrustFigures[] {
  return results.flatMap((result) => TOLERANCES.map((tol) => figuresAt(result, tol)));
}

export const meetsTarget = ({ met }: TrustFigures): boolean => met.within && met.worst && met.converged;
