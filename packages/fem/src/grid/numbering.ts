import type { Mesh, Shape } from '@cggl/mesh';
import { innerLattice, lattice, referenceCell, SHAPES } from '@cggl/mesh/internal';
import { remembered } from '../kept/memo.ts';
import { addressCount, addressOf, nodeCount } from './addresses.ts';
import { type Entities, entitiesOf } from './entities.ts';

const NEIGHBOURS = SHAPES.map((shape) => referenceCell(shape).neighbours);

/** Writes the first node of each entity, given the nodes `inside` each shape. */
function countNodesInto(
  dimensions: Uint8Array,
  shapes: Uint8Array,
  inside: Int32Array,
  start: Int32Array,
): void {
  for (let entity = 0; entity < dimensions.length; entity++)
    start[entity + 1] = start[entity] + (dimensions[entity] === 0 ? 1 : inside[shapes[entity]]);
}

/**
 * Numbers the points of the lattice `n` in every base cell, entity after entity. Within an edge or a face they
 * run from its lowest-numbered vertex, so that neighbours agree. The lattice 0 has one node for the whole domain.
 */
export class Numbering {
  readonly mesh: Mesh;
  readonly n: number;
  readonly count: number;
  /** The first node of each entity. */
  readonly start: Int32Array;
  private readonly entities: Entities;
  private readonly nodes: Int32Array;
  private readonly shapes = new Map<Shape, { corners: number[]; parts: (readonly number[])[] }>();
  private readonly inner: Int32Array[] = [];
  private readonly axes = new Int32Array(4);
  private cell = -1;

  constructor(mesh: Mesh, n: number) {
    this.mesh = mesh;
    this.n = n;
    this.entities = entitiesOf(mesh);
    const { count, dimensions, shapes } = this.entities;
    this.start = new Int32Array(count + 2);
    const inside = Int32Array.from(SHAPES, (_, shape) =>
      n > 0 && shapes.includes(shape) ? this.innerPoints(shape).length / 3 : 0,
    );
    if (n > 0) countNodesInto(dimensions, shapes, inside, this.start);
    this.count = this.start[count + 1] = this.start[count] + (n === 0 ? 1 : 0);
    this.nodes = new Int32Array(addressCount(mesh.dimension, n));
  }

  /** The cell's node at each address. The array is valid until the next call. */
  nodesOf(cell: number): Int32Array {
    if (cell === this.cell || this.n === 0) return this.nodes;
    this.cell = cell;
    const { corners, parts } = this.describe(this.mesh.shapes[cell]);
    const first = this.entities.cellStart[cell];
    for (let local = 0; local < parts.length; local++) {
      const entity = this.entities.ofCell[first + local];
      if (local < corners.length) this.nodes[this.n * corners[local]] = this.start[entity];
      else if (this.start[entity + 1] > this.start[entity]) this.fill(entity, parts[local], corners, first);
    }
    return this.nodes;
  }

  /** Writes the nodes at the vertices of cells of one shape, at `vertex · count + member`. */
  vertexNodesInto(cells: Int32Array, target: Int32Array): void {
    const { start } = this;
    const { cellStart, ofCell } = this.entities;
    for (let member = 0; member < cells.length; member++) {
      let from = cellStart[cells[member]];
      for (let to = member; to < target.length; to += cells.length) target[to] = start[ofCell[from++]];
    }
  }

  entityOf(node: number): number {
    let [low, high] = [0, this.start.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.start[middle] <= node) low = middle;
      else high = middle;
    }
    return low;
  }

  private innerPoints(shape: number): Int32Array {
    this.inner[shape] ??= innerLattice(SHAPES[shape], this.n);
    return this.inner[shape];
  }

  private describe(shape: Shape): { corners: number[]; parts: (readonly number[])[] } {
    return (
      this.shapes.get(shape) ??
      remembered(this.shapes, shape, () => ({
        corners: Array.from({ length: nodeCount(shape, 1) }, (_, vertex) =>
          addressOf(this.mesh.dimension, this.n, lattice(shape, 1), vertex),
        ),
        parts: referenceCell(shape).entities.flat(),
      }))
    );
  }

  /** Sets `axes` to the entity's origin and the vertices at the ends of its axes. */
  private orient(entity: number, vertices: readonly number[], first: number): void {
    const { axes } = this;
    const { ofCell, dimensions, shapes } = this.entities;
    const shared = dimensions[entity] < this.mesh.dimension;
    let origin = 0;
    for (let k = 1; shared && k < vertices.length; k++) {
      if (ofCell[first + vertices[k]] < ofCell[first + vertices[origin]]) origin = k;
    }
    axes[0] = vertices[origin];
    const ends = NEIGHBOURS[shapes[entity]][origin];
    for (let axis = 0; axis < dimensions[entity]; axis++) axes[axis + 1] = vertices[ends[axis]];
    if (shared && dimensions[entity] === 2 && ofCell[first + axes[1]] > ofCell[first + axes[2]]) {
      const other = axes[1];
      axes[1] = axes[2];
      axes[2] = other;
    }
  }

  private fill(entity: number, vertices: readonly number[], corners: number[], first: number): void {
    this.orient(entity, vertices, first);
    const { n, nodes, axes } = this;
    const dimension = this.entities.dimensions[entity];
    const points = this.innerPoints(this.entities.shapes[entity]);
    const origin = corners[axes[0]];
    const di = corners[axes[1]] - origin;
    const dj = dimension > 1 ? corners[axes[2]] - origin : 0;
    const dk = dimension > 2 ? corners[axes[3]] - origin : 0;
    for (let at = 0, node = this.start[entity]; at < points.length; at += 3)
      nodes[n * origin + points[at] * di + points[at + 1] * dj + points[at + 2] * dk] = node++;
  }
}
