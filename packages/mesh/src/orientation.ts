import { determinant, jacobianInto, referenceCentre } from './geometry.ts';
import { lagrangeBasis } from './lagrange.ts';
import { lattice } from './lattice.ts';
import { cachedByShape, dimensionOf, isSimplex, type Mesh, type Shape, shapeRuns } from './mesh.ts';

/** The centre, then a lattice: the vertices settle the sign on a straight quad, and nothing finite does in general. */
const samples = cachedByShape((shape: Shape, order: number): { count: number; basis: Float64Array[] } => {
  const points = referenceCentre(shape);
  const n = order > 1 ? 2 * order : shape === 'hex' ? 2 : 1;
  if (order > 1 || !isSimplex(shape)) for (const i of lattice(shape, n)) points.push(i / n);
  return { count: points.length / dimensionOf(shape), basis: lagrangeBasis(shape, order, points) };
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

/** Far above the share of its edges' product that `orientation` takes for flat, squared. */
const CLEAR = 1e-24;

function positiveTriangles(points: Float64Array, nodes: Int32Array): number {
  for (let at = 0; at < nodes.length; at += 3) {
    const x = points[2 * nodes[at]];
    const y = points[2 * nodes[at] + 1];
    const ax = points[2 * nodes[at + 1]] - x;
    const ay = points[2 * nodes[at + 1] + 1] - y;
    const bx = points[2 * nodes[at + 2]] - x;
    const by = points[2 * nodes[at + 2] + 1] - y;
    const area = ax * by - ay * bx;
    if (!(area * Math.abs(area) > CLEAR * (ax * ax + ay * ay) * (bx * bx + by * by))) return at / 3;
  }
  return nodes.length / 3;
}

function positiveTetrahedra(points: Float64Array, nodes: Int32Array): number {
  for (let at = 0; at < nodes.length; at += 4) {
    const o = 3 * nodes[at];
    const a = 3 * nodes[at + 1];
    const b = 3 * nodes[at + 2];
    const c = 3 * nodes[at + 3];
    const ax = points[a] - points[o];
    const ay = points[a + 1] - points[o + 1];
    const az = points[a + 2] - points[o + 2];
    const bx = points[b] - points[o];
    const by = points[b + 1] - points[o + 1];
    const bz = points[b + 2] - points[o + 2];
    const cx = points[c] - points[o];
    const cy = points[c + 1] - points[o + 1];
    const cz = points[c + 2] - points[o + 2];
    const volume = ax * (by * cz - bz * cy) - ay * (bx * cz - bz * cx) + az * (bx * cy - by * cx);
    const scale =
      (ax * ax + ay * ay + az * az) * (bx * bx + by * by + bz * bz) * (cx * cx + cy * cy + cz * cz);
    if (!(volume * Math.abs(volume) > CLEAR * scale)) return at / 4;
  }
  return nodes.length / 4;
}

/** The cells before this one are straight simplices that are plainly positive, and need no `orientation`. */
export function firstDoubtfulCell(mesh: Mesh): number {
  const [{ shape, to }] = shapeRuns(mesh);
  const nodes = mesh.cellNodes.subarray(0, mesh.cellStart[to]);
  if (mesh.order === 1 && shape === 'triangle') return positiveTriangles(mesh.points, nodes);
  return mesh.order === 1 && shape === 'tetrahedron' ? positiveTetrahedra(mesh.points, nodes) : 0;
}
