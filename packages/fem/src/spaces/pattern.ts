import type { SparsePattern } from '@cggl/linalg';

/** Groups of unknowns that are all coupled to one another. A negative entry is no unknown. */
export interface Groups {
  readonly start: Int32Array;
  readonly unknowns: Int32Array;
}

/** The groups' matrix, and for each group the row-major places of its entries in it. */
export interface GroupPattern {
  readonly pattern: SparsePattern;
  readonly positionStart: Int32Array;
  /** −1 for an entry of no unknown. */
  readonly positions: Int32Array;
}

/** For each unknown, where it stands in `unknowns` and the group that this is in. */
function memberships(
  size: number,
  { start, unknowns }: Groups,
): { first: Int32Array; at: Int32Array; group: Int32Array } {
  const first = new Int32Array(size + 2);
  for (let k = 0; k < unknowns.length; k++) if (unknowns[k] >= 0) first[unknowns[k] + 2]++;
  for (let row = 0; row < size; row++) first[row + 2] += first[row + 1];
  const at = new Int32Array(first[size + 1]);
  const group = new Int32Array(at.length);
  for (let g = 0; g < start.length - 1; g++) {
    for (let k = start[g]; k < start[g + 1]; k++) {
      if (unknowns[k] < 0) continue;
      const place = first[unknowns[k] + 1]++;
      at[place] = k;
      group[place] = g;
    }
  }
  return { first, at, group };
}

export function groupPattern(size: number, groups: Groups): GroupPattern {
  const { start, unknowns } = groups;
  const positionStart = new Int32Array(start.length);
  for (let g = 1; g < start.length; g++)
    positionStart[g] = positionStart[g - 1] + (start[g] - start[g - 1]) ** 2;
  const positions = new Int32Array(positionStart[start.length - 1]).fill(-1);
  const { first, at, group } = memberships(size, groups);
  const rowStart = new Int32Array(size + 1);
  const columns = new Int32Array(positions.length + size);
  // A place counts only if it lies in the current row, so the marks never need clearing.
  const placeOf = new Int32Array(size).fill(-1);
  let length = 0;
  for (let row = 0; row < size; row++) {
    const rowBegin = length;
    placeOf[row] = length;
    columns[length++] = row;
    for (let m = first[row]; m < first[row + 1]; m++) {
      const from = start[group[m]];
      const width = start[group[m] + 1] - from;
      const to = positionStart[group[m]] + (at[m] - from) * width;
      for (let k = 0; k < width; k++) {
        const column = unknowns[from + k];
        if (column < 0) continue;
        if (placeOf[column] < rowBegin) {
          placeOf[column] = length;
          columns[length++] = column;
        }
        positions[to + k] = placeOf[column];
      }
    }
    rowStart[row + 1] = length;
  }
  return { pattern: { size, rowStart, columns: columns.subarray(0, length) }, positionStart, positions };
}
