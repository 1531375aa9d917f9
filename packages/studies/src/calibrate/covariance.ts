// What the readings can and cannot tell, from the singular values of the fit's Jacobian.
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { dot, largest, type Vector } from '../box.ts';

export interface Covariance {
  /** In the unit box, for readings whose weighted noise is 1. Infinite for a parameter that the readings do not fix. */
  readonly errors: Vector;
  readonly correlations: readonly Vector[];
  /** The parameters that change no reading. */
  readonly idle: readonly number[];
  /** The others that can change together without changing any. */
  readonly confounded: readonly number[];
  /** How many combinations of parameters the readings fix. */
  readonly rank: number;
}

/** Beside the strongest parameter, an effect this small is rounding. */
const IDLE = 1e-9;

/** A singular value under `accuracy`, which is that of the slopes, cannot be told from 0. */
export function covarianceOf(slopes: readonly Vector[], accuracy: number): Covariance {
  const norms = slopes.map((column) => Math.sqrt(dot(column, column)));
  const all = [...slopes.keys()];
  const idle = all.filter((k) => norms[k] <= IDLE * largest(norms));
  // Rows of zeros make the matrix tall, so that every direction gets a singular value.
  const matrix = Matrix.zeros(Math.max(slopes[0].length, slopes.length), slopes.length);
  for (const k of all)
    if (!idle.includes(k))
      for (const [row, slope] of slopes[k].entries()) matrix.set(row, k, slope / norms[k]);
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(matrix, {
    computeLeftSingularVectors: false,
  });
  const directions = rightSingularVectors.to2DArray();
  const lost = all.filter(
    (k) => Math.hypot(...directions[k].filter((_, j) => diagonal[j] < accuracy)) > Math.sqrt(accuracy),
  );
  const spread = directions.map((row) =>
    row.map((value, j) => (diagonal[j] < accuracy ? 0 : value / diagonal[j])),
  );
  const sizes = spread.map((row, k) => (lost.includes(k) ? Infinity : Math.hypot(...row)));
  return {
    errors: sizes.map((size, k) => size / norms[k]),
    correlations: spread.map((a, i) =>
      spread.map((b, j) =>
        i === j ? 1 : lost.includes(i) || lost.includes(j) ? Number.NaN : dot(a, b) / (sizes[i] * sizes[j]),
      ),
    ),
    idle,
    confounded: lost.filter((k) => !idle.includes(k)),
    rank: diagonal.filter((value) => value >= accuracy).length,
  };
}
