import type { SparsePattern } from '../sparse-pattern.ts';
import { Workspace } from '../workspace.ts';

function haveSameColumns({ rowStart, columns }: SparsePattern, a: number, b: number): boolean {
  const length = rowStart[a + 1] - rowStart[a];
  if (rowStart[b + 1] - rowStart[b] !== length) return false;
  for (let k = 0, from = rowStart[a], to = rowStart[b]; k < length; k++)
    if (columns[from + k] !== columns[to + k]) return false;
  return true;
}

/** A matrix in the layout of assembly/grouped.ts, in one memory with the vectors that it multiplies. */
export class GroupedMatrix {
  readonly size: number;
  private readonly workspace: Workspace;
  private readonly entries: number;
  private readonly layout: readonly [count: number, groups: number, columns: number, values: number];
  private readonly firstVector: number;

  /** There is room for `vectors` vectors, which cost nothing until they are used. */
  constructor(pattern: SparsePattern, vectors: number) {
    const { size, rowStart, columns } = pattern;
    const firsts = new Int32Array(size + 1);
    let [count, listed] = [0, 0];
    for (let row = 0; row < size; row++) {
      if (count > 0 && row - firsts[count - 1] < 3 && haveSameColumns(pattern, row - 1, row)) continue;
      firsts[count++] = row;
      listed += rowStart[row + 1] - rowStart[row];
    }
    firsts[count] = size;
    this.size = size;
    this.entries = rowStart[size];
    const words = [2 * count, listed, 2 * this.entries, 2 * vectors * size];
    const workspace = new Workspace(4 * words.reduce((a, b) => a + b + 4, 0));
    const [groups, lists, values, firstVector] = words.map((length) => workspace.allocateWords(length));
    const { i32 } = workspace;
    for (let group = 0, at = lists / 4; group < count; group++) {
      const [from, end] = [rowStart[firsts[group]], rowStart[firsts[group] + 1]];
      i32[groups / 4 + 2 * group] = firsts[group + 1] - firsts[group];
      i32[groups / 4 + 2 * group + 1] = 4 * (end - from);
      for (let k = from; k < end; k++) i32[at++] = 8 * columns[k];
    }
    this.workspace = workspace;
    this.layout = [count, groups, lists, values];
    this.firstVector = firstVector;
  }

  /** Apart from the vectors. */
  get bytes(): number {
    return this.firstVector;
  }

  /** One for each entry of the pattern. */
  get values(): Float64Array {
    return new Float64Array(this.workspace.memory.buffer, this.layout[3], this.entries);
  }

  /** The methods below take these vectors alone. */
  vector(index: number): Float64Array {
    return new Float64Array(
      this.workspace.memory.buffer,
      this.firstVector + 8 * index * this.size,
      this.size,
    );
  }

  multiplyInto(x: Float64Array, transposed: boolean, y: Float64Array): void {
    const { loops } = this.workspace;
    if (transposed) loops.addGroupedTransposed(...this.layout, x.byteOffset, y.fill(0).byteOffset);
    else loops.groupedProduct(...this.layout, x.byteOffset, y.byteOffset);
  }

  dot(a: Float64Array, b: Float64Array): number {
    return this.workspace.loops.dot(this.size, a.byteOffset / 8, b.byteOffset / 8);
  }

  /** y += factor · x */
  addScaledInto(factor: number, x: Float64Array, y: Float64Array): void {
    this.workspace.loops.addScaled(this.size, factor, x.byteOffset / 8, y.byteOffset / 8);
  }

  /** y = x + factor · y */
  scaleAndAddInto(factor: number, x: Float64Array, y: Float64Array): void {
    this.workspace.loops.scaleAndAdd(this.size, factor, x.byteOffset / 8, y.byteOffset / 8);
  }
}
