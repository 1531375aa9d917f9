import type { Scalar } from '@cggl/expr';
import type { Site } from '../forms/site.ts';
import type { Discretization } from '../grid/discretization.ts';

/** An output's derivatives, each with the other held. */
export interface Derivative {
  readonly byState: Float64Array;
  readonly byParameter: Float64Array;
}

/** A state, with the outputs that are known of it so far. */
export interface Known {
  readonly discretization: Discretization;
  readonly parameters: Float64Array;
  readonly outputs: Float64Array;
  values(): Float64Array;
}

/** An integral over pieces of the mesh, which sampled cells, adjoints and proofs all follow. */
export interface Integrated {
  integrand(site: Site, output: number): Scalar;
}

/** A function of the whole state, or of other outputs. Its integrand counts as zero. */
export interface Derived {
  value(known: Known, output: number): number;
  derivative(known: Known, output: number, derivativeOf: (other: number) => Derivative): Derivative;
}
