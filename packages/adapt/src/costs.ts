import { type Discretization, traitsOf } from '@cggl/fem/internal';

/**
 * What adapting may cost before the full solve takes over, in full solves from rest. It is well under 1 because each
 * mixed space needs a new ordering, while the reference space's is kept from query to query.
 */
const LIMIT = 0.5;
/** A pass over the reference mesh, in full solves. */
const PASS = 0.05;

/** Counts work by a model and not by the clock, so that a query gives the same numbers wherever it runs. */
export class Budget {
  private readonly discretization: Discretization;
  private spent = 0;

  constructor(discretization: Discretization) {
    this.discretization = discretization;
  }

  /** `levels` if a step on them is still worth taking, and otherwise the reference mesh's. */
  afford(levels: readonly number[]): readonly number[] {
    const { discretization } = this;
    const { patches, mesh, reference } = discretization;
    const cells = patches.reduce(
      (sum, patch) => sum + (levels[patch] / reference.level) ** mesh.dimension,
      0,
    );
    // Factoring grows faster than the unknowns. Newton's method has a better start here than the full solve has.
    const solve = (cells / patches.length) ** (mesh.dimension === 2 ? 1.15 : 1.5);
    this.spent += PASS + solve * (traitsOf(discretization).linear ? 1.1 : 0.7);
    return this.spent <= LIMIT ? levels : discretization.everyPatchAt(reference.level);
  }
}
