import { InputError } from '@cggl/core';
import type { FieldMesh } from '@cggl/fem';
import type { Mesh, Shape } from '@cggl/mesh';
import { lagrangeBasis, lattice, latticeIndex, referenceCell } from '@cggl/mesh/internal';

/** Straight simplices that stand for a curved cell, or for some of its facets. */
export interface Tessellation {
  /** Reference coordinates of the vertices. */
  readonly reference: ArrayLike<number>;
  /** The cell's basis at the vertices, vertices × nodes. */
  readonly basis: Float64Array;
  /** Vertex numbers, simplex after simplex. */
  readonly simplices: readonly number[];
  /** Room for the vertices in picture coordinates, filled by `placeVertices`. */
  readonly vertices: Float64Array;
}

/** The aim for bend / n², in pixels. Pieces of a tetrahedron stray up to about three times as far. */
const FLATNESS = 0.08;

export function nodesPerCell(shape: Shape, degree: number): number {
  return lattice(shape, degree).length / referenceCell(shape).dimension;
}

export function nodesOf({ cellNodes, cellStart }: Mesh, cell: number): Int32Array {
  return cellNodes.subarray(cellStart[cell], cellStart[cell + 1]);
}

export function checkPerCell(what: string, values: ArrayLike<number>, mesh: Mesh): void {
  if (values.length !== mesh.shapes.length)
    throw new InputError(`${what}: ${values.length} values for a mesh of ${mesh.shapes.length} cells`);
}

/** A base mesh as a field mesh with no fields. */
export function asFieldMesh(mesh: Mesh | FieldMesh): FieldMesh {
  if ('blocks' in mesh) return mesh;
  const blocks = [...new Set(mesh.shapes)].map((shape) => {
    const baseCells = Int32Array.from(mesh.shapes.keys()).filter((cell) => mesh.shapes[cell] === shape);
    const count = nodesPerCell(shape, mesh.order);
    const nodes = new Int32Array(baseCells.length * count);
    for (const [index, cell] of baseCells.entries()) nodes.set(nodesOf(mesh, cell), index * count);
    return { shape, nodes, baseCells };
  });
  return { dimension: mesh.dimension, degree: mesh.order, points: mesh.points, blocks, fields: [] };
}

export function tessellation(
  shape: Shape,
  degree: number,
  reference: ArrayLike<number>,
  simplices: readonly number[],
): Tessellation {
  const vertices = new Float64Array((3 * reference.length) / referenceCell(shape).dimension);
  return { reference, simplices, vertices, basis: lagrangeBasis(shape, degree, reference)[0] };
}

/** Maps a tessellation's vertices through the cell with these `nodes` of the `projected` points. */
export function placeVertices(
  projected: Float64Array,
  nodes: Int32Array,
  { basis, vertices }: Tessellation,
): void {
  for (let at = 0, entry = 0; at < vertices.length; at += 3) {
    let x = 0;
    let y = 0;
    let depth = 0;
    for (let node = 0; node < nodes.length; node++) {
      const weight = basis[entry++];
      const from = 3 * nodes[node];
      x += weight * projected[from];
      y += weight * projected[from + 1];
      depth += weight * projected[from + 2];
    }
    vertices[at] = x;
    vertices[at + 1] = y;
    vertices[at + 2] = depth;
  }
}

/**
 * How many pieces per edge make a cell look curved, or 0 if the slice misses it.
 * A cell whose nodes are `bend` pixels from an affine cell's is about bend / n² from its n pieces.
 */
export function piecesNeeded(
  projected: Float64Array,
  nodes: Int32Array,
  shape: Shape,
  degree: number,
): number {
  const { dimension } = referenceCell(shape);
  const places = lattice(shape, degree);
  let [nearest, farthest] = [Infinity, -Infinity];
  for (let node = 0; dimension === 3 && node < nodes.length; node++) {
    nearest = Math.min(nearest, projected[3 * nodes[node] + 2]);
    farthest = Math.max(farthest, projected[3 * nodes[node] + 2]);
  }
  const misses = (margin: number): boolean => dimension === 3 && (nearest > margin || farthest < -margin);
  if (misses(farthest - nearest)) return 0;
  const first = 3 * nodes[degree];
  const second = 3 * nodes[latticeIndex(shape, degree, 0, degree)];
  const third = 3 * nodes[dimension === 3 ? latticeIndex(shape, degree, 0, 0, degree) : 0];
  let bend = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const origin = projected[3 * nodes[0] + axis];
    for (let node = 0, at = 0; node < nodes.length; node++, at += dimension) {
      let offset = places[at] * (projected[first + axis] - origin);
      offset += places[at + 1] * (projected[second + axis] - origin);
      if (dimension === 3) offset += places[at + 2] * (projected[third + axis] - origin);
      bend = Math.max(bend, Math.abs(projected[3 * nodes[node] + axis] - origin - offset / degree));
    }
  }
  if (misses(bend)) return 0;
  return Math.max(1, Math.min(dimension === 3 ? 24 : 64, Math.ceil(Math.sqrt(bend / FLATNESS))));
}

/**
 * The edges of the simplex at `start` that cross the slice, as pairs of vertices; returns how many.
 * Of four, the first three and the last three each make a triangle of the cut.
 */
export function crossingsInto(
  { simplices, vertices }: Tessellation,
  start: number,
  size: number,
  edges: Int32Array,
): number {
  let count = 0;
  for (let front = start; front < start + size; front++) {
    if (vertices[3 * simplices[front] + 2] > 0) continue;
    for (let back = start; back < start + size; back++) {
      if (!(vertices[3 * simplices[back] + 2] > 0)) continue;
      edges[2 * count] = simplices[front];
      edges[2 * count++ + 1] = simplices[back];
    }
  }
  return count;
}

/** The share of the way from vertex `front` to vertex `back` at which the slice lies. */
export function crossingAt(vertices: Float64Array, front: number, back: number): number {
  return front === back ? 0 : vertices[3 * front + 2] / (vertices[3 * front + 2] - vertices[3 * back + 2]);
}
