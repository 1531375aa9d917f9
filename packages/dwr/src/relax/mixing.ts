import { addScaledInto, dot, factorDense } from '@cggl/linalg/internal';

/** The most iterates that are combined. */
const DEPTH = 8;
/** Pivots under this share are rounding, since B works in single precision. */
const DEPENDENT = 1e-7;

/** A point x, its residual f, and the step p = B f. `dual` · p′ is the inner product of p with another step p′. */
export interface Trial {
  readonly point: Float64Array;
  readonly step: Float64Array;
  readonly dual: Float64Array;
}

/** Anderson's acceleration of x ← x − B f(x): the next point comes from the mix of the last ones with the least step. */
export class Mixing {
  private readonly trials: Trial[] = [];
  private readonly products: number[][] = [];

  /** The square of the last step's size. */
  get square(): number {
    return this.products[this.products.length - 1][this.products.length - 1];
  }

  /** Takes a trial, and gives the next point. */
  next(trial: Trial): Float64Array {
    const { trials, products } = this;
    if (trials.length === DEPTH) {
      trials.shift();
      products.shift();
      for (const row of products) row.shift();
    }
    trials.push(trial);
    const last = trials.map(({ step }) => dot(trial.dual, step));
    for (const [k, row] of products.entries()) row.push(last[k]);
    products.push(last);
    const next = new Float64Array(trial.point.length);
    this.shares().forEach((share, k) => {
      addScaledInto(share, trials[k].point, next);
      addScaledInto(-share, trials[k].step, next);
    });
    return next;
  }

  /** Shares that sum to 1 and make the mixed step least. They are found as moves away from the last trial. */
  private shares(): number[] {
    const { products } = this;
    const n = products.length - 1;
    const own = products[n];
    const difference = (i: number, j: number): number => products[i][j] - own[i] - own[j] + own[n];
    const sizes = Float64Array.from({ length: n }, (_, i) => Math.sqrt(Math.abs(difference(i, i))) || 1);
    const matrix = Float64Array.from({ length: n * n }, (_, at) => {
      const [i, j] = [Math.floor(at / n), at % n];
      return difference(i, j) / (sizes[i] * sizes[j]);
    });
    const moves = factorDense(n, matrix, DEPENDENT)
      .solve(sizes.map((size, i) => (own[n] - own[i]) / size))
      .map((move, i) => move / sizes[i]);
    return [...moves, moves.reduce((rest, move) => rest - move, 1)];
  }
}
