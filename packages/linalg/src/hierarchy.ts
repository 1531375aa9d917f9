import { inverseOf, rowsInOrder } from './sparse-algebra.ts';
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
  /** The field of each unknown of the finest space. No coarser unknown mixes two. */
  readonly fieldOf: Uint8Array;
}

/** The order in which the rows of a prolongation take their largest weight from its columns. */
function coarseOrder({ start, columns, weights, width }: Prolongation): Int32Array {
  const [largest, rowOf] = [new Float64Array(width), new Int32Array(width)];
  for (let row = 0; row < start.length - 1; row++) {
    for (let k = start[row]; k < start[row + 1]; k++) {
      if (Math.abs(weights[k]) <= largest[columns[k]]) continue;
      largest[columns[k]] = Math.abs(weights[k]);
      rowOf[columns[k]] = row;
    }
  }
  const next = new Int32Array(start.length);
  for (let column = 0; column < width; column++) next[rowOf[column] + 1]++;
  for (let row = 1; row < next.length; row++) next[row] += next[row - 1];
  const order = new Int32Array(width);
  for (let column = 0; column < width; column++) order[next[rowOf[column]]++] = column;
  return order;
}

/** The same spaces, with `order` listing the finest unknowns anew. The coarser ones follow, so that neighbours stay close. */
export function reordered({ prolongations, coarsest, fieldOf }: Hierarchy, finest: Int32Array): Hierarchy {
  let order = finest;
  const moved = prolongations.map((old): Prolongation => {
    const own = { ...rowsInOrder(old, order), width: old.width };
    order = coarseOrder(own);
    const placeOf = inverseOf(order);
    for (let k = 0; k < own.columns.length; k++) own.columns[k] = placeOf[own.columns[k]];
    return own;
  });
  const nodeOf = new Int32Array(order.length);
  for (let k = 1; k < order.length; k++)
    nodeOf[k] = nodeOf[k - 1] + (coarsest.nodeOf[order[k]] === coarsest.nodeOf[order[k - 1]] ? 0 : 1);
  const motions = coarsest.motions.map((motion) => motion.map((_, k) => motion[order[k]]));
  return {
    prolongations: moved,
    coarsest: { nodeOf, motions },
    fieldOf: fieldOf.map((_, k) => fieldOf[finest[k]]),
  };
}
