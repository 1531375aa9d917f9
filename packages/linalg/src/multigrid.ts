import { SolveError } from '@cggl/core';
import { aggregate } from './aggregation.ts';
import type { Hierarchy, Prolongation } from './hierarchy.ts';
import { diagonalOf, galerkinProduct, rowCount, symmetrise } from './sparse-algebra.ts';
import type { SparseRows } from './sparse-rows.ts';
import { SparseSolver } from './sparse-solver.ts';
import { Workspace } from './workspace.ts';

/** The vectors that share one cycle. */
const LANES = 4;
/** A level of at most this many unknowns is factored. */
const FACTORED = 2500;
/** Aggregation ends where it leaves more than this share of the unknowns. */
const STALLED = 0.6;
/** A level is visited twice if it has at most this share of the entries of the one above, which then costs little. */
const TWICE = 0.3;
/** Added to right-hand sides of size 1, since numbers near underflow are slow. */
const FLOOR = 1e-15;

/** Rows in the layout of assembly/smooth.ts. */
interface Packed {
  readonly rows: number;
  readonly ends: number;
  readonly pairs: number;
  readonly length: number;
}

/** Each level's matrix is scaled to a unit diagonal, and so are its vectors b, x and r. */
interface Level {
  readonly size: number;
  readonly scales: Float64Array;
  readonly b: number;
  readonly x: number;
  readonly r: number;
  lower?: Packed;
  prolongation?: Packed;
}

const indefinite = (): SolveError => new SolveError('multigrid needs a positive definite matrix');

/**
 * One symmetric cycle of multigrid, as an approximate inverse of a symmetric positive definite matrix: Gauss-Seidel
 * in single precision on Galerkin levels, down the hierarchy and then by aggregation, and a factor on the last.
 */
export class Multigrid {
  private readonly workspace = new Workspace();
  private readonly levels: Level[] = [];
  private readonly solver: SparseSolver;

  /** Throws a SolveError where it finds the matrix not to be definite. */
  constructor(finest: SparseRows, { prolongations, coarsest }: Hierarchy) {
    let [matrix, nodes] = [finest, coarsest];
    for (let level = this.addLevel(matrix); level.size > FACTORED; ) {
      let prolongation: Prolongation | undefined = prolongations[this.levels.length - 1];
      if (!prolongation) {
        [prolongation, nodes] = aggregate(matrix, nodes);
        if (prolongation.width > STALLED * level.size) break;
      }
      const { scales } = level;
      level.lower = this.pack(matrix, scales, scales, true);
      matrix = galerkinProduct(matrix, prolongation, prolongation.width);
      const next = this.addLevel(matrix);
      const inverse = scales.map((scale) => 1 / scale);
      level.prolongation = this.pack(prolongation, inverse, next.scales, false);
      level = next;
    }
    this.solver = new SparseSolver({
      size: rowCount(matrix),
      rowStart: matrix.start,
      columns: matrix.columns,
    });
    // The last product is symmetric only up to rounding.
    const weights = matrix.weights.slice(0, matrix.start[rowCount(matrix)]);
    symmetrise({ ...matrix, weights });
    this.solver.factor(weights);
    if (!this.solver.definite) throw indefinite();
  }

  get bytes(): number {
    return this.workspace.bytes + this.solver.bytes;
  }

  dispose(): void {
    this.solver.dispose();
  }

  /** `factor` B times each vector. Unknown k lies at `entries[k]` in them, and the results are zero elsewhere. */
  apply(vectors: readonly Float64Array[], entries: Int32Array, factor = 1): Float64Array[] {
    const [{ scales, b, x }] = this.levels;
    const heap = new Float32Array(this.workspace.memory.buffer);
    const results: Float64Array[] = [];
    for (let first = 0; first < vectors.length; first += LANES) {
      const batch = vectors.slice(first, first + LANES);
      heap.fill(0, 2 * b, 2 * b + LANES * scales.length);
      const sizes = batch.map((vector, lane) => loadInto(vector, entries, scales, heap, 2 * b + lane));
      this.cycle(0, batch.length, heap);
      batch.forEach(({ length }, lane) => {
        results.push(new Float64Array(length));
        unloadInto(heap, 2 * x + lane, factor * sizes[lane], scales, entries, results[first + lane]);
      });
    }
    return results;
  }

