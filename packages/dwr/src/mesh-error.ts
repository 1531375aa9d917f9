import { type ParameterValues, type Problem, solve } from '@cggl/fem';
import {
  checkLength,
  discretize,
  lift,
  MeshEquations,
  namedValues,
  outputsOf,
  parameterVector,
} from '@cggl/fem/internal';
import { twoGridEstimates } from './fast.ts';
import { GoalIterate } from './iterate.ts';

/** By dimension, the most unknowns for which the finer mesh is solved outright. */
const DIRECT_UNKNOWNS = [0, Infinity, 700_000, 60_000];

/**
 * For `values`, the full solution at `parameters`: each output minus that of a mesh twice as fine. Where that mesh
 * is too large to factor, the difference is estimated from its residual. In time, both meshes are stepped through.
 */
export function meshError(
  problem: Problem,
  parameters: ParameterValues,
  values: Float64Array,
): Record<string, number> {
  const own = discretize(problem);
  checkLength(own, values);
  const vector = parameterVector(problem, parameters);
  const { level } = own.reference;
  if (problem.time) {
    const [coarse, fine] = [problem, { ...problem, refine: 2 * level, patches: own.patches }].map(
      (each) => solve(each, parameters).outputs,
    );
    return Object.fromEntries(Object.entries(coarse).map(([name, value]) => [name, value - fine[name]]));
  }
  const finer = own.variant({ ...problem, refine: 2 * level, patches: own.patches }, [
    ...own.chain,
    2 * level,
  ]);
  const { reference } = finer;
  const start = finer.transfer(finer.topTier).prolong(values);
  reference.constraints.impose(lift(reference, vector), start);
  const direct = reference.size <= DIRECT_UNKNOWNS[problem.mesh.dimension];
  const iterate = new GoalIterate(
    { equations: new MeshEquations(finer, vector), outputs: [...problem.outputs.keys()] },
    start,
  );
  const estimate = twoGridEstimates(iterate, finer.everyPatchAt(direct ? 2 * level : level), 1);
  return namedValues(
    problem.outputs,
    outputsOf(own, vector, values).map((reported, place) => estimate(place, reported).error),
  );
}
