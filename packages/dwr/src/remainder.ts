import { type Factor, LocalSystem, relativeNorm, startFrom } from '@cggl/fem/internal';
import { dot } from '@cggl/linalg/internal';
import type { GoalIterate } from './iterate.ts';

/** The error of an output that an operator's space can still see after a correction. */
export interface Remainder {
  readonly error: number;
  readonly margin: number;
}

/** A correction that does not contract is taken to leave this many times what the next one would change. */
const LONGEST_TAIL = 20;

/**
 * What is left at `iterate`, reached by `step` with `factor`: z·r + (g − Aᵀz)·δ, where δ is the
 * next step. It is zero if that factor is the true Jacobian of linear equations. Otherwise the steps form a roughly
 * geometric series, whose ratio ρ sets the margin.
 */
export function remainders(iterate: GoalIterate, factor: Factor, step: Float64Array): Remainder[] {
  const { operator } = factor;
  const { space } = operator;
  const { primal, adjoint } = iterate.ladders;
  const next = factor.solve(space.restrict(primal));
  const norm = relativeNorm(
    new LocalSystem(operator, iterate.equations.parameters),
    startFrom(operator, iterate.values),
    step,
  );
  const ratio = norm(next) / norm(step) || 0;
  const tail = ratio < 1 ? Math.min(LONGEST_TAIL, (2 * ratio) / (1 - ratio)) : LONGEST_TAIL;
  return adjoint.map((residual, k) => {
    const first = dot(iterate.adjoints[k], primal.top);
    const second = dot(space.restrict(residual), next);
    return { error: first + second, margin: Math.abs(second) + tail * (Math.abs(first) + Math.abs(second)) };
  });
}
