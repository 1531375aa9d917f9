// Where the Jacobian jumps, as at the kinks of a latent heat, a Newton step may make the next one longer however short
// it is, so the usual damping stalls. But a step of diffusion with a rising storage minimises a convex energy, whose
// slope along a direction p is p · r. Going to the least energy along each Newton direction converges from any start.
import { SolveError } from '@cggl/core';
import { dot } from '@cggl/linalg/internal';
import { orFailure, relativeNorm, type System } from '../newton/newton.ts';

/** A front may pass as little as one node in a round. */
const MOST_ROUNDS = 300;
/** A search ends once the slope has fallen to this share, or after so many trials. */
const [FLAT, MOST_TRIALS] = [0.1, 50];

/** The root, or nothing if the equations do not behave as the slope of an energy. */
export function descend(
  system: System<Float64Array>,
  start: Float64Array,
  tolerance: number,
): Float64Array | undefined {
  const root = orFailure(() => {
    for (let state = start, round = 0; round < MOST_ROUNDS; round++) {
      const residual = system.residual(state);
      system.linearize(state);
      const step = system.solve(residual);
      if (relativeNorm(system, state, step)(step) <= tolerance) return system.retreat(state, step, 1);
      const opening = dot(step, residual);
      if (!(opening > 0)) return undefined;
      const from = state;
      for (let [low, high, length, trial] = [0, 1, 1, 0]; trial < MOST_TRIALS; trial++) {
        state = system.retreat(from, step, length);
        const slope = orFailure(() => dot(step, system.residual(state)) / opening);
        const falls = !(slope instanceof SolveError) && slope >= 0;
        if ((falls && (length === 1 || slope <= FLAT)) || (length === 1 && Math.abs(slope as number) < 1e-3))
          break;
        if (falls) low = length;
        else high = length;
        length = low > 0 ? (low + high) / 2 : high / 4;
      }
    }
    return undefined;
  });
  return root instanceof SolveError ? undefined : root;
}
