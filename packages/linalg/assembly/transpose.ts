// The entries of each column that lie in the rows of later fronts, which CSR cannot reach. Only LU needs them.

import { frontCount } from './dissect';
import { frontAt } from './fronts';
import { columns, order, rowStart, size } from './matrix';
import { Ints, ints, NO_INTS, zeroInts } from './memory';

export let belowStart: Ints = NO_INTS;
/** Pairs of a row, in elimination order, and an index into the values. */
export let below: Ints = NO_INTS;

function countRow(i: i32, first: i32): void {
  const list = columns;
  const tally = belowStart;
  for (let entry = rowStart[order[i]], end = rowStart[order[i] + 1]; entry < end; entry++)
    if (list[entry] < first) tally[list[entry]] += 1;
}

function listRow(i: i32, first: i32): void {
  const list = columns;
  const cursor = belowStart;
  const pairs = below;
  for (let entry = rowStart[order[i]], end = rowStart[order[i] + 1]; entry < end; entry++) {
    const j = list[entry];
    if (j >= first) continue;
    const slot = cursor[j] - 1;
    cursor[j] = slot;
    pairs[2 * slot] = i;
    pairs[2 * slot + 1] = entry;
  }
}

export function indexColumns(): void {
  belowStart = zeroInts(size + 1);
  for (let index = 0; index < frontCount; index++) {
    const front = frontAt(index);
    for (let i = 0; i < front.own; i++) countRow(front.first + i, front.first);
  }
  for (let j = 0; j < size; j++) belowStart[j + 1] += belowStart[j];
  below = ints(2 * belowStart[size]);
  for (let index = 0; index < frontCount; index++) {
    const front = frontAt(index);
    for (let i = 0; i < front.own; i++) listRow(front.first + i, front.first);
  }
}
