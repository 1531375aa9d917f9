// Sobol's indices from two samples A and B, and from A with each column in turn taken from B.
import { REPLICATES, standardError } from './statistics.ts';

export interface SobolIndices {
  /** The share of the output's variance that the parameter explains alone. */
  readonly first: number;
  /** The same with all its interactions. */
  readonly total: number;
  /** One standard error of each. */
  readonly firstError: number;
  readonly totalError: number;
}

/** Sums over rows, of values less a shift that keeps their squares from cancelling. */
class Sums {
  rows = 0;
  values = 0;
  squares = 0;
  /** For each parameter: Σ (AB − A), Σ B (AB − A) and Σ (AB − A)². */
  readonly changes: number[];
  readonly products: number[];
  readonly squaredChanges: number[];

  constructor(parameters: number) {
    [this.changes, this.products, this.squaredChanges] = [0, 1, 2].map(() =>
      new Array<number>(parameters).fill(0),
    );
  }

  add(a: number, b: number, changes: readonly number[]): void {
    this.rows++;
    this.values += a + b;
    this.squares += a * a + b * b;
    changes.forEach((change, k) => {
      this.changes[k] += change;
      this.products[k] += b * change;
      this.squaredChanges[k] += change * change;
    });
  }

  /** Saltelli's estimator of the first order, about the mean, and Jansen's of the total. */
  indices(k: number): [first: number, total: number] {
    const mean = this.values / (2 * this.rows);
    const variance = this.squares / (2 * this.rows) - mean * mean;
    if (variance <= 0) return [0, 0];
    const scale = this.rows * variance;
    return [(this.products[k] - mean * this.changes[k]) / scale, this.squaredChanges[k] / (2 * scale)];
  }
}

/** The indices of one output, in constant memory. */
export class Sobol {
  private readonly all: Sums;
  private readonly replicates: Sums[];
  private shift?: number;

  constructor(parameters: number) {
    this.all = new Sums(parameters);
    this.replicates = Array.from({ length: REPLICATES }, () => new Sums(parameters));
  }

  add(row: number, [a, b, ...mixed]: readonly number[]): void {
    this.shift ??= a;
    const changes = mixed.map((value) => value - a);
    for (const sums of [this.all, this.replicates[row % REPLICATES]])
      sums.add(a - this.shift, b - this.shift, changes);
  }

  indices(k: number): SobolIndices {
    const [first, total] = this.all.indices(k);
    const each = this.replicates.map((sums) => sums.indices(k));
    const [firstError, totalError] = [0, 1].map((which) => standardError(each.map((pair) => pair[which])));
    return { first, total, firstError, totalError };
  }
}
