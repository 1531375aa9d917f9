import type { Problem } from '../problem/problem.ts';

/** All vectors are nodal values on the reference mesh. Entries that essential conditions fix hold reactions. */
export interface Residuals {
  /** r(u) */
  readonly primal: Float64Array;
  /** g(u) − A(u)ᵀz for each chosen output, where g is the output's derivative and A is the Jacobian. */
  readonly adjoint: readonly Float64Array[];
  /** All of the problem's outputs. */
  readonly outputs: Float64Array;
}

/** The Jacobian at one state, on one space. */
export interface Jacobian {
  /** The function δ of the space with A δ = `residual` there, or Aᵀδ. It vanishes on essential boundaries. */
  solve(residual: Float64Array, transposed?: boolean): Float64Array;
}

/** A problem's finite element equations r(u) = 0 and its outputs, at given parameters. */
export interface Equations {
  readonly problem: Problem;
  /** In the order of `problem.parameters`. */
  readonly parameters: Float64Array;
  /** Whether the equations are linear, and whether every output is. */
  readonly linear: boolean;
  readonly linearOutputs: boolean;
  outputs(values: Float64Array): Float64Array;
  /** One pass over the mesh. `outputs` are indices, with one of `adjoints` for each, or none for zeros. */
  residuals(values: Float64Array, outputs?: readonly number[], adjoints?: readonly Float64Array[]): Residuals;
  /** On the reference mesh, or on the space with these `levels`, none of them 0. Its factor is made when needed. */
  jacobian(values: Float64Array, levels?: readonly number[]): Jacobian;
}
