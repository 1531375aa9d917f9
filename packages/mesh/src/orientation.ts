import { determinant, jacobianInto, referenceCentre } from './geometry.ts';
import { lagrangeBasis } from './lagrange.ts';
import { lattice } from './lattice.ts';
import { cachedByShape, type Mesh, type Shape, shapeRuns } from './mesh.ts';
import { referenceCell } from './shapes/index.ts';

/** The centre, then a lattice: the vertices settle the sign on a straight quad, and nothing finite does in general. */
const samples = cachedByShape((shape: Shape, order: number): { count: number; basis: Float64Array[] } => {
  const { dimension, isAffine, jacobianDegree } = referenceCell(shape);
  const points = referenceCentre(shape);
  const n = order > 1 ? 2 * order : jacobianDegree(1);
  if (order > 1 || !isAffine) for (const i of lattice(shape, n)) points.push(i / n);
  return { count: points.length / dimension, basis: lagrangeBasis(shape, order, points) };
});

const jacobian = new Float64Array(9);

function columnSquare(j: number): number {
  return jacobian[j] ** 2 + jacobian[3 + j] ** 2 + jacobian[6 + j] ** 2;
}

/** The sign of a cell's Jacobian. It may vanish on the cell's edge, as at a quad's straight angle. */
export function orientation(mesh: Mesh, cell: number): 'positive' | 'negative' | 'flat' | 'tangled' {
  const { count, basis } = samples(mesh.shapes[cell], mesh.order);
  jacobian.fill(0);
  jacobianInto(mesh, cell, basis, 0, jacobian);
  const centre = determinant(jacobian);
  const scale = Math.sqrt(columnSquare(0) * columnSquare(1) * columnSquare(2));
  let lowest = centre;
  let highest = centre;
  for (let point = 1; point < count; point++) {
    jacobianInto(mesh, cell, basis, point, jacobian);
    const value = determinant(jacobian);
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
  }
  const noise = Math.max(1e-6 * Math.abs(centre), 1e-13 * scale);
  if (lowest < -noise && highest > noise) return 'tangled';
  if (!(Math.abs(centre) > 1e-13 * scale)) return 'flat';
  return centre > 0 ? 'positive' : 'negative';
}

/** The cells before this one are straight and plainly positive, and need no `orientation`. */
export function firstDoubtfulCell(mesh: Mesh): number {
  const [{ shape, to }] = shapeRuns(mesh);
  const nodes = mesh.cellNodes.subarray(0, mesh.cellStart[to]);
  return (mesh.order === 1 && referenceCell(shape).countPositive?.(mesh.points, nodes)) || 0;
}
