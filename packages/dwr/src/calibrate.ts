import { SolveError } from '@cggl/core';
import { type Discretization, lift, MeshEquations, operatorFor, orFailure } from '@cggl/fem/internal';
import { addScaledInto, dot } from '@cggl/linalg/internal';
import { FineProducts, fieldGroups } from './fine-scales.ts';
import { improve } from './improve.ts';
import { GoalIterate } from './iterate.ts';

/** Ratios outside this range are rounding, or a problem that the base mesh does not resolve at all. */
const [LOWEST, HIGHEST] = [0.5, 100];
/** An error below this share of the solution tells nothing. */
const NOISE = 1e-8;

/** For each group of fields, the true energy r·e of the base mesh's error over the diagonal's r·Br. */
function ratios(discretization: Discretization, parameters: Float64Array, solution: Float64Array): number[] {
  const { reference } = discretization;
  const levels = discretization.everyPatchAt(1);
  const { space } = operatorFor(discretization, levels);
  const start = lift(reference, parameters);
  const free = solution.slice();
  addScaledInto(-1, start, free);
  addScaledInto(1, space.prolong(space.interpolate(free)), start);
  const { iterate } = improve(
    new GoalIterate({ equations: new MeshEquations(discretization, parameters), outputs: [] }, start),
    levels,
  );
  const { primal } = iterate.ladders;
  const error = iterate.values.slice();
  addScaledInto(-1, solution, error);
  if (dot(error, error) <= NOISE ** 2 * dot(solution, solution)) return [];
  const products = new FineProducts(iterate, space);
  return fieldGroups(space).map((fields) => {
    const energy = fields.reduce((sum, field) => sum + products.work(primal.top, error, field), 0);
    return energy / products.energy(primal, fields, 'primal').reduce((a, b) => a + b);
  });
}

/**
 * How much the fast estimator's diagonal understates the fine scales of this problem, at worst over some full
 * solutions. Stretched cells, high degrees and large steps between levels all raise it.
 */
export function calibrate(
  discretization: Discretization,
  solutions: readonly { parameters: Float64Array; values: Float64Array }[],
): number {
  if (discretization.topTier === 0) return 1;
  const found = solutions.flatMap(({ parameters, values }) => {
    const result = orFailure(() => ratios(discretization, parameters, values));
    return result instanceof SolveError ? [] : result.filter(Number.isFinite);
  });
  return found.length === 0 ? 1 : Math.min(HIGHEST, Math.max(LOWEST, ...found));
}
