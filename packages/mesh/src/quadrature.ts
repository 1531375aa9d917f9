import { gaussJacobi, type Quadrature } from './gauss.ts';
import { lattice } from './lattice.ts';
import { cachedByShape, cubeOf, dimensionOf, isSimplex, type Shape } from './mesh.ts';
import { referenceCell } from './reference-cell.ts';
import { symmetricRule } from './symmetric-rules.ts';

/** A product of Gauss rules; on a simplex, collapsed by Duffy's map, whose Jacobian the Jacobi weights carry. */
function productRule(shape: Shape, degree: number): Quadrature {
  const d = dimensionOf(shape);
  const simplex = isSimplex(shape);
  const lines = Array.from({ length: d }, (_, axis) => gaussJacobi(degree, simplex ? axis : 0));
  const grid = lattice(cubeOf(d), lines[0].weights.length - 1);
  const points = new Float64Array(grid.length);
  const weights = new Float64Array(grid.length / d).fill(1);
  for (let point = 0; point < weights.length; point++) {
    let room = 1;
    for (let axis = d - 1; axis >= 0; axis--) {
      const i = grid[point * d + axis];
      points[point * d + axis] = room * lines[axis].points[i];
      weights[point] *= lines[axis].weights[i];
      if (simplex) room *= 1 - lines[axis].points[i];
    }
  }
  return { points, weights };
}

/** A rule with positive weights and interior points, exact to `degree` (in each direction on quads and hexes). */
export const quadrature = cachedByShape(
  (shape: Shape, degree: number): Quadrature => symmetricRule(shape, degree) ?? productRule(shape, degree),
);

/** A rule on the vertex, edge or face with these corners, in the cell's coordinates, with the weights of a unit one. */
export function partQuadrature(shape: Shape, corners: readonly number[], degree: number): Quadrature {
  const d = dimensionOf(shape);
  const own = Math.min(corners.length - 1, 2);
  const flat =
    own === 2 ? quadrature(corners.length === 3 ? 'triangle' : 'quad', degree) : gaussJacobi(own * degree, 0);
  const vertices = lattice(shape, 1);
  const points = new Float64Array(flat.weights.length * d).map((_, entry) => {
    const point = Math.floor(entry / d);
    const axis = entry % d;
    const origin = vertices[corners[0] * d + axis];
    let value = origin;
    for (let along = 0; along < own; along++) {
      value += flat.points[point * own + along] * (vertices[corners[along + 1] * d + axis] - origin);
    }
    return value;
  });
  return { points, weights: flat.weights };
}

const facetRules = cachedByShape((shape: Shape, degree: number): Quadrature[] =>
  referenceCell(shape).entities[dimensionOf(shape) - 1].map((facet) => partQuadrature(shape, facet, degree)),
);

/**
 * A rule on one facet, with points in the cell's coordinates and weights that sum to the unit reference
 * facet's measure: ∫ f n dS = Σ w f det(J) J⁻ᵀ facetNormal.
 */
export function facetQuadrature(shape: Shape, facet: number, degree: number): Quadrature {
  return facetRules(shape, degree)[facet];
}
