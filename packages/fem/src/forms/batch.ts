import type { CellSet } from '../grid/cell-set.ts';
import type { Program } from './program.ts';

/** The integrals of the members `first` to `first + count` of a set, valid until the next batch. */
export interface Batch {
  readonly set: CellSet;
  /** The set's place in the list that is being integrated. */
  readonly index: number;
  readonly program: Program;
  readonly heap: Float64Array;
  first: number;
  count: number;
}
