import { SolveError, seededRandom } from '@cggl/core';
import { SingularMatrix, Stall } from '../linear-solver.ts';
import { rowCount, symmetrise } from '../sparse-algebra.ts';
import type { SparseRows } from '../sparse-rows.ts';
import { SparseSolver } from '../sparse-solver.ts';
import { dot } from '../vectors.ts';
import type { Unknowns } from './smoother.ts';

/** A motion whose energy is less than this share of the finest diagonal's is held by rounding alone. */
const LOOSE = 2e-14;

/** The last level, which is factored. */
export class Coarsest {
  readonly solver: SparseSolver;
  /** The condition number of the finest matrix, as far as this level's motions show it. */
  readonly condition: number;
  private readonly unknowns: Unknowns;

  /** `masses` is the finest level's diagonal, carried down to this one. */
  constructor(matrix: SparseRows, unknowns: Unknowns, masses: Float64Array, symmetric: boolean) {
    const size = rowCount(matrix);
    this.unknowns = unknowns;
    this.solver = new SparseSolver({ size, rowStart: matrix.start, columns: matrix.columns });
    const weights = matrix.weights.slice(0, matrix.start[size]);
    // A Galerkin product is symmetric only up to rounding.
    if (symmetric) symmetrise({ ...matrix, weights });
    try {
      this.solver.factor(weights);
      this.condition = 1 / this.softest(masses);
      if (this.condition > 1 / LOOSE) throw new SingularMatrix('the matrix is singular, or nearly so');
    } catch (error) {
      this.solver.dispose();
      throw error instanceof SolveError ? new Stall(error.message, { cause: error }) : error;
    }
  }

  /** Solves for `lanes` vectors, from b into x. Offsets count single-precision numbers. */
  solveInto(heap: Float32Array, b: number, x: number, lanes: number, transposed: boolean): void {
    const { count, places, scales, kinds } = this.unknowns;
    const sides = new Float64Array(lanes * places.length);
    const [before, after] = transposed ? [1, -1] : [-1, 1];
    for (let lane = 0, at = 0; lane < lanes; lane++)
      for (let k = 0; k < places.length; k++)
        sides[at++] = ((kinds[k] < 0 ? before : 1) * heap[b + places[k] + lane]) / scales[k];
    this.solver.solveInto(sides, sides, { transposed });
    heap.fill(0, x, x + 4 * count);
    for (let lane = 0, at = 0; lane < lanes; lane++)
      for (let k = 0; k < places.length; k++)
        heap[x + places[k] + lane] = ((kinds[k] < 0 ? after : 1) * sides[at++]) / scales[k];
  }

  /** The least eigenvalue against the masses, by inverse iteration. */
  private softest(masses: Float64Array): number {
    const random = seededRandom(1);
    const roots = masses.map(Math.sqrt);
    let vector = roots.map(() => random());
    const lengths = [0, 1, 2].map(() => {
      const pushed = vector.map((value, k) => value * roots[k]);
      this.solver.solveInto(pushed, pushed);
      const next = pushed.map((value, k) => value * roots[k]);
      const growth = dot(next, vector) / dot(vector, vector);
      vector = next;
      return Math.abs(growth);
    });
    return 1 / lengths[2];
  }
}
