import { SolveError } from '@cggl/core';
import { Factor, operatorFor, orFailure, Space, traitsOf, uniformTiers } from '@cggl/fem/internal';
import { addScaledInto, dot } from '@cggl/linalg/internal';
import { byOutput, iterateOf } from './approximation.ts';
import type { Estimator } from './estimator.ts';
import { movedAdjoint } from './improve.ts';
import { GoalIterate } from './iterate.ts';
import { remainders } from './remainder.ts';
import { splitByNode } from './split.ts';

/**
 * The paper's estimate, z · r with the adjoint of the reference mesh. It is exact if equations and outputs are linear.
 * Otherwise the bar also holds what one Newton step on that mesh shows of the linearisation's error.
 */
export const exactEstimator: Estimator = (approximation) => {
  const start = iterateOf(approximation);
  const { goal, values } = start;
  const { discretization, parameters } = goal.equations;
  const { primal, adjoint, outputs } = start.residuals;
  const operator = operatorFor(discretization, discretization.everyPatchAt(discretization.reference.level));
  const { space } = operator;
  const factor = new Factor(operator).linearize(uniformTiers(discretization.topTier, values), parameters);
  const adjoints = adjoint.map((residual, k) =>
    movedAdjoint(start, k, space, factor.solve(space.restrict(residual), true)),
  );

  const { linear, linearOutputs } = traitsOf(discretization);
  const afterStep = (): { outputs: Float64Array; left: ReturnType<typeof remainders> } => {
    const step = factor.solve(space.restrict(primal));
    const stepped = values.slice();
    addScaledInto(-1, space.prolong(step), stepped);
    const next = new GoalIterate(goal, stepped, adjoints);
    return { left: remainders(next, factor, step), outputs: next.outputs() };
  };
  const check = linear && linearOutputs ? undefined : orFailure(afterStep);

  return byOutput(goal, approximation, (place, reported) => {
    const output = goal.outputs[place];
    const error = reported - outputs[output] + dot(adjoints[place], primal);
    let bar = check instanceof SolveError ? Infinity : Math.abs(error);
    if (check && !(check instanceof SolveError)) {
      const { error: left, margin } = check.left[place];
      bar = Math.max(bar, Math.abs(reported - check.outputs[output] + left)) + margin;
    }
    const split = (): ReturnType<typeof splitByNode> =>
      splitByNode(new Space(discretization, approximation.levels), adjoints[place], primal);
    return { error, bar, split };
  });
};
