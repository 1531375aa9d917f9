// Multifrontal Cholesky. A front's pivot columns are assembled and factored where they will stay.

import { frontCount } from './dissect';
import { Front, frontAt, widestFront } from './fronts';
import { columns, order, rowStart, size, values } from './matrix';
import { allocate, Ints, ints } from './memory';
import { columnScale, rowScale } from './scale';
import {
  borderOffset,
  factorBytes,
  factorTriangle,
  formUpdate,
  rectangleRow,
  solveBorder,
  triangleRow,
} from './strips';
import {
  addAt,
  columnTargets,
  extendAdd,
  planUpdates,
  popChildren,
  pushUpdate,
  rowTargets,
  useTargets,
} from './updates';

/** Adds the matrix's own entries. `targets` gives the address of each unknown's row. */
function assemble(front: Front, targets: Ints): void {
  const list = columns;
  const entries = values;
  const scales = columnScale;
  for (let pivot = 0; pivot < front.own; pivot++) {
    const i = front.first + pivot;
    const scale = rowScale[i];
    const offset = usize(pivot) << 5;
    for (let entry = rowStart[order[i]], end = rowStart[order[i] + 1]; entry < end; entry++) {
      const j = list[entry];
      if (j >= i) addAt(targets[j] + offset, entries[entry] * scale * scales[j]);
    }
  }
}

/** Adds the columns of a child's update that are pivots of `front`. */
function addToPivots(front: Front, child: Front, targets: Ints): void {
  const unknowns = child.unknowns.from(child.own);
  const end = front.first + front.own;
  let shared = 0;
  for (let i = 0; i < child.border; i++) rowTargets[i] = targets[unknowns[i]];
  for (; shared < child.border && unknowns[shared] < end; shared++)
    columnTargets[shared] = (unknowns[shared] - front.first) << 5;
  extendAdd(child, true, 0, child.border, 0, shared);
}

/** Adds the rest of a child's update. `places` gives each unknown's row in `update`. */
function addToUpdate(front: Front, child: Front, places: Ints, update: usize): void {
  const unknowns = child.unknowns.from(child.own);
  const end = front.first + front.own;
  let shared = child.border;
  for (; shared > 0 && unknowns[shared - 1] >= end; shared--) {
    const place = places[unknowns[shared - 1]];
    rowTargets[shared - 1] = i32(update + triangleRow(place));
    columnTargets[shared - 1] = place << 5;
  }
  extendAdd(child, true, shared, child.border, shared, child.border);
}

function eliminate(front: Front, map: Ints, least: f64): bool {
  const pivots = front.own;
  const rows = front.border;
  const later = front.unknowns.from(pivots);
  const bytes = factorBytes(pivots, rows);
  const factor = allocate(bytes);
  const border = factor + borderOffset(pivots);
  front.eliminated = pivots;
  front.remaining = rows;
  front.rows = front.unknowns;
  front.columns = front.unknowns;
  front.lower = factor;
  front.upper = factor;

  memory.fill(factor, 0, usize(bytes));
  for (let i = 0; i < pivots; i++) map[front.first + i] = i32(factor + triangleRow(i));
  for (let i = 0; i < rows; i++) map[later[i]] = i32(border + rectangleRow(i, pivots));
  assemble(front, map);
  for (let child = front.child; child >= 0; child = frontAt(child).sibling)
    addToPivots(front, frontAt(child), map);
  if (!factorTriangle(factor, pivots, least)) return false;
  solveBorder(factor, pivots, border, rows);

  const update = pushUpdate(front, true);
  formUpdate(rows, pivots, border, border, true, update);
  for (let i = 0; i < rows; i++) map[later[i]] = i;
  for (let child = front.child; child >= 0; child = frontAt(child).sibling)
    addToUpdate(front, frontAt(child), map, update);
  popChildren(front);
  return true;
}

/** Factors the scaled matrix. False if a pivot is not above `least`. */
export function factorCholesky(least: f64): bool {
  const map = ints(size);
  useTargets(ints(widestFront), ints(widestFront));
  planUpdates(true);
  for (let index = 0; index < frontCount; index++) if (!eliminate(frontAt(index), map, least)) return false;
  return true;
}
