/** @module @cggl/rom */

export { type BasisOptions, reduce } from './basis.ts';
export { type Decomposition, pod, type Truncation } from './pod.ts';
export type { Basis, Quadrature, QuadratureRule, ReducedModel } from './reduced-model.ts';
export { computeSnapshots } from './snapshots.ts';
export { type GlobalLocalOptions, type GlobalLocalSolution, solveGlobalLocal } from './solve.ts';
