// Base cells and facets taken as straight, which is near enough for a check.
import type { Mesh } from '@cggl/mesh';
import { vertexPositions } from '@cggl/mesh/internal';

export function cornersOf(
  { dimension, order, shapes, points, cellStart, cellNodes }: Mesh,
  cell: number,
): number[][] {
  return Array.from(vertexPositions(shapes[cell], order), (position) => {
    const first = cellNodes[cellStart[cell] + position] * dimension;
    if (dimension === 1) return [points[first]];
    return dimension === 2
      ? [points[first], points[first + 1]]
      : [points[first], points[first + 1], points[first + 2]];
  });
}

export function centreOf(corners: readonly number[][]): number[] {
  return corners[0].map((_, axis) => corners.reduce((sum, x) => sum + x[axis], 0) / corners.length);
}

export function unit(vector: readonly number[]): number[] {
  const length = Math.hypot(...vector);
  return vector.map((value) => value / length);
}

/** A unit normal of a facet whose corners are in lattice order: the cross product of a quad's diagonals. */
export function normalOf([a, b, c, d = c]: readonly number[][]): number[] {
  if (!b) return [1];
  if (!c) return unit([a[1] - b[1], b[0] - a[0]]);
  const product = (i: number, j: number): number => (d[i % 3] - a[i % 3]) * (c[j % 3] - b[j % 3]);
  return unit(a.map((_, k) => product(k + 1, k + 2) - product(k + 2, k + 1)));
}
