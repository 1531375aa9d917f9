import { gaussJacobi, type Quadrature } from './gauss.ts';
import { lattice } from './lattice.ts';
import { cachedByShape, dimensionOf, isSimplex, type Shape } from './mesh.ts';
import { referenceCell } from './reference-cell.ts';
import { symmetricRule } from './symmetric-rules.ts';

/** A product of Gauss rules; on a simplex, collapsed by Duffy's map, whose Jacobian the Jacobi weights carry. */
function productRule(shape: Shape, degree: number): Quadrature {
  const d = dimensionOf(shape);
  const simplex = isSimplex(shape);
  const lines = Array.from({ length: d }, (_, axis) => gaussJacobi(degree, simplex ? axis : 0));
  const grid = lattice(d === 2 ? 'quad' : 'hex', lines[0].weights.length - 1);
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

const facetRules = cachedByShape((shape: Shape, degree: number): Quadrature[] => {
  const { dimension: d, entities, facetShape } = referenceCell(shape);
  const flat = facetShape === 'line' ? gaussJacobi(degree, 0) : quadrature(facetShape, degree);
  const vertices = lattice(shape, 1);
  return entities[d - 1].map((facet): Quadrature => {
    const points = new Float64Array(flat.weights.length * d).map((_, entry) => {
      const point = Math.floor(entry / d);
      const axis = entry % d;
      const origin = vertices[facet[0] * d + axis];
      let value = origin;
      for (let along = 0; along < d - 1; along++) {
        value += flat.points[point * (d - 1) + along] * (vertices[facet[along + 1] * d + axis] - origin);
      }
      return value;
    });
    return { points, weights: flat.weights };
  });
});

/**
 * A rule on one facet, with points in the cell's coordinates and weights that sum to the unit reference
 * facet's measure: ∫ f n dS = Σ w f det(J) J⁻ᵀ facetNormal.
 */
export function facetQuadrature(shape: Shape, facet: number, degree: number): Quadrature {
  return facetRules(shape, degree)[facet];
}
