import type { SparseRows } from '../sparse-rows.ts';
import type { Workspace } from '../workspace.ts';
import type { Slots } from './slots.ts';

/** The unknowns of one level. Its matrix is scaled to a unit diagonal: Â = S·sign·A·S. */
export interface Unknowns extends Slots {
  readonly scales: Float64Array;
  /** Each unknown's field, counted from 1, with the sign of its equation's diagonal. */
  readonly kinds: Int8Array;
}

/** The leading arguments of the loops of assembly/lanes.ts and blocks.ts, and the last of the latter. */
export type Layout = readonly [
  count: number,
  rows: number,
  columns: number,
  lower: number,
  upper: number,
  diagonals: number,
];

export interface Smoother {
  readonly plain: Layout;
  readonly transposed: Layout;
  /** The stored entries or blocks. */
  readonly length: number;
}

/** Gauss-Seidel diverges where a row's skew part outweighs its diagonal, so the diagonal is raised to this many times it. */
const DOMINANCE = 1.5;

/** Where each slot's list of lower neighbours starts. */
function lowerStarts({ start, columns }: SparseRows, { count, places }: Slots): Int32Array {
  const starts = new Int32Array(count + 1);
  const seenBy = new Int32Array(count).fill(-1);
  for (let row = 0, length = 0; row < places.length; row++) {
    const slot = places[row] >> 2;
    for (let k = start[row], end = start[row + 1]; k < end; k++) {
      const other = places[columns[k]] >> 2;
      if (other >= slot || seenBy[other] === slot) continue;
      seenBy[other] = slot;
      length++;
    }
    starts[slot + 1] = length;
  }
  return starts;
}

/** The parts of a smoother as views, while it is filled. `side` is 1 or 3. */
interface Parts {
  readonly side: number;
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
  readonly lower?: Float32Array;
  readonly upper: Float32Array;
  /** Each slot's own block, by rows. */
  readonly blocks: Float64Array;
}

/** The upper triangle is turned over into the lists, which sorts them. The lower one then finds its places there. */
function fill(
  { start, columns, weights }: SparseRows,
  { count, places, scales, kinds }: Unknowns,
  parts: Parts,
): void {
  const { side, starts, neighbours, lower, upper, blocks } = parts;
  const area = side * side;
  const next = starts.slice();
  const seenBy = new Int32Array(count).fill(-1);
  const placeOf = new Int32Array(count);
  for (let row = 0; row < places.length; row++) {
    const slot = places[row] >> 2;
    const lane = places[row] & 3;
    const factor = kinds[row] < 0 ? -scales[row] : scales[row];
    for (let at = starts[slot]; lower && lane === 0 && at < starts[slot + 1]; at++)
      placeOf[neighbours[at] >> 4] = at;
    for (let k = start[row], end = start[row + 1]; k < end; k++) {
      const column = columns[k];
      const place = places[column];
      const other = place >> 2;
      if (other < slot && !lower) continue;
      const value = factor * weights[k] * scales[column];
      if (other > slot) {
        if (seenBy[other] !== slot) {
          seenBy[other] = slot;
          placeOf[other] = next[other]++;
          neighbours[placeOf[other]] = 16 * slot;
        }
        upper[area * placeOf[other] + side * (place & 3) + lane] = value;
      } else if (other === slot) blocks[area * slot + side * lane + (place & 3)] = value;
      else if (lower) lower[area * placeOf[other] + side * lane + (place & 3)] = value;
    }
  }
}

/** What each slot's diagonal is raised by. Couplings between fields are no convection, and have other units. */
function shiftsOf(
  { count, places, kinds }: Unknowns,
  { side, starts, neighbours, lower, upper }: Parts,
): Float64Array {
  const skews = new Float64Array(count);
  if (!lower) return skews;
  const area = side * side;
  const kindOf = new Int8Array(count);
  for (let k = 0; k < places.length; k++) kindOf[places[k] >> 2] = kinds[k];
  for (let slot = 0; slot < count; slot++) {
    for (let at = starts[slot]; at < starts[slot + 1]; at++) {
      const other = neighbours[at] >> 4;
      let sum = 0;
      for (let k = area * at; kindOf[other] === kindOf[slot] && k < area * (at + 1); k++)
        sum += Math.abs(lower[k] - upper[k]);
      skews[slot] += sum / (2 * side);
      skews[other] += sum / (2 * side);
    }
  }
  return skews.map((skew) => Math.max(0, DOMINANCE * skew - 1));
}

