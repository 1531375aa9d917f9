import { InputError } from '@cggl/core';

/** Compressed rows of a structurally symmetric matrix: both triangles and the diagonal, in any order within a row. */
export interface SparsePattern {
  size: number;
  rowStart: Int32Array;
  columns: Int32Array;
}

/** The finite elements: element e has `unknowns[start[e]]` up to `unknowns[start[e + 1]]`, and a centre. */
export interface Cliques {
  start: Int32Array;
  unknowns: Int32Array;
  dimension: number;
  /** `dimension` coordinates per element. */
  centres: Float64Array;
}

/** Refuses offsets that do not rise within a list of `length` entries. */
export function checkOffsets(name: string, offsets: Int32Array, length: number): void {
  for (let i = 0, before = 0; i < offsets.length; before = offsets[i++])
    if (offsets[i] < before || offsets[i] > length)
      throw new InputError(`${name}[${i}] is ${offsets[i]}; expected a number from ${before} to ${length}`);
}
