// The figures that the tables and plots show. NaN stands for one that was not measured.
import { errorInTolerances } from '../measure/queries.ts';
import { largest, mean, median, shareOf, sum } from '../measure/statistics.ts';
import type { CaseResult } from './measure.ts';
import type { Queries, Solve } from './tasks.ts';

export interface QueryFigures {
  readonly count: number;
  /** With reading the model file spread over the queries. */
  readonly meanSeconds: number;
  readonly medianSeconds: number;
  readonly worstSeconds: number;
  readonly meanSteps: number;
  readonly meanUnknowns: number;
  readonly fullShare: number;
  readonly unconverged: number;
  readonly peakBytes: number;
}

/** True errors in tolerances, at the points that have a full solve. */
export interface ErrorFigures {
  readonly compared: number;
  readonly medianError: number;
  readonly worstError: number;
  readonly withinShare: number;
}

export interface CaseFigures {
  readonly name: string;
  readonly unknowns: number;
  readonly peer: {
    readonly seconds: number;
    readonly keptSeconds: number;
    readonly peakBytes: number;
    /** The largest relative difference between its outputs and ours. */
    readonly difference: number;
  };
  readonly full: {
    readonly coldSeconds: number;
    readonly warmSeconds: number;
    readonly peakBytes: number;
    /** Means at the queries' points. */
    readonly fromRestSeconds: number;
    readonly keptSeconds: number;
  };
  readonly checked: QueryFigures & ErrorFigures;
  readonly plain: QueryFigures & ErrorFigures;
  readonly unchecked: QueryFigures & ErrorFigures & { readonly warmSeconds: number; readonly growth: number };
  /** The first query, in cold full solves at its point. */
  readonly firstCost: number;
  /** The dearest later query, in full solves from rest. */
  readonly worstCost: number;
}

const secondsOf = (solves: readonly Solve[]): number[] => solves.map(({ seconds }) => seconds);

export function queryFigures({ loadSeconds, queries, peakBytes }: Queries): QueryFigures {
  const seconds = secondsOf(queries);
  return {
    count: queries.length,
    meanSeconds: (loadSeconds + sum(seconds)) / queries.length,
    medianSeconds: median(seconds),
    worstSeconds: largest(seconds),
    meanSteps: mean(queries.map(({ steps }) => steps)),
    meanUnknowns: mean(queries.map(({ unknowns }) => unknowns)),
    fullShare: shareOf(queries, ({ full }) => full),
    unconverged: queries.filter(({ converged }) => !converged).length,
    peakBytes,
  };
}

function withErrors({ tolerance, checks }: CaseResult, own: Queries): QueryFigures & ErrorFigures {
  const errors = own.queries.flatMap(({ outputs }, index) => {
    const truth = checks.fromRest[index] ?? checks.kept[index];
    return truth ? [errorInTolerances(tolerance, outputs, truth.outputs)] : [];
  });
  return {
    ...queryFigures(own),
    compared: errors.length,
    medianError: median(errors),
    worstError: largest(errors),
    withinShare: shareOf(errors, (error) => error <= 1),
  };
}

export function caseFigures(result: CaseResult): CaseFigures {
  const { name, peer, full, checks, checked, plain, unchecked, coarse } = result;
  const fromRest = secondsOf(Object.values(checks.fromRest));
  const costs = checked.queries.map(
    ({ seconds }, index) => seconds / (checks.fromRest[index]?.seconds ?? median(fromRest)),
  );
  return {
    name,
    unknowns: full[0].unknowns,
    peer: {
      seconds: median(peer?.seconds ?? []),
      keptSeconds: median(peer?.keptSeconds ?? []),
      peakBytes: peer?.peakBytes ?? Number.NaN,
      difference: peer ? errorInTolerances({ tol: 1 }, full[0].outputs, peer.outputs) : Number.NaN,
    },
    full: {
      coldSeconds: median(full.map(({ coldSeconds }) => coldSeconds)),
      warmSeconds: median(full.map(({ warmSeconds }) => warmSeconds)),
      peakBytes: median(full.map(({ peakBytes }) => peakBytes)),
      fromRestSeconds: mean(fromRest),
      keptSeconds: mean(secondsOf(Object.values(checks.kept))),
    },
    checked: withErrors(result, checked),
    plain: withErrors(result, plain),
    unchecked: {
      ...withErrors(result, unchecked),
      warmSeconds: unchecked.warmSeconds,
      growth: unchecked.warmSeconds / (coarse?.warmSeconds ?? Number.NaN),
    },
    firstCost: checked.queries[0].seconds / checks.coldSeconds,
    worstCost: largest(costs.slice(1)),
  };
}

/** The number of queries from which training and querying take no longer than the rival does; Infinity if none. */
export function breakEven(trainingSeconds: number, querySeconds: number, rivalSeconds: number): number {
  return rivalSeconds <= querySeconds ? Infinity : Math.ceil(trainingSeconds / (rivalSeconds - querySeconds));
}
