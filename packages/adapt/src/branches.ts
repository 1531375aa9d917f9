// A small residual shows that an answer is near a root, but not that it is the root that `solve` gives.
import { SolveError } from '@cggl/core';
import {
  cornersOf,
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

/**
 * Whether loading meets a fold or an instability at a corner of the box, where snapshots seldom lie and loads are
 * largest. A corner at which every point resists a change costs no full solve.
 */
export function branchesAtCorners(model: ReducedModel): boolean {
  const discretization = discretize(model.problem);
  if (traitsOf(discretization).linear || model.problem.parameters.length === 0) return false;
  const base = operatorFor(discretization, discretization.everyPatchAt(1));
  return cornersOf(model.problem, MOST_CORNERS).some((corner) => {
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
  return orFailure(() => looksSuspect(base, tiers, parameters)) === false;
}
