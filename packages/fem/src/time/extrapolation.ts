import { addScaledInto, combineInto } from '@cggl/linalg/internal';

/** Continues a sequence of vectors by the polynomial whose degree would have given the last one best. */
export class Extrapolation {
  private readonly highest: number;
  /** The last vector, then its backward differences. */
  private differences: Float64Array[] = [];
  private degree = 0;

  constructor(highest: number) {
    this.highest = highest;
  }

  /** The next vector, or none before the first. */
  next(): Float64Array | undefined {
    const [last, ...changes] = this.differences;
    const next = last?.slice();
    for (const change of changes.slice(0, this.degree)) addScaledInto(1, change, next);
    return next;
  }

  /** Keeps only the last vector. */
  forget(): void {
    this.differences = this.differences.slice(0, 1);
  }

  push(vector: Float64Array, norm: (change: Float64Array) => number): void {
    const differences = [vector];
    for (const [k, before] of this.differences.slice(0, this.highest + 1).entries()) {
      // The old differences are spent, but the old vector is the caller's.
      differences.push(
        combineInto(1, differences[k], -1, before, k > 0 ? before : new Float64Array(vector.length)),
      );
    }
    const misses = differences.slice(1).map(norm);
    this.degree = misses.reduce((best, miss, k) => (miss < misses[best] ? k : best), 0);
    this.differences = differences;
  }
}
