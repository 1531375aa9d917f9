import { addScaledAtInto, dotAt } from '@cggl/linalg/internal';

/** A run of zeros shorter than this is cheaper to keep than to skip. */
const SHORTEST_GAP = 16;

/** A vector without its long runs of zeros: a term that lives on one region takes that region's memory and time. */
export class Functional {
  /** The start and the end of each run that is kept. */
  readonly #runs: Int32Array;
  readonly values: Float64Array;

  constructor(dense: Float64Array) {
    const runs: number[] = [];
    let length = 0;
    for (let k = 0; k < dense.length; k++) {
      if (dense[k] === 0) continue;
      if (runs.length === 0 || k - runs[runs.length - 1] >= SHORTEST_GAP) runs.push(k, k);
      length += k + 1 - runs[runs.length - 1];
      runs[runs.length - 1] = k + 1;
    }
    this.#runs = Int32Array.from(runs);
    this.values = new Float64Array(length);
    for (let run = 0, at = 0; run < runs.length; at += runs[run + 1] - runs[run], run += 2)
      this.values.set(dense.subarray(runs[run], runs[run + 1]), at);
  }

  dot(vector: Float64Array): number {
    const runs = this.#runs;
    let sum = 0;
    for (let run = 0, at = 0; run < runs.length; at += runs[run + 1] - runs[run], run += 2)
      sum += dotAt(runs[run + 1] - runs[run], this.values, at, vector, runs[run]);
    return sum;
  }

  addInto(scale: number, vector: Float64Array): void {
    const runs = this.#runs;
    for (let run = 0, at = 0; run < runs.length; at += runs[run + 1] - runs[run], run += 2)
      addScaledAtInto(runs[run + 1] - runs[run], scale, this.values, at, vector, runs[run]);
  }
}
