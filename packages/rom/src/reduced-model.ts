import type { Problem } from '@cggl/fem';
import type { NdArray } from 'ndarray';

/** Global functions on the reference mesh that vanish on essential boundaries. */
export interface Basis {
  /** [modes, nodal values], contiguous. The modes of one field are orthonormal in L². */
  readonly modes: NdArray<Float64Array>;
  /** Each mode's singular value, or 0 for a supremizer. */
  readonly singularValues: Float64Array;
  /** The index of the field that each mode belongs to, or −1 for a joint mode. */
  readonly fields: Int32Array;
}

/** Cells, boundary facets and output points of the reference mesh, each with a factor on its integral. */
export interface QuadratureRule {
  /** Three integers for each piece, the first of which is its base cell. */
  readonly pieces: Int32Array;
  readonly weights: Float64Array;
}

/** Sparse rules. A missing one stands for the full rule. */
export interface Quadrature {
  readonly patches: readonly (QuadratureRule | undefined)[];
  /** For the plain reduced model, in which every patch is global. */
  readonly domain?: QuadratureRule;
}

/** All that a global-local solve needs. Solvers keep work per model, so never mutate one. */
export interface ReducedModel<P extends Problem = Problem> {
  readonly problem: P;
  readonly basis: Basis;
  /** Known solutions, from the nearest of which Newton's method starts. */
  readonly training: {
    /** [points, parameters], contiguous, in the order of `problem.parameters`. */
    readonly parameters: NdArray<Float64Array>;
    /** [points, modes], contiguous. */
    readonly coefficients: NdArray<Float64Array>;
  };
  readonly quadrature?: Quadrature;
}
