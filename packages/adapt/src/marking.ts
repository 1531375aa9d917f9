import type { Marking } from './prediction.ts';

/** Splitting the estimate is work, which a marker that does not look is spared. */
export class LazyMarking implements Marking {
  /** One getter for all. A new one for each object would keep its query's arrays until a full collection. */
  static readonly #INDICATORS: PropertyDescriptor = {
    enumerable: true,
    get(this: LazyMarking): Float64Array {
      this.#indicators ??= this.#split();
      return this.#indicators;
    },
  };

  readonly levels: readonly number[];
  readonly localLevels: readonly number[];
  declare readonly indicators: Float64Array;
  readonly #split: () => Float64Array;
  #indicators?: Float64Array;

  constructor(levels: readonly number[], localLevels: readonly number[], split: () => Float64Array) {
    this.levels = [...levels];
    this.localLevels = [...localLevels];
    this.#split = split;
    // A property of its own, so that a marker may spread it.
    Object.defineProperty(this, 'indicators', LazyMarking.#INDICATORS);
  }
}
