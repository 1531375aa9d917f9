import { traitsOf } from '../equations/traits.ts';
import type { Batch } from '../forms/batch.ts';
import { nodeCount } from '../grid/addresses.ts';
import type { Discretization } from '../grid/discretization.ts';

/** A field smaller than this share of the size at which it would matter is measured against that size. */
const NEGLIGIBLE = 1e-4;

/**
 * Gives each field a scale in its own units, so that one tolerance serves pascals beside micrometres.
 * A field that is zero but for rounding takes its scale from the fields that the Jacobian couples it to.
 */
export class FieldScales {
  private readonly count: number;
  private readonly constrains: readonly boolean[];
  /** The largest Jacobian entry seen, by equation and then by field. */
  private readonly couplings: Float64Array;

  constructor(discretization: Discretization) {
    this.count = discretization.problem.fields.length;
    this.constrains = traitsOf(discretization).constrains;
    this.couplings = new Float64Array(this.count ** 2);
  }

  clear(): void {
    this.couplings.fill(0);
  }

  /** Looks at the first cell matrix of a batch, which is enough for orders of magnitude. */
  observe({ set, program, heap }: Batch): void {
    const { count, couplings } = this;
    if (count === 1) return;
    const sizes = set.grid.blocks.map(
      ({ degree, components }) => components * nodeCount(set.kind.shape, degree),
    );
    for (let equation = 0, row = 0; equation < count; equation++) {
      for (const end = row + sizes[equation]; row < end; row++) {
        for (let field = 0, at = program.matrices + row * set.rows; field < count; field++) {
          for (let k = 0; k < sizes[field]; k++, at++) {
            couplings[equation * count + field] = Math.max(
              couplings[equation * count + field],
              Math.abs(heap[at]),
            );
          }
        }
      }
    }
  }

  /** The scales, from each field's magnitude. */
  of(magnitudes: readonly number[]): number[] {
    const { count, couplings } = this;
    const terms = magnitudes.map((_, row) =>
      magnitudes.reduce((sum, m, f) => sum + couplings[row * count + f] * m, 0),
    );
    return magnitudes.map((magnitude, field) => {
      // The size at which a field matters is judged by its own equation, or for a constraint by the others.
      const sizes = terms.map((term, row) => term / couplings[row * count + field]);
      const size = this.constrains[field]
        ? Math.min(...sizes.filter((_, row) => row !== field).filter(Number.isFinite))
        : sizes[field];
      return Number.isFinite(size) ? Math.max(magnitude, NEGLIGIBLE * size) : magnitude;
    });
  }
}
