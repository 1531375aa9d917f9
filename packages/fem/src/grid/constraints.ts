import type { Grid } from './grid.ts';

/**
 * The one map from a grid's free unknowns to its nodal values: u = lifting + E x. Every space and every level of the
 * hierarchy takes its unknowns from here. A zero mean is a free multiplier, since eliminating it would fill the matrix.
 */
export class Constraints {
  /** The entry of each free unknown, rising. */
  readonly free: Int32Array;
  /** The entity that each free unknown lies on. */
  readonly entities: Int32Array;
  /** The entries that the lifting alone sets. */
  readonly fixed: Int32Array;
  /** The free unknown at each entry, or −1. */
  readonly unknownAt: Int32Array;

  constructor({ discretization, blocks, size }: Grid) {
    const { fixedBy } = discretization.boundary;
    const [free, entities, fixed] = [0, 1, 2].map(() => new Int32Array(size));
    this.unknownAt = new Int32Array(size).fill(-1);
    let count = 0;
    let entry = 0;
    for (const { components, firstComponent, numbering } of blocks) {
      for (let entity = 0; entity < numbering.start.length - 1; entity++) {
        for (let node = numbering.start[entity]; node < numbering.start[entity + 1]; node++) {
          for (let c = 0; c < components; c++, entry++) {
            if (fixedBy[firstComponent + c][entity] >= 0) fixed[entry - count] = entry;
            else {
              this.unknownAt[entry] = count;
              entities[count] = entity;
              free[count++] = entry;
            }
          }
        }
      }
    }
    this.free = free.subarray(0, count);
    this.entities = entities.subarray(0, count);
    this.fixed = fixed.slice(0, size - count);
  }
}
