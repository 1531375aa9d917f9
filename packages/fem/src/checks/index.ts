import type { Discretization } from '../discretization.ts';
import { zeroMeanWarnings } from '../solve/zero-mean.ts';

/** What a user should know about a full solution, beyond its numbers. */
export function solutionWarnings(
  discretization: Discretization,
  parameters: Float64Array,
  values: Float64Array,
): string[] {
  return zeroMeanWarnings(discretization, parameters, values);
}
