import type { Workspace } from '@cggl/linalg/internal';

/** A pivot below this share of its row's first size is rounding: the row depends on those before it. */
const ROUNDING = 1e-15;

/**
 * Equations `[I T]·x = [I T]·1`, whose unknowns are factors on weights that are known to be feasible.
 * Row `i` starts at `values[i * width]`. Only T, from column `rank` on, is kept up to date.
 */
export interface Tableau {
  readonly rank: number;
  readonly width: number;
  readonly workspace: Workspace;
  /** A view of the workspace. */
  readonly values: Float64Array;
  /** The original column at each position. */
  readonly order: Int32Array;
}

function swapColumns({ width, values, order }: Omit<Tableau, 'rank'>, first: number, second: number): void {
  [order[first], order[second]] = [order[second], order[first]];
  for (let start = 0; start < values.length; start += width) {
    const value = values[start + first];
    values[start + first] = values[start + second];
    values[start + second] = value;
  }
}

/** Scales `row` to 1 in `column`, and clears that column from the other rows, on columns `from` up to `to`. */
function pivot(
  { width, values, workspace }: Omit<Tableau, 'rank'>,
  row: number,
  column: number,
  from: number,
  to: number,
): void {
  const source = row * width;
  const scale = 1 / values[source + column];
  for (let index = source + from; index < source + to; index++) values[index] *= scale;
  const { addScaled } = workspace.loops;
  const at = values.byteOffset / values.BYTES_PER_ELEMENT + from;
  for (let start = 0; start < values.length; start += width)
    if (start !== source) addScaled(to - from, -values[start + column], at + source, at + start);
}

function largestIndex(values: Float64Array, from: number, to: number): number {
  let best = from;
  for (let index = from + 1; index < to; index++)
    if (Math.abs(values[index]) > Math.abs(values[best])) best = index;
  return best;
}

/**
 * Gauss–Jordan elimination in place on rows of length `width`. Each row pivots on its largest entry,
 * so T is well scaled however the rows were scaled and however nearly they depend on each other.
 */
export function eliminate(workspace: Workspace, values: Float64Array, width: number): Tableau {
  const tableau = { width, workspace, values, order: new Int32Array(width).map((_, index) => index) };
  const sizes = new Float64Array(values.length / width).map((_, row) =>
    Math.abs(values[largestIndex(values, row * width, (row + 1) * width)]),
  );
  let rank = 0;
  for (let row = 0; row < sizes.length && rank < width; row++) {
    const start = row * width;
    const best = largestIndex(values, start + rank, start + width);
    if (!(Math.abs(values[best]) > ROUNDING * sizes[row])) continue;
    values.copyWithin(rank * width, start, start + width);
    swapColumns(tableau, rank, best - start);
    pivot(tableau, rank, rank, rank + 1, width);
    rank++;
  }
  return { ...tableau, rank, values: values.subarray(0, rank * width) };
}

/**
 * Carathéodory's reduction: factors ≥ 0 by original column, at most `rank` of them positive.
 * Each column of T gives up its weight until it, or a column of the identity that it then replaces, has none.
 */
export function vertex(tableau: Tableau): Float64Array {
  const { rank, width, values, order } = tableau;
  const basic = new Float64Array(rank).fill(1);
  for (let column = width - 1; column >= rank; column--) {
    let step = 1;
    let leaving = -1;
    for (let row = 0; row < rank; row++) {
      const slope = values[row * width + column];
      if (basic[row] + step * slope >= 0) continue;
      step = -basic[row] / slope;
      leaving = row;
    }
    for (let row = 0; row < rank; row++)
      basic[row] = Math.max(0, basic[row] + step * values[row * width + column]);
    if (leaving < 0) continue;
    basic[leaving] = 1 - step;
    order[leaving] = order[column];
    pivot(tableau, leaving, column, rank, column);
  }
  const factors = new Float64Array(width);
  for (let row = 0; row < rank; row++) factors[order[row]] = basic[row];
  return factors;
}