  private isVisitedTwice(depth: number): boolean {
    const [above, own] = [this.levels[depth - 1]?.lower, this.levels[depth].lower];
    return above !== undefined && own !== undefined && own.length <= TWICE * above.length;
  }

  private cycle(depth: number, lanes: number, heap: Float32Array): void {
    const { loops } = this.workspace;
    const { size, b, x, r, lower, prolongation } = this.levels[depth];
    if (!lower || !prolongation) {
      this.solveCoarsest(lanes, heap);
      return;
    }
    const next = this.levels[depth + 1];
    loops.sweepDown(size, lower.ends, lower.pairs, b, x, r);
    heap.fill(0, 2 * next.b, 2 * next.b + LANES * next.size);
    loops.restrictLanes(size, prolongation.ends, prolongation.pairs, r, next.b);
    for (let visits = this.isVisitedTwice(depth + 1) ? 2 : 1; visits > 0; visits--) {
      this.cycle(depth + 1, lanes, heap);
      loops.prolongLanes(size, prolongation.ends, prolongation.pairs, next.x, x);
      if (visits > 1 && next.lower)
        loops.subtractSymmetric(next.size, next.lower.ends, next.lower.pairs, next.x, next.b);
    }
    loops.sweepUp(size, lower.ends, lower.pairs, b, x, r);
  }

  private solveCoarsest(lanes: number, heap: Float32Array): void {
    const { size, scales, b, x } = this.levels[this.levels.length - 1];
    const sides = new Float64Array(lanes * size);
    for (let lane = 0, at = 0; lane < lanes; lane++)
      for (let k = 0; k < size; k++) sides[at++] = heap[2 * b + LANES * k + lane] / scales[k];
    this.solver.solveInto(sides, sides);
    heap.fill(0, 2 * x, 2 * x + LANES * size);
    for (let lane = 0, at = 0; lane < lanes; lane++)
      for (let k = 0; k < size; k++) heap[2 * x + LANES * k + lane] = sides[at++] / scales[k];
  }

  private addLevel(matrix: SparseRows): Level {
    const scales = diagonalOf(matrix).map((entry) => 1 / Math.sqrt(entry));
    if (!scales.every((scale) => scale > 0 && scale < Infinity)) throw indefinite();
    const [b, x, r] = [0, 1, 2].map(() => this.workspace.allocate((LANES * scales.length) / 2));
    this.levels.push({ size: scales.length, scales, b, x, r });
    return this.levels[this.levels.length - 1];
  }

  private pack(
    { start, columns, weights }: SparseRows,
    left: Float64Array,
    right: Float64Array,
    lower: boolean,
  ): Packed {
    const rows = left.length;
    const ends = this.workspace.allocate(Math.ceil(rows / 2));
    const pairs = this.workspace.allocate(lower ? (start[rows] - rows) / 2 : start[rows]);
    const words = new Uint32Array(this.workspace.memory.buffer);
    const floats = new Float32Array(words.buffer);
    let at = 2 * pairs;
    for (let row = 0; row < rows; row++) {
      for (let k = start[row]; k < start[row + 1]; k++) {
        if (lower && columns[k] >= row) continue;
        words[at++] = 4 * LANES * columns[k];
        floats[at++] = left[row] * weights[k] * right[columns[k]];
      }
      words[2 * ends + row] = 4 * at;
    }
    return { rows, ends, pairs, length: at / 2 - pairs };
  }
}

/** Writes a scaled vector into one lane at a size near 1, and gives the size that it had. */
function loadInto(
  vector: Float64Array,
  entries: Int32Array,
  scales: Float64Array,
  heap: Float32Array,
  lane: number,
): number {
  let squares = 0;
  for (let k = 0; k < entries.length; k++) {
    const value = vector[entries[k]] * scales[k];
    squares += value * value;
  }
  const size = Math.sqrt(squares);
  const inverse = size > 0 ? 1 / size : 0;
  for (let k = 0; k < entries.length; k++)
    heap[lane + LANES * k] = vector[entries[k]] * scales[k] * inverse + FLOOR;
  return size;
}

function unloadInto(
  heap: Float32Array,
  lane: number,
  size: number,
  scales: Float64Array,
  entries: Int32Array,
  vector: Float64Array,
): void {
  for (let k = 0; k < entries.length; k++) vector[entries[k]] = heap[lane + LANES * k] * scales[k] * size;
}
