import { Kept } from '../kept/kept.ts';
import { type CellSet, cellSets } from './cell-set.ts';
import { Constraints } from './constraints.ts';
import type { Discretization } from './discretization.ts';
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
  readonly kept = new Kept();
  private whole?: CellSet[];
  private constrained?: Constraints;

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

  /** Whether a set is one of `sets`, and so lives as long as the grid. */
  owns(set: CellSet): boolean {
    return this.whole?.includes(set) ?? false;
  }

  get constraints(): Constraints {
    this.constrained ??= new Constraints(this);
    return this.constrained;
  }

  /** The entries that essential conditions fix. */
  get fixedEntries(): Int32Array {
    return this.constraints.fixed;
  }

  /** Sets all entries to zero that are no free unknowns. */
  clearFixed(vector: Float64Array): void {
    for (const entry of this.constraints.fixed) vector[entry] = 0;
    for (const entry of this.constraints.ties.keys()) vector[entry] = 0;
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
