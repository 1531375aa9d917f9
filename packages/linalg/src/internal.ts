// What sibling packages and the apps build on. It changes freely between releases; programs use index.ts.
export { type DenseFactor, factorDense } from './factor-dense.ts';
export type { Hierarchy, Nodes, Prolongation } from './hierarchy.ts';
export { Multigrid } from './multigrid.ts';
export { multiply } from './multiply.ts';
export { diagonalOf, symmetrise } from './sparse-algebra.ts';
export { addProductInto, addTransposedProductInto, RowBuilder, type SparseRows } from './sparse-rows.ts';
export { symmetricEigen } from './symmetric-eigen.ts';
export { addScaledAtInto, addScaledInto, dot, dotAt, norm } from './vectors.ts';
export { limitAddresses } from './wasm.ts';
export { Workspace } from './workspace.ts';
