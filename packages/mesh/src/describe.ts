import { determinant, jacobianInto, scaledNormal } from './geometry.ts';
import { lagrangeBasis } from './lagrange.ts';
import { cachedByShape, type Mesh, type Shape } from './mesh.ts';
import { facetQuadrature, quadrature } from './quadrature.ts';
import { referenceCell, shapeWith } from './shapes/index.ts';

/** A mesh's size, with the length, area or volume of the whole and of each named part. */
export interface MeshDescription {
  dimension: number;
  cells: number;
  measure: number;
  boundaries: Record<string, number>;
  regions: Record<string, number>;
  /** If the mesh has any: the number of edges of each curve, and of vertices of each named point. */
  curves?: Record<string, number>;
  vertices?: Record<string, number>;
}

interface Tabulated {
  weights: Float64Array;
  basis: Float64Array[];
}

const cellRule = cachedByShape((shape: Shape, order: number): Tabulated => {
  const { points, weights } = quadrature(shape, referenceCell(shape).jacobianDegree(order));
  return { weights, basis: lagrangeBasis(shape, order, points) };
});

const facetRules = cachedByShape((shape: Shape, order: number): Tabulated[] => {
  const { dimension, entities } = referenceCell(shape);
  return entities[dimension - 1].map(({ length }, facet) => {
    const mayWarp = dimension === 3 && !referenceCell(shapeWith(2, length)).isAffine;
    // The stretch of a curved or warped facet is a square root, which no rule integrates exactly.
    const degree = order > 1 ? 19 : mayWarp ? 9 : 1;
    const { points, weights } = facetQuadrature(shape, facet, degree);
    return { weights, basis: lagrangeBasis(shape, order, points) };
  });
});

function cellMeasures(mesh: Mesh): Float64Array {
  const jacobian = new Float64Array(9);
  const measures = new Float64Array(mesh.shapes.length);
  for (let cell = 0; cell < measures.length; cell++) {
    const { weights, basis } = cellRule(mesh.shapes[cell], mesh.order);
    for (let point = 0; point < weights.length; point++) {
      jacobianInto(mesh, cell, basis, point, jacobian);
      measures[cell] += weights[point] * determinant(jacobian);
    }
  }
  return measures;
}

function facetMeasures(mesh: Mesh, pairs: Int32Array): Float64Array {
  const jacobian = new Float64Array(9);
  return new Float64Array(pairs.length / 2).map((_, pair) => {
    const cell = pairs[2 * pair];
    const facet = pairs[2 * pair + 1];
    const { weights, basis } = facetRules(mesh.shapes[cell], mesh.order)[facet];
    const normal = referenceCell(mesh.shapes[cell]).facetNormals[facet];
    return weights.reduce((sum, weight, point) => {
      jacobianInto(mesh, cell, basis, point, jacobian);
      return sum + weight * Math.hypot(...scaledNormal(jacobian, normal));
    }, 0);
  });
}

/** Kahan's sum, so that the unit square measures 1 however many cells it has. */
function total(values: Float64Array): number {
  let sum = 0;
  let lost = 0;
  for (const value of values) {
    const next = sum + (value - lost);
    lost = next - sum - (value - lost);
    sum = next;
  }
  return sum;
}

/** Measures a mesh and its named parts, following curved cells. */
export function describeMesh(mesh: Mesh): MeshDescription {
  const measures = cellMeasures(mesh);
  const counts = (groups: Mesh['regions'], width: number): Record<string, number> =>
    Object.fromEntries(Array.from(groups, ([name, nodes]) => [name, nodes.length / width]));
  return {
    dimension: mesh.dimension,
    cells: measures.length,
    measure: total(measures),
    boundaries: Object.fromEntries(
      Array.from(mesh.boundaries, ([name, pairs]) => [name, total(facetMeasures(mesh, pairs))]),
    ),
    regions: Object.fromEntries(
      Array.from(mesh.regions, ([name, cells]) => [
        name,
        total(Float64Array.from(cells, (cell) => measures[cell])),
      ]),
    ),
    ...(mesh.curves && { curves: counts(mesh.curves, 2) }),
    ...(mesh.vertices && { vertices: counts(mesh.vertices, 1) }),
  };
}
