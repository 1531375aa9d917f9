import { SolveError } from '@cggl/core';
import { dot } from '@cggl/linalg/internal';
import type { FieldScales } from './field-scales.ts';

/** Equations r(state) = 0. States are never changed in place. */
export interface System<State> {
  readonly linear: boolean;
  readonly scales: Pick<FieldScales, 'of'>;
  /** Throws a SolveError where the equations are not finite. */
  residual(state: State): Float64Array;
  /** Factors the Jacobian for `solve`. */
  linearize(state: State): void;
  /** A share `tolerance` of the step may be left wrong. */
  solve(residual: Float64Array, tolerance?: number): Float64Array;
  /** state − length · step */
  retreat(state: State, step: Float64Array, length: number): State;
  /** The root mean square of each field. */
  stateSizes(state: State): number[];
  stepSizes(step: Float64Array): number[];
}

/** When Newton's method gives up, and what work it can skip. */
export interface Effort {
  readonly factorizations: number;
  readonly shortestStep: number;
  /** The system has a factor already: at the start itself, or else near it. */
  readonly factored?: 'here' | 'near';
}

export const PATIENT: Effort = { factorizations: 40, shortestStep: 1 / 512 };
/** For a caller that can offer a closer start. */
export const BRIEF: Effort = { factorizations: 8, shortestStep: 1 / 4 };
/** At a nearly degenerate start, such as radiation from a cold body, the first step is many decades too long. */
const SHORTEST_FIRST_STEP = 1e-12;
/** While steps shrink this fast, the last factor is kept. */
const CHORD_CONTRACTION = 0.12;
/** How far an iteration solves for a step that the next one corrects. */
export const INEXACT = 3e-3;
/** A step this small that no longer shrinks is rounding. */
const ROUNDING = 1e-7;

/** The equations were sound wherever Newton's method looked, but it found no solution. */
export class NoConvergence extends SolveError {}

/** Runs `attempt`, and gives its SolveError back in place of throwing it. */
export function orFailure<T>(attempt: () => T): T | SolveError {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof SolveError) return error;
    throw error;
  }
}

/** A norm for steps near `state`, in which 1 is the size of the fields themselves. */
export function relativeNorm<State>(
  system: System<State>,
  state: State,
  step: Float64Array,
): (step: Float64Array) => number {
  const sizes = system.stepSizes(step);
  const scales = system.scales.of(
    system.stateSizes(state).map((size, field) => Math.max(size, sizes[field])),
  );
  return (other) => {
    const otherSizes = other === step ? sizes : system.stepSizes(other);
    return Math.hypot(...otherSizes.map((size, field) => (scales[field] > 0 ? size / scales[field] : 0)));
  };
}

/**
 * Newton's method, damped by Deuflhard's natural monotonicity test: a step is good if the next one, taken with
 * the same Jacobian, is shorter. That test does not depend on how the equations are scaled.
 */
export function newton<State>(
  system: System<State>,
  start: State,
  tolerance: number,
  effort = PATIENT,
): State {
  const { factorizations, shortestStep, factored } = effort;
  let state = start;
  let residual = system.residual(state);
  let length = 1;
  for (let round = 0; round < factorizations; round++) {
    if (round > 0 || !factored) system.linearize(state);
    let step = system.solve(residual, system.linear ? undefined : INEXACT);
    if (system.linear) return system.retreat(state, step, 1);
    const norm = relativeNorm(system, state, step);
    let size = norm(step);
    const opening = shortestStep < BRIEF.shortestStep && round === (factored === 'near' ? 1 : 0);
    length = length < shortestStep / 2 ? 1 : Math.min(1, 4 * length);
    for (let fresh = round > 0 || factored !== 'near'; ;) {
      if (size <= tolerance) return system.retreat(state, step, 1);
      const trial = system.retreat(state, step, length);
      const trialResidual = orFailure(() => system.residual(trial));
      const next = trialResidual instanceof SolveError ? undefined : system.solve(trialResidual, INEXACT);
      const contraction = next ? norm(next) / size : Infinity;
      if (fresh && size < ROUNDING && contraction > 0.5) return state;
      if (next && contraction <= (round === 0 && factored === 'near' ? 0.5 : 1 - length / 4)) {
        [state, residual, step, fresh] = [trial, trialResidual as Float64Array, next, false];
        size *= contraction;
        if (length < 1 || (contraction > CHORD_CONTRACTION && size > tolerance)) break;
      } else if (!fresh) break;
      else if (length > shortestStep) length /= 2;
      else if (opening && contraction > 2 && length > SHORTEST_FIRST_STEP) length /= 4;
      else if (trialResidual instanceof SolveError) throw trialResidual;
      else throw new NoConvergence("Newton's method stalled: no damped step makes progress");
    }
  }
  throw new NoConvergence(`Newton's method did not converge in ${factorizations} steps`);
}

/** Follows a solution from t = 0 to t = 1, in strides that shrink on failure and grow on success. */
export function continuation<State>(
  start: State,
  solveAt: (t: number, from: State, fromT: number) => State,
  shortestStride = 1 / 256,
): State {
  let [state, reached, stride] = [start, 0, 0.25];
  while (reached < 1) {
    const t = Math.min(1, reached + stride);
    const result = orFailure(() => solveAt(t, state, reached));
    if (!(result instanceof SolveError)) [state, reached, stride] = [result, t, 1.5 * stride];
    else if (stride > shortestStride) stride /= 4;
    else throw result;
  }
  return state;
}

/** The point a share `t` of the way from `from` to `to`, and exactly `to` at the end. */
export function between(from: Float64Array, to: Float64Array, t: number): Float64Array {
  return t === 1 ? to : from.map((value, k) => value + t * (to[k] - value));
}

/** Refuses a vector on a grid that holds NaN or an infinity; `describe` names an entry's place. */
export function checkFinite(vector: Float64Array, describe: (entry: number) => string): void {
  if (Number.isFinite(dot(vector, vector))) return;
  for (let entry = 0; entry < vector.length; entry++) {
    if (Number.isFinite(vector[entry])) continue;
    throw new SolveError(`the equations are not finite (NaN or infinity) for ${describe(entry)}`);
  }
}
