/** @module @cggl/linalg */

export type { LinearSolver, SolveOptions } from './linear-solver.ts';
export type { Cliques, SparsePattern } from './sparse-pattern.ts';
export { SparseSolver } from './sparse-solver.ts';
