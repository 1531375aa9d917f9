// A Cholesky factor, front by front, for a caller that walks its tree.

import { frontCount } from './dissect';
import { frontAt } from './fronts';
import { order } from './matrix';
import { Doubles, Ints } from './memory';
import { columnScale } from './scale';
import { borderOffset, rectangleRow, triangleRow } from './strips';

/** Writes the front's pivots, its border, its first child and its next sibling. Gives the number of fronts. */
export function describeFront(index: i32, facts: Ints): i32 {
  if (index >= frontCount) return frontCount;
  const front = frontAt(index);
  facts[0] = front.own;
  facts[1] = front.border;
  facts[2] = front.child;
  facts[3] = front.sibling;
  return frontCount;
}

/** Writes the caller's number of each of its unknowns, and its rows of the unscaled L, with zeros above the diagonal. */
export function unpackFront(index: i32, unknowns: Ints, rows: Doubles): void {
  const front = frontAt(index);
  const pivots = front.own;
  const border = front.lower + borderOffset(pivots);
  for (let i = 0; i < pivots + front.border; i++) {
    const row = i < pivots ? front.lower + triangleRow(i) : border + rectangleRow(i - pivots, pivots);
    const scale = columnScale[front.unknowns[i]];
    unknowns[i] = order[front.unknowns[i]];
    for (let j = 0; j < pivots; j++) {
      const entry = j > i ? 0 : load<f64>(row + (usize(j) << 5));
      rows[i * pivots + j] = (j === i ? 1 / entry : entry) / scale;
    }
  }
}
