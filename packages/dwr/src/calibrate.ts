import { SolveError } from '@cggl/core';
import {
  type Discretization,
  lift,
  MeshEquations,
  oncePer,
  operatorFor,
  orFailure,
  solveFull,
  worstShape,
} from '@cggl/fem/internal';
import { addScaledInto, dot } from '@cggl/linalg/internal';
import { FineProducts, fieldGroups } from './fine-scales.ts';
import { improve } from './improve.ts';
import { GoalIterate } from './iterate.ts';
import { sumByPatch } from './split.ts';

/** Ratios outside this range are rounding, or a problem that the base mesh does not resolve at all. */
const [LOWEST, HIGHEST] = [0.5, 100];
/** An error below this share of the solution tells nothing. */
const NOISE = 1e-8;

/** For each group of fields, the true energy r·e of the base mesh's error over the diagonal's r·Br; and where that lies. */
function compare(
  discretization: Discretization,
  parameters: Float64Array,
  solution: Float64Array,
  levels = discretization.everyPatchAt(1),
): { ratios: number[]; byPatch?: Float64Array } {
  const { reference } = discretization;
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
  if (dot(error, error) <= NOISE ** 2 * dot(solution, solution)) return { ratios: [] };
  const products = new FineProducts(iterate, space);
  const groups = fieldGroups(space);
  const energies = groups.map((fields) => products.energy(primal, fields, 'primal'));
  const ratios = groups.map((fields, group) => {
    const energy = fields.reduce((sum, field) => sum + products.work(primal.top, error, field), 0);
    return energy / energies[group].reduce((a, b) => a + b);
  });
  return { ratios, byPatch: sumByPatch(space, energies[0]) };
}

/**
 * Snapshots seldom have the thinnest cells, in which a solid's base mesh locks, so the worst shape is solved for too.
 * A singular corner would hide that, so it is compared again with the patches of most error resolved, as in a query.
 */
const ratiosAtWorstShape = oncePer((discretization: Discretization): number[] => {
  if (!discretization.problem.move) return [];
  const found = orFailure(() => {
    const parameters = worstShape(discretization);
    const solution = solveFull(discretization, parameters);
    const { ratios, byPatch = [] } = compare(discretization, parameters, solution);
    const most = Math.max(...byPatch);
    const levels = Array.from(byPatch, (share) => (share > most / 2 ? discretization.reference.level : 1));
    return levels.includes(1)
      ? [...ratios, ...compare(discretization, parameters, solution, levels).ratios]
      : ratios;
  });
  return found instanceof SolveError ? [] : found.filter(Number.isFinite);
});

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
    const result = orFailure(() => compare(discretization, parameters, values).ratios);
    return result instanceof SolveError ? [] : result.filter(Number.isFinite);
  });
  found.push(...ratiosAtWorstShape(discretization));
  return found.length === 0 ? 1 : Math.min(HIGHEST, Math.max(LOWEST, ...found));
}
