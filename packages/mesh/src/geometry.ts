import { lagrangeBasis } from './lagrange.ts';
import { cachedByShape, type Mesh, type Shape, shapeRuns } from './mesh.ts';
import { referenceCell } from './shapes/index.ts';

/** The reference cell's centroid. */
export function referenceCentre(shape: Shape): number[] {
  return [...referenceCell(shape).centre];
}

function mapInto(mesh: Mesh, cell: number, values: Float64Array, offset: number, mapped: Float64Array): void {
  const { dimension: d, points, cellStart, cellNodes } = mesh;
  for (let entry = 0, at = offset; entry < values.length; at += d) {
    for (let node = cellStart[cell]; node < cellStart[cell + 1]; node++, entry++) {
      for (let axis = 0; axis < d; axis++)
        mapped[at + axis] += values[entry] * points[cellNodes[node] * d + axis];
    }
  }
}

/** Maps reference points (d coordinates each) through a cell's geometry. */
export function mapPoints(mesh: Mesh, cell: number, referencePoints: ArrayLike<number>): Float64Array {
  const mapped = new Float64Array(referencePoints.length);
  mapInto(mesh, cell, lagrangeBasis(mesh.shapes[cell], mesh.order, referencePoints)[0], 0, mapped);
  return mapped;
}

const centreValues = cachedByShape(
  (shape: Shape, order: number): Float64Array => lagrangeBasis(shape, order, referenceCentre(shape))[0],
);

export function cellCentre(mesh: Mesh, cell: number): Float64Array {
  return mapPoints(mesh, cell, referenceCentre(mesh.shapes[cell]));
}

function averageInto(
  mesh: Mesh,
  from: number,
  to: number,
  weights: Float64Array,
  centres: Float64Array,
): void {
  const { dimension: d, points, cellNodes } = mesh;
  for (let cell = from, entry = mesh.cellStart[from]; cell < to; cell++, entry += weights.length) {
    for (let axis = 0; axis < d; axis++) {
      let sum = 0;
      for (let i = 0; i < weights.length; i++) sum += weights[i] * points[cellNodes[entry + i] * d + axis];
      centres[cell * d + axis] = sum;
    }
  }
}

/** The image of the reference centroid in each cell, d coordinates each. */
export function cellCentres(mesh: Mesh): Float64Array {
  const centres = new Float64Array(mesh.shapes.length * mesh.dimension);
  for (const { shape, from, to } of shapeRuns(mesh))
    averageInto(mesh, from, to, centreValues(shape, mesh.order), centres);
  return centres;
}

/** The lowest and highest coordinate along each axis. */
export function boundingBox(points: Float64Array, dimension: number): { low: number[]; high: number[] } {
  const low = new Array<number>(dimension).fill(Infinity);
  const high = new Array<number>(dimension).fill(-Infinity);
  for (let entry = 0; entry < points.length; entry++) {
    const axis = entry % dimension;
    if (points[entry] < low[axis]) low[axis] = points[entry];
    if (points[entry] > high[axis]) high[axis] = points[entry];
  }
  return { low, high };
}

/** J[3i + j] = ∂xᵢ/∂ξⱼ at one point of a `lagrangeBasis` table. Below 3D it is padded with the identity. */
export function jacobianInto(
  mesh: Mesh,
  cell: number,
  basis: Float64Array[],
  point: number,
  jacobian: Float64Array,
): void {
  const { dimension: d, points, cellStart, cellNodes } = mesh;
  const first = cellStart[cell];
  const count = cellStart[cell + 1] - first;
  // Differences from the first node keep the digits of a small cell far from the origin.
  const origin = cellNodes[first] * d;
  for (let j = 0; j < d; j++) {
    const slopes = basis[j + 1];
    let x = 0;
    let y = 0;
    let z = 0;
    for (let node = 1; node < count; node++) {
      const slope = slopes[point * count + node];
      const at = cellNodes[first + node] * d;
      x += slope * (points[at] - points[origin]);
      if (d > 1) y += slope * (points[at + 1] - points[origin + 1]);
      if (d === 3) z += slope * (points[at + 2] - points[origin + 2]);
    }
    jacobian[j] = x;
    jacobian[3 + j] = y;
    jacobian[6 + j] = z;
  }
  if (d < 3) jacobian[8] = 1;
  if (d < 2) jacobian[4] = 1;
}

export function determinant(m: Float64Array): number {
  return (
    m[0] * (m[4] * m[8] - m[5] * m[7]) -
    m[1] * (m[3] * m[8] - m[5] * m[6]) +
    m[2] * (m[3] * m[7] - m[4] * m[6])
  );
}

/** Entry (i, j) of det(J) J⁻ᵀ. */
export function cofactor(m: Float64Array, i: number, j: number): number {
  const row = 3 * ((i + 1) % 3);
  const nextRow = 3 * ((i + 2) % 3);
  return (
    m[row + ((j + 1) % 3)] * m[nextRow + ((j + 2) % 3)] - m[row + ((j + 2) % 3)] * m[nextRow + ((j + 1) % 3)]
  );
}

/** Nanson's formula, det(J) J⁻ᵀ N: the outward normal, scaled by the facet's stretch. */
export function scaledNormal(jacobian: Float64Array, referenceNormal: number[]): number[] {
  return referenceNormal.map((_, i) =>
    referenceNormal.reduce((sum, value, j) => sum + cofactor(jacobian, i, j) * value, 0),
  );
}

/** A point as it is shown in a message. */
export function showPoint(point: ArrayLike<number>): string {
  return `(${Array.from(point, (value) => Number(value.toPrecision(6))).join(', ')})`;
}
