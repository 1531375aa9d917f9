import type { Shape } from '@cggl/mesh';

/** Fields as values at the nodes of Lagrange cells of one degree, for pictures and files. */
export interface FieldMesh {
  readonly dimension: number;
  readonly degree: number;
  /** `dimension` coordinates per node. */
  readonly points: Float64Array;
  /** Cells are numbered block after block. */
  readonly blocks: readonly {
    readonly shape: Shape;
    /** Each cell's nodes, in the order of `lattice(shape, degree)`. */
    readonly nodes: Int32Array;
    /** The base cell that each cell lies in. */
    readonly baseCells: Int32Array;
  }[];
  /** `components` values per node. */
  readonly fields: readonly {
    readonly name: string;
    readonly components: number;
    readonly values: Float64Array;
  }[];
}
