import { factorDense } from '@cggl/linalg/internal';

const BALANCING_ROUNDS = 6;

/** Row and column factors that bring `sizes` to about 1, whatever the fields' units. */
function balance(sizes: Float64Array, constrains: readonly boolean[]): [Float64Array, Float64Array] {
  const k = constrains.length;
  const pivots = Float64Array.from(constrains, (_, j) => sizes[j * k + j]);
  // A constraint has no diagonal of its own, so it takes that of its Schur complement.
  for (let j = 0; j < k; j++) {
    for (let i = 0; i < k && constrains[j]; i++)
      if (!constrains[i] && pivots[i] > 0) pivots[j] += (sizes[j * k + i] * sizes[i * k + j]) / pivots[i];
  }
  const rows = pivots.map((pivot) => (pivot > 0 ? 1 / Math.sqrt(pivot) : 1));
  const columns = rows.slice();
  const largest = new Float64Array(2 * k);
  for (let round = 0; round < BALANCING_ROUNDS; round++) {
    largest.fill(0);
    for (let i = 0; i < k; i++) {
      for (let j = 0; j < k; j++) {
        const size = rows[i] * sizes[i * k + j] * columns[j];
        if (size > largest[i]) largest[i] = size;
        if (size > largest[k + j]) largest[k + j] = size;
      }
    }
    if (largest.every((size) => size < 4)) break;
    for (let i = 0; i < k; i++) {
      rows[i] /= Math.sqrt(largest[i] || 1);
      columns[i] /= Math.sqrt(largest[k + i] || 1);
    }
  }
  return [rows, columns];
}

/**
 * A solver for `modal − taken`, the modes' block once the local unknowns are eliminated. Where the local space
 * holds a combination of modes, the two cancel; pivots under `dropBelow` of them are dropped.
 */
export function factorSchur(
  modal: Float64Array,
  taken: Float64Array,
  constrains: readonly boolean[],
  dropBelow: number,
): (rhs: Float64Array) => Float64Array {
  const k = constrains.length;
  const sizes = new Float64Array(k * k);
  for (let at = 0; at < k * k; at++) sizes[at] = Math.max(Math.abs(modal[at]), Math.abs(taken[at]));
  const [rows, columns] = balance(sizes, constrains);
  for (let i = 0, at = 0; i < k; i++)
    for (let j = 0; j < k; j++, at++) sizes[at] = rows[i] * (modal[at] - taken[at]) * columns[j];
  const factor = factorDense(k, sizes, dropBelow);
  return (rhs) => factor.solve(rhs.map((value, i) => value * rows[i])).map((value, j) => value * columns[j]);
}
