import { cellCentres } from './geometry.ts';
import { vertexPositions } from './lattice.ts';
import { indices, type Mesh } from './mesh.ts';
import { referenceCell } from './shapes/index.ts';
import { topology } from './topology.ts';

/** A condition on the point that starts at `points[at]`. */
export type PointTest = (points: Float64Array, at: number) => boolean;

/** The cells whose centre meets a condition. */
export function pickCells(mesh: Mesh, meets: PointTest): Int32Array {
  const centres = cellCentres(mesh);
  return indices(mesh.shapes.length).filter((cell) => meets(centres, cell * mesh.dimension));
}

/** The (cell, facet) pairs of the outer facets whose vertices all meet a condition. */
export function pickFacets(mesh: Mesh, meets: PointTest): Int32Array {
  const { dimension: d, order, points, shapes, cellStart, cellNodes } = mesh;
  const { exteriorFacets } = topology(mesh);
  const pairs: number[] = [];
  for (let pair = 0; pair < exteriorFacets.length; pair += 2) {
    const cell = exteriorFacets[pair];
    const facet = exteriorFacets[pair + 1];
    const positions = vertexPositions(shapes[cell], order);
    const vertices = referenceCell(shapes[cell]).entities[d - 1][facet];
    if (vertices.every((vertex) => meets(points, d * cellNodes[cellStart[cell] + positions[vertex]])))
      pairs.push(cell, facet);
  }
  return Int32Array.from(pairs);
}
