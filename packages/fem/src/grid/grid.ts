import type { Discretization } from '../discretization.ts';
import { type CellSet, cellSets } from './cell-set.ts';
import { nodePoints } from './geometry.ts';
import { Numbering } from './numbering.ts';
import { piecesOf } from './pieces.ts';

/** One field, or one Lagrange multiplier, in a grid's vectors: entry offset + node · components + component. */
export interface Block {
  readonly degree: number;
  readonly components: number;
  /** The place of its first component among those of all blocks. */
  readonly firstComponent: number;
  readonly offset: number;
  readonly numbering: Numbering;
}

/** The base mesh with every edge cut into `level` parts, and the layout of vectors on it. */
export class Grid {
  readonly discretization: Discretization;
  readonly level: number;
  readonly blocks: readonly Block[];
  /** The length of a vector, essential values included. */
  readonly size: number;
  private whole?: CellSet[];
  private fixed?: Int32Array;

  constructor(discretization: Discretization, level: number) {
    this.discretization = discretization;
    this.level = level;
    const blocks: Block[] = [];
    let [offset, firstComponent] = [0, 0];
    for (const { degree, components } of discretization.blocks) {
      const numbering =
        blocks.find((other) => other.degree === degree)?.numbering ??
        new Numbering(discretization.mesh, level * degree);
      blocks.push({ degree, components, firstComponent, offset, numbering });
      offset += numbering.count * components;
      firstComponent += components;
    }
    this.blocks = blocks;
    this.size = offset;
  }

  /** Everything that is integrated over, in the whole domain. */
  get sets(): CellSet[] {
    this.whole ??= cellSets(this, { pieces: piecesOf(this) });
    return this.whole;
  }

  /** The entries that essential conditions fix. */
  get fixedEntries(): Int32Array {
    if (this.fixed) return this.fixed;
    const { fixedBy } = this.discretization.boundary;
    const entries: number[] = [];
    for (const { components, firstComponent, offset, numbering } of this.blocks) {
      for (let c = 0; c < components; c++) {
        fixedBy[firstComponent + c].forEach((condition, entity) => {
          for (
            let node = numbering.start[entity];
            condition >= 0 && node < numbering.start[entity + 1];
            node++
          ) {
            entries.push(offset + node * components + c);
          }
        });
      }
    }
    this.fixed = Int32Array.from(entries);
    return this.fixed;
  }

  clearFixed(vector: Float64Array): void {
    for (const entry of this.fixedEntries) vector[entry] = 0;
  }

  /** The part of `vector` that belongs to a block. */
  part(vector: Float64Array, block: number): Float64Array {
    const { offset, components, numbering } = this.blocks[block];
    return vector.subarray(offset, offset + components * numbering.count);
  }

  /** Names the field and the point of an entry, for a message. */
  describe(entry: number): string {
    const { problem, mesh } = this.discretization;
    const block = this.blocks.findLastIndex(({ offset }) => offset <= entry);
    if (block >= problem.fields.length) return 'a zero mean';
    const { offset, components, numbering } = this.blocks[block];
    const at = Math.floor((entry - offset) / components) * mesh.dimension;
    const point = Array.from(nodePoints(numbering).points.subarray(at, at + mesh.dimension));
    return `${problem.fields[block].name} near (${point.map((x) => Number(x.toPrecision(4))).join(', ')})`;
  }
}
