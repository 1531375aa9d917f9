import type { Unknowns } from './smoother.ts';

/** Added to right-hand sides of size 1, since numbers near underflow are slow. */
const FLOOR = 1e-15;

/** For vectors of `length` numbers, in which unknown k lies at `of[k]`. */
export interface Entries {
  readonly of: Int32Array;
  readonly length: number;
}

/**
 * Moves the caller's vectors into the finest level's slots and back, scaled. It walks the vectors in their own order
 * and takes three at a time, so that each slot is fetched once.
 */
export class Port {
  /** For each entry; where it is no unknown, the place is −1 and the scales are 0. */
  private readonly places: Int32Array;
  private readonly scales: Float64Array;
  /** The scales with each equation's sign. */
  private readonly signed: Float64Array;

  constructor({ places, scales, kinds }: Unknowns, entries?: Entries) {
    this.places = entries ? new Int32Array(entries.length).fill(-1) : places;
    this.scales = entries ? new Float64Array(entries.length) : scales;
    this.signed = new Float64Array(this.scales.length);
    for (let k = 0; k < places.length; k++) {
      const entry = entries ? entries.of[k] : k;
      this.places[entry] = places[k];
      this.scales[entry] = scales[k];
      this.signed[entry] = kinds[k] < 0 ? -scales[k] : scales[k];
    }
  }

  /** Writes each vector into its lane at a size near 1, and gives the sizes that they had. */
  loadInto(vectors: readonly Float64Array[], transposed: boolean, slots: Float32Array): number[] {
    const scales = transposed ? this.scales : this.signed;
    const sizes = vectors.map((vector) => scaledSize(vector, scales));
    const factors = sizes.map((size) => (size > 0 ? 1 / size : 0));
    slots.fill(0);
    const together = vectors.length > 1 ? 3 : 0;
    if (together) loadThree(this.places, scales, vectors, factors, slots);
    for (let lane = together; lane < vectors.length; lane++)
      loadOne(this.places, scales, vectors[lane], factors[lane], slots.subarray(lane));
    return sizes;
  }

  /** Entries that are no unknowns are left as they are. */
  unloadInto(
    slots: Float32Array,
    factors: readonly number[],
    transposed: boolean,
    vectors: readonly Float64Array[],
  ): void {
    const scales = transposed ? this.signed : this.scales;
    const together = vectors.length > 1 ? 3 : 0;
    if (together) unloadThree(this.places, scales, slots, factors, vectors);
    for (let lane = together; lane < vectors.length; lane++)
      unloadOne(this.places, scales, slots.subarray(lane), factors[lane], vectors[lane]);
  }
}

function scaledSize(vector: Float64Array, scales: Float64Array): number {
  let even = 0;
  let odd = 0;
  const last = scales.length - 1;
  for (let k = 0; k < last; k += 2) {
    const a = vector[k] * scales[k];
    const b = vector[k + 1] * scales[k + 1];
    even += a * a;
    odd += b * b;
  }
  return Math.sqrt(even + odd + (last % 2 === 0 ? (vector[last] * scales[last]) ** 2 : 0));
}

function loadOne(
  places: Int32Array,
  scales: Float64Array,
  vector: Float64Array,
  factor: number,
  lane: Float32Array,
): void {
  for (let k = 0; k < places.length; k++)
    if (places[k] >= 0) lane[places[k]] = vector[k] * scales[k] * factor + FLOOR;
}

function unloadOne(
  places: Int32Array,
  scales: Float64Array,
  lane: Float32Array,
  factor: number,
  vector: Float64Array,
): void {
  for (let k = 0; k < places.length; k++)
    if (places[k] >= 0) vector[k] = lane[places[k]] * scales[k] * factor;
}

/** Of two vectors, the second goes twice. */
function loadThree(
  places: Int32Array,
  scales: Float64Array,
  vectors: readonly Float64Array[],
  factors: readonly number[],
  slots: Float32Array,
): void {
  const [u, v, w = v] = vectors;
  const [a, b, c = b] = factors;
  for (let k = 0; k < places.length; k++) {
    const place = places[k];
    if (place < 0) continue;
    slots[place] = u[k] * scales[k] * a + FLOOR;
    slots[place + 1] = v[k] * scales[k] * b + FLOOR;
    slots[place + 2] = w[k] * scales[k] * c + FLOOR;
  }
}

function unloadThree(
  places: Int32Array,
  scales: Float64Array,
  slots: Float32Array,
  factors: readonly number[],
  vectors: readonly Float64Array[],
): void {
  const [u, v, w = v] = vectors;
  const [a, b, c = b] = factors;
  for (let k = 0; k < places.length; k++) {
    const place = places[k];
    if (place < 0) continue;
    u[k] = slots[place] * scales[k] * a;
    // Of two vectors, w is v, and the cycle has not solved its lane.
    w[k] = slots[place + 2] * scales[k] * c;
    v[k] = slots[place + 1] * scales[k] * b;
  }
}
