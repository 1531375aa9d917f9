export { type DenseFactor, factorDense } from './factor-dense.ts';
export { multiply } from './multiply.ts';
export type { Cliques, SparsePattern } from './sparse-pattern.ts';
export { SparseSolver } from './sparse-solver.ts';
export { symmetricEigen } from './symmetric-eigen.ts';
export { addScaledInto, dot, norm } from './vectors.ts';
export { Workspace } from './workspace.ts';
