import type { SparseRows } from './sparse-rows.ts';

/** From a coarser space of `width` unknowns to the next finer one. */
export interface Prolongation extends SparseRows {
  readonly width: number;
}

/** What aggregation needs to know of a space. */
export interface Nodes {
  /** The node of each unknown, rising. */
  readonly nodeOf: Int32Array;
  /** Functions of little energy, which every coarser space must hold: constants, or rigid motions. */
  readonly motions: readonly Float64Array[];
}

/** Ever coarser spaces, as the prolongations between them, finest first, and the nodes of the last. */
export interface Hierarchy {
  readonly prolongations: readonly Prolongation[];
  readonly coarsest: Nodes;
}
