// A small residual shows that an answer is near a root, but not that it is the root that `solve` gives.
import { SolveError, seededRandom } from '@cggl/core';
import type { Problem } from '@cggl/fem';
import {
  discretize,
  isMonotone,
  looksSuspect,
  type MeshEquations,
  operatorFor,
  orFailure,
  solveFromRest,
  traitsOf,
} from '@cggl/fem/internal';
import type { ReducedModel } from '@cggl/rom';
import { solveSpace, valuesOf } from '@cggl/rom/internal';

const MOST_CORNERS = 8;

/** The corners of the parameter box, or some of them in opposite pairs. */
function cornersOf({ parameters }: Problem): Float64Array[] {
  const random = seededRandom(1);
  const isAll = 2 ** parameters.length <= MOST_CORNERS;
  return Array.from({ length: Math.min(2 ** parameters.length, MOST_CORNERS) / 2 }, (_, pair) =>
    parameters.map((_, k) => (isAll ? (pair >> k) & 1 : pair === 0 ? 0 : Math.round(random()))),
  ).flatMap((ends) =>
    [0, 1].map((flip) => Float64Array.from(parameters, ({ range }, k) => range[ends[k] ^ flip])),
  );
}

/**
 * Whether loading meets a fold or an instability at a corner of the box, where snapshots seldom lie and loads are
 * largest. A corner at which every point resists a change costs no full solve.
 */
export function branchesAtCorners(model: ReducedModel): boolean {
  const discretization = discretize(model.problem);
  if (traitsOf(discretization).linear) return false;
  const base = operatorFor(discretization, discretization.everyPatchAt(1));
  return cornersOf(model.problem).some((corner) => {
    const values = orFailure(() => valuesOf(model, corner, solveSpace(model, corner, [], true)));
    if (!(values instanceof SolveError) && isMonotone(base, discretization.injections(values), corner))
      return false;
    const root = orFailure(() => solveFromRest(discretization, corner));
    return !(root instanceof SolveError) && root.branches;
  });
}

/** Whether a state is stable and short of any pole, as far as the base mesh can tell. */
export function looksReachable({ discretization, parameters }: MeshEquations, values: Float64Array): boolean {
  const base = operatorFor(discretization, discretization.everyPatchAt(1));
  const tiers = discretization.injections(values);
  if (isMonotone(base, tiers, parameters)) return true;
  const suspect = orFailure(() => {
    base.linearize(tiers, parameters);
    return looksSuspect(base, tiers, parameters);
  });
  return suspect === false;
}
