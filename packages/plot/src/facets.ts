import type { Mesh, Shape } from '@cggl/mesh';
import {
  cachedByShape,
  lattice,
  latticeIndex,
  referenceCell,
  shapeWith,
  subdivision,
} from '@cggl/mesh/internal';
import {
  crossingAt,
  crossingsInto,
  nodesOf,
  nodesPerCell,
  piecesNeeded,
  placeVertices,
  type Tessellation,
  tessellation,
} from './cells.ts';
import { project, type View } from './view.ts';

/** Which of a cell's facets to draw: its own local facet, or all that lie inside it at a level. */
export type Facets = { readonly facet: number } | { readonly level: number };

/** The facets of a reference cell's children, each as its corners' integer coordinates. */
function childFacets(shape: Shape, level: number): number[][][] {
  const { dimension, entities } = referenceCell(shape);
  const children = level === 1 ? lattice(shape, 1) : subdivision(shape, level);
  const facets: number[][][] = [];
  for (let child = 0; child < children.length; child += dimension * nodesPerCell(shape, 1)) {
    const corner = (vertex: number): number[] => [
      ...children.subarray(child + dimension * vertex).slice(0, dimension),
    ];
    for (const facet of entities[dimension - 1]) facets.push(facet.map(corner));
  }
  return facets;
}

/** Each facet that two children share, once. */
function innerFacets(shape: Shape, level: number): number[][][] {
  const seen = new Set<string>();
  return childFacets(shape, level).filter((corners) => {
    const key = `${corners.map(([i, j, k]) => latticeIndex(shape, level, i, j, k)).sort()}`;
    if (seen.has(key)) return true;
    seen.add(key);
    return false;
  });
}

/** A facet cut `parts` times: its lattice, with two coordinates each, and its simplices as positions there. */
function facetPattern(shape: Shape, parts: number): { places: number[]; pattern: number[] } {
  const { dimension, simplices } = referenceCell(shape);
  const pairAt = (coordinates: Int32Array, at: number): [number, number] => [
    coordinates[at],
    dimension > 1 ? coordinates[at + 1] : 0,
  ];
  const [points, children] = [lattice(shape, parts), subdivision(shape, parts)];
  const places: number[] = [];
  for (let at = 0; at < points.length; at += dimension) places.push(...pairAt(points, at));
  const pattern: number[] = [];
  for (let child = 0; child < children.length; child += dimension * nodesPerCell(shape, 1))
    for (const vertex of simplices)
      pattern.push(latticeIndex(shape, parts, ...pairAt(children, child + dimension * vertex)));
  return { places, pattern };
}

const patternOf = cachedByShape(facetPattern);

/** Cuts the chosen facets into segments (2D) or triangles (3D), `pieces` to an edge of the cell. */
function tessellateFacets(shape: Shape, degree: number, choice: Facets, pieces: number): Tessellation {
  const { dimension } = referenceCell(shape);
  const level = 'level' in choice ? choice.level : 1;
  const facets = 'level' in choice ? innerFacets(shape, level) : [childFacets(shape, 1)[choice.facet]];
  const parts = Math.ceil(pieces / level);
  if (dimension === 1) throw new Error('a 1D mesh has no picture');
  const reference: number[] = [];
  const simplices: number[] = [];
  for (const corners of facets) {
    const [origin, first, second = origin] = corners;
    const { places, pattern } = patternOf(shapeWith(dimension - 1, corners.length), parts);
    for (const vertex of pattern) simplices.push(reference.length / dimension + vertex);
    for (let at = 0; at < places.length; at += 2) {
      for (const [axis, start] of origin.entries()) {
        const offset = places[at] * (first[axis] - start) + places[at + 1] * (second[axis] - start);
        reference.push((start + offset / parts) / level);
      }
    }
  }
  return tessellation(shape, degree, reference, simplices);
}

const edges = new Int32Array(4);

function appendSegments(pieces: Tessellation, dimension: number, segments: number[]): void {
  const { simplices, vertices } = pieces;
  for (let start = 0; start < simplices.length; start += dimension) {
    if (dimension === 3 && crossingsInto(pieces, start, 3, edges) === 0) continue;
    for (let end = 0; end < 2; end++) {
      const front = dimension === 3 ? edges[2 * end] : simplices[start + end];
      const back = dimension === 3 ? edges[2 * end + 1] : front;
      const t = crossingAt(vertices, front, back);
      for (let axis = 0; axis < 2; axis++)
        segments.push((1 - t) * vertices[3 * front + axis] + t * vertices[3 * back + axis]);
    }
    // A slice that grazes a corner leaves a speck.
    const at = segments.length - 4;
    if (Math.abs(segments[at] - segments[at + 2]) + Math.abs(segments[at + 1] - segments[at + 3]) < 1e-3)
      segments.length = at;
  }
}

/** The facets that `choose` picks in each cell, or their slices, as x1, y1, x2, y2 in picture coordinates. */
export function traceFacets(mesh: Mesh, view: View, choose: (cell: number) => Facets[]): Float32Array {
  const projected = project(mesh.points, view);
  const known = new Map<string, Tessellation>();
  const segments: number[] = [];
  mesh.shapes.forEach((shape, cell) => {
    const nodes = nodesOf(mesh, cell);
    const pieces = piecesNeeded(projected, nodes, shape, mesh.order);
    for (const choice of pieces ? choose(cell) : []) {
      const key = `${shape} ${pieces} ${'level' in choice ? -choice.level : choice.facet}`;
      const facets = known.get(key) ?? tessellateFacets(shape, mesh.order, choice, pieces);
      known.set(key, facets);
      placeVertices(projected, nodes, facets);
      appendSegments(facets, mesh.dimension, segments);
    }
  });
  return Float32Array.from(segments);
}
