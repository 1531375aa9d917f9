import { LocalSystem, newton, operatorFor, startFrom } from '@cggl/fem/internal';
import { coarseAdjointResiduals, movedAdjoint } from '../improve.ts';
import { GoalIterate } from '../iterate.ts';

/** Newton's last step, which is still taken. */
const TOLERANCE = 1e-3;

/**
 * `from` with the state and the adjoints solved for on the local patches, where the true Jacobian is used, and held
 * on the global ones. Each level is 0 or that of the reference mesh. Also gives the number of local unknowns.
 */
export function solvedOnPatches(from: GoalIterate, levels: readonly number[]): [GoalIterate, number] {
  const { discretization, parameters } = from.equations;
  const operator = operatorFor(discretization, levels);
  const { space } = operator;
  const system = new LocalSystem(operator, parameters);
  const { tiers } = newton(system, startFrom(operator, from.values), TOLERANCE);
  const values = tiers[discretization.topTier];
  const adjoints = coarseAdjointResiduals(operator, from, values).map((residual, output) =>
    movedAdjoint(from, output, space, system.factor.solve(residual, true)),
  );
  return [new GoalIterate(from.goal, values, adjoints), space.size];
}
