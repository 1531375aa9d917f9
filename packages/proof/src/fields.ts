import { nodalLayout, type Problem } from '@cggl/fem';
import { discretize } from '@cggl/fem/internal';
import type { Proof } from './proof.ts';
import { converted } from './split/covariant.ts';

/** The nodal values of a sum of a proof's liftings, and of the first of its `modeCount` modes. */
export function nodalValues(
  problem: Problem,
  { modes, liftings }: Proof,
  parameters: Float64Array,
  weights: { readonly liftings: Float64Array; readonly modes: Float64Array; readonly modeCount: number },
): Float64Array {
  const vectors = weights.modeCount + weights.liftings.length;
  const size = vectors > 0 ? (modes.length + liftings.length) / vectors : nodalLayout(problem).size;
  const values = new Float64Array(size);
  for (const [k, theta] of weights.liftings.entries())
    for (let i = 0; i < size; i++) values[i] += theta * liftings[k * size + i];
  for (const [k, coefficient] of weights.modes.entries())
    for (let i = 0; i < size; i++) values[i] += coefficient * modes[k * size + i];
  if (!problem.move) return values;
  const discretization = discretize(problem);
  const padded = new Float64Array(discretization.problem.parameters.length);
  padded.set(parameters);
  return converted(discretization, padded, values, 'to moved');
}
