import { lattice } from './lattice.ts';
import { referenceCell, type Shape } from './shapes/index.ts';

/**
 * The Lagrange basis on the nodes `lattice(shape, degree) / degree`, at reference `points`.
 * Returns [values, ∂/∂ξ₀, ∂/∂ξ₁(, ∂/∂ξ₂)], each points × nodes, row-major.
 */
export function lagrangeBasis(shape: Shape, degree: number, points: ArrayLike<number>): Float64Array[] {
  const { dimension: d, basisInto } = referenceCell(shape);
  const nodes = lattice(shape, degree);
  const size = (points.length / d) * (nodes.length / d);
  const tables = Array.from({ length: d + 1 }, (): Float64Array => new Float64Array(size));
  basisInto(degree, nodes, points, tables);
  return tables;
}
