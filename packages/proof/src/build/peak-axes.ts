// A box is tight only if a state's terms do not cancel, as bending modes do in a state of pure tension. So a tree's
// columns are the principal axes of the peak's own values, over the states that training met.
import { addScaledInto, multiply, symmetricEigen } from '@cggl/linalg/internal';
import type { PeakNodes } from './peak-nodes.ts';

/** The patches whose values are looked at. */
const PATCHES = 48;
/** Every direction of the states counts for at least this, so that the axes are well conditioned. */
const LEAST = 1e-6;

export interface Axes {
  /** Nodal values. */
  readonly vectors: Float64Array[];
  /** `[axis, given vector]`: takes a state's entries to those along the axes. */
  readonly turn: Float64Array;
}

/** `moments` is Σ s sᵀ over the states' entries for `vectors`, and `thetas` holds the sizes of the peak's own. */
export function axesOf(
  nodes: PeakNodes,
  vectors: readonly Float64Array[],
  moments: Float64Array,
  thetas: Float64Array,
): Axes {
  const n = vectors.length;
  const square = (entry: (row: number, column: number) => number): Float64Array =>
    new Float64Array(n * n).map((_, at) => entry(Math.floor(at / n), at % n));
  const sizes = vectors.map((_, k) => Math.sqrt(moments[k * (n + 1)]));
  const smallest = Math.min(1, ...sizes.filter((size) => size > 0));
  const scales = sizes.map((size) => size || smallest);
  const states = symmetricEigen(
    n,
    square((i, j) => moments[i * n + j] / scales[i] / scales[j]),
  );
  const roots = states.values.map((value) => Math.sqrt(Math.max(value, LEAST)));
  const spread = square((i, j) => scales[i] * states.vectors[i * n + j] * roots[j]);
  const whitening = square((i, j) => states.vectors[j * n + i] / roots[i] / scales[j]);

  const gram = new Float64Array(n * n);
  const { patches, width, terms } = nodes;
  for (let k = 0; k < patches.length; k += Math.ceil(patches.length / PATCHES)) {
    const values = nodes.values(patches[k], vectors);
    const lines = patches[k].nodes * width;
    const weighted = new Float64Array(lines * n).map((_, at) => {
      const line = Math.floor(at / n);
      // A value that is not finite is the tree's to refuse.
      const value = thetas[Math.floor((line % width) / terms.components)] * values[at + line + 1];
      return Number.isFinite(value) ? value : 0;
    });
    addScaledInto(1, multiply(n, n, lines, weighted, weighted, { transposeA: true }), gram);
  }
  const axes = symmetricEigen(
    n,
    multiply(n, n, n, spread, multiply(n, n, n, gram, spread), { transposeA: true }),
  ).vectors;
  const weights = multiply(n, n, n, spread, axes);
  return {
    vectors: vectors.map(({ length }, axis) => {
      const sum = new Float64Array(length);
      for (const [k, vector] of vectors.entries()) addScaledInto(weights[k * n + axis], vector, sum);
      return sum;
    }),
    turn: multiply(n, n, n, axes, whitening, { transposeA: true }),
  };
}