/** Writes the columns of (D + δ)⁻¹ and of D, or of their transposes. An unused lane has a zero row and column in D. */
function writeDiagonals(blocks: Float64Array, shifts: Float64Array, turned: boolean, to: Float32Array): void {
  const m = new Float64Array(9);
  const [rowStep, columnStep] = turned ? [4, 1] : [1, 4];
  for (let slot = 0; slot < shifts.length; slot++) {
    for (let k = 0; k < 9; k++) m[k] = k % 4 === 0 ? 1 + shifts[slot] : blocks[9 * slot + k];
    const determinant = m[0] * cofactor(m, 0, 0) + m[1] * cofactor(m, 0, 1) + m[2] * cofactor(m, 0, 2);
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        const at = 24 * slot + rowStep * i + columnStep * j;
        to[at] = blocks[9 * slot + 4 * i] === 0 ? 0 : cofactor(m, j, i) / determinant;
        to[at + 12] = blocks[9 * slot + 3 * i + j];
      }
    }
  }
}

function cofactor(m: Float64Array, i: number, j: number): number {
  const [a, b, c, d] = [3 * ((i + 1) % 3), 3 * ((i + 2) % 3), (j + 1) % 3, (j + 2) % 3];
  return m[a + c] * m[b + d] - m[a + d] * m[b + c];
}

/** Packs a matrix whose pattern is symmetric. If its values are so too, one triangle serves as both. */
export function smootherOf(
  workspace: Workspace,
  matrix: SparseRows,
  unknowns: Unknowns,
  blocked: boolean,
  symmetric: boolean,
): Smoother {
  const { count } = unknowns;
  const starts = lowerStarts(matrix, unknowns);
  const length = starts[count];
  const side = blocked ? 3 : 1;
  const both = (words: number): [number, number] => {
    const first = workspace.allocateWords(words);
    return [first, symmetric ? first : workspace.allocateWords(words)];
  };
  const [rows, columns] = [workspace.allocateWords(2 * count), workspace.allocateWords(length)];
  const values = side * side * length + 1;
  const [upper, lower] = both(values);
  const [diagonals, turned] = both(blocked ? 24 * count : 0);
  const { buffer } = workspace.memory;
  const parts: Parts = {
    side,
    starts,
    neighbours: new Int32Array(buffer, columns, length),
    upper: new Float32Array(buffer, upper, values),
    lower: symmetric ? undefined : new Float32Array(buffer, lower, values),
    blocks: new Float64Array(side * side * count),
  };
  fill(matrix, unknowns, parts);
  const shifts = shiftsOf(unknowns, parts);
  const [ends, floats] = [new Int32Array(buffer, rows, 2 * count), new Float32Array(buffer, rows, 2 * count)];
  for (let slot = 0; slot < count; slot++) {
    ends[2 * slot] = 4 * starts[slot + 1];
    floats[2 * slot + 1] = shifts[slot];
  }
  for (const address of blocked ? new Set([diagonals, turned]) : [])
    writeDiagonals(
      parts.blocks,
      shifts,
      address !== diagonals,
      new Float32Array(buffer, address, 24 * count),
    );
  return {
    plain: [count, rows, columns, lower, upper, diagonals],
    transposed: [count, rows, columns, upper, lower, turned],
    length,
  };
}

/** The leading arguments of the loops that prolong and restrict. */
export type Transfer = readonly [count: number, rows: number, columns: number, weights: number];

/** Packs a prolongation between two levels' scaled vectors. */
export function transferOf(
  workspace: Workspace,
  { start, columns, weights }: SparseRows,
  fine: Unknowns,
  coarse: Unknowns,
  blocked: boolean,
): Transfer {
  const count = blocked ? 4 * fine.count : fine.count;
  const length = start[start.length - 1];
  const addresses = [count, length, length].map((words) => workspace.allocateWords(words));
  const { buffer } = workspace.memory;
  const ends = new Int32Array(buffer, addresses[0], count);
  const offsets = new Int32Array(buffer, addresses[1], length);
  const values = new Float32Array(buffer, addresses[2], length);
  for (let row = 0; row < fine.places.length; row++) {
    const factor = 1 / fine.scales[row];
    for (let k = start[row]; k < start[row + 1]; k++) {
      offsets[k] = 4 * coarse.places[columns[k]];
      values[k] = factor * weights[k] * coarse.scales[columns[k]];
    }
    ends[blocked ? fine.places[row] : row] = 4 * start[row + 1];
  }
  return [count, addresses[0], addresses[1], addresses[2]];
}
