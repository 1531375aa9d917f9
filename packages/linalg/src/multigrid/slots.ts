import type { SparseRows } from '../sparse-rows.ts';

/** Where a level's unknowns lie in its vectors, which are runs of slots of four single-precision numbers. */
export interface Slots {
  readonly count: number;
  /** 4 · slot + lane, rising. */
  readonly places: Int32Array;
}

/** One unknown to a slot, so that four vectors can share it. */
export function singleSlots(size: number): Slots {
  const places = new Int32Array(size);
  for (let k = 0; k < size; k++) places[k] = 4 * k;
  return { count: size, places };
}

/** Up to three rows in a run share a slot if they seem to have the same columns, as those of one node do. */
export function sharedSlots({ start, columns }: Omit<SparseRows, 'weights'>): Slots {
  const places = new Int32Array(start.length - 1);
  let count = 0;
  for (let row = 0, lane = 3, before = 0; row < places.length; row++) {
    let sum = start[row + 1] - start[row];
    for (let k = start[row]; k < start[row + 1]; k++) sum = (sum + columns[k]) | 0;
    if (lane === 3 || sum !== before) [lane, count] = [0, count + 1];
    places[row] = 4 * (count - 1) + lane++;
    before = sum;
  }
  return { count, places };
}
