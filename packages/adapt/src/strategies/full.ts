import type { Adaptation, Query, Strategy } from '../strategy.ts';

/** The full solve at once. The reduced answer is its start, unless that may lie on another branch. */
export const inFull: Strategy = {
  begin: (query: Query): Adaptation => ({
    start: () => (query.model.branches ? query.solveInFull() : query.solveReduced()),
    estimate: (stage) => query.errorsAgainst(stage, query.solveInFull(stage)),
    mark: (stage) => query.solveInFull(stage).levels,
    enrich: (stage) => query.solveInFull(stage),
  }),
};
