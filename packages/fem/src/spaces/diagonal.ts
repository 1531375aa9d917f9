import type { Assembler } from './assembler.ts';
import type { Space } from './space.ts';

/** A field smaller than this share of the largest, in the matrix's own units, is measured against that share. */
const NEGLIGIBLE = 1e-6;

/** The diagonal of the matrices that an assembler makes. */
export class Diagonal {
  private readonly space: Space;
  /** For each unknown, the place of its entry among a matrix's values, or −1. */
  private readonly places: Int32Array;

  constructor(space: Space, { pattern: { rowStart, columns }, rowOf }: Assembler) {
    this.space = space;
    this.places = new Int32Array(rowOf.length);
    for (let k = 0; k < rowOf.length; k++) {
      const row = rowOf[k];
      let place = rowStart[row + 1] - 1;
      while (place >= rowStart[row] && columns[place] !== row) place--;
      this.places[k] = place < rowStart[row] ? -1 : place;
    }
  }

  scaleInto(factor: number, values: Float64Array): void {
    for (const place of this.places) if (place >= 0) values[place] *= factor;
  }

  /** Σ |aᵢᵢ| xᵢ² */
  energy(values: Float64Array, vector: Float64Array): number {
    return this.places.reduce(
      (sum, place, k) => (place < 0 ? sum : sum + Math.abs(values[place]) * vector[k] ** 2),
      0,
    );
  }

  /** The largest ratio of two entries of one field. */
  contrast(values: Float64Array): number {
    return Math.max(1, ...this.extremes(values).map(([least, most]) => most / least));
  }

  /** Weights under which each field of `solution` has about the same size. */
  weights(values: Float64Array, solution: Float64Array): Float64Array {
    const { blockOf, discretization } = this.space;
    const units = this.extremes(values).map(([least, most]) => Math.sqrt(Math.sqrt(least * most)) || 0);
    const sizes = discretization.fieldSizes(solution, blockOf).map((size, field) => size * units[field]);
    const least = NEGLIGIBLE * Math.max(...sizes);
    const weights = sizes.map((size, field) => (units[field] / Math.max(size, least)) ** 2 || 0);
    return Float64Array.from(blockOf, (block) => (weights[block] < Infinity ? weights[block] : 0));
  }

  /** For each field, the least and the largest size of an entry that is not zero. */
  private extremes(values: Float64Array): [number, number][] {
    const { places } = this;
    const { blockOf, discretization } = this.space;
    const [least, most] = [Infinity, 0].map((start) =>
      new Float64Array(discretization.blocks.length).fill(start),
    );
    for (let k = 0; k < places.length; k++) {
      const size = places[k] < 0 ? 0 : Math.abs(values[places[k]]);
      if (size > 0 && size < least[blockOf[k]]) least[blockOf[k]] = size;
      if (size > most[blockOf[k]]) most[blockOf[k]] = size;
    }
    return Array.from(least, (size, block) => [size, most[block]]);
  }
}
