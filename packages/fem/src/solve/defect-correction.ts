// x ← x ± B r(x), where B is a frozen inverse that only resembles the Jacobian's. Anderson's mixing makes up for that.
import { combineInto, dot, Mixing } from '@cggl/linalg/internal';
import type { Grid } from '../grid/grid.ts';

/** √(Σ weight · |field|²), in which the fields' units do not matter. */
export class FieldNorm {
  readonly weights: readonly number[];
  private readonly grid: Grid;

  constructor(grid: Grid, weights: readonly number[]) {
    this.grid = grid;
    this.weights = weights;
  }

  of(vector: Float64Array): number {
    const squares = this.weights.map((weight, field) => {
      const part = this.grid.part(vector, field);
      return weight * dot(part, part);
    });
    return Math.sqrt(squares.reduce((sum, square) => sum + square, 0));
  }

  /** The vector whose dot product with another is their inner product. */
  dual(vector: Float64Array): Float64Array {
    const dual = new Float64Array(vector.length);
    for (const [field, weight] of this.weights.entries()) {
      const part = this.grid.part(vector, field);
      combineInto(weight, part, 0, part, this.grid.part(dual, field));
    }
    return dual;
  }
}

/** The rounds for one unknown vector. Its owner applies B, and decides when to stop. */
export class DefectCorrection {
  /** Of each round's step B r. */
  readonly sizes: number[] = [];
  /** The inner product of the first two steps. */
  overlap = 0;
  readonly norm?: FieldNorm;
  private readonly mixing: Mixing;
  private first?: Float64Array;

  /** With no `norm`, B must be symmetric and definite, and a step's size is √|r · B r|. */
  constructor(sign: 1 | -1, norm?: FieldNorm) {
    this.mixing = new Mixing(sign);
    this.norm = norm;
  }

  /** Where each step alone would have led, the last one last. */
  get targets(): Float64Array[] {
    return this.mixing.targets;
  }

  /** The point after `point`, which is zero if missing. `step` is overwritten. Only with no norm is `residual` needed. */
  next(point: Float64Array | undefined, step: Float64Array, residual?: Float64Array): Float64Array {
    const dual = this.norm?.dual(step) ?? (residual as Float64Array);
    this.first ??= dual;
    if (this.sizes.length === 1) this.overlap = dot(this.first, step);
    const next = this.mixing.next({ point, step, dual });
    this.sizes.push(Math.sqrt(Math.abs(this.mixing.square)));
    return next;
  }
}
