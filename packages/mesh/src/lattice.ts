import { cachedByShape, cubeOf, dimensionOf, isSimplex, type Shape } from './mesh.ts';

/** Integer coordinates (d per point) of the points i/n in the reference cell, with x fastest. */
export const lattice = cachedByShape((shape: Shape, n: number): Int32Array => {
  const d = dimensionOf(shape);
  const slope = isSimplex(shape) ? 1 : 0;
  const coordinates: number[] = [];
  for (let k = 0; k <= (d > 2 ? n : 0); k++) {
    for (let j = 0; j <= (d > 1 ? n - slope * k : 0); j++) {
      for (let i = 0; i <= n - slope * (j + k); i++) {
        coordinates.push(i);
        if (d > 1) coordinates.push(j);
        if (d > 2) coordinates.push(k);
      }
    }
  }
  return Int32Array.from(coordinates);
});

/** The position of the point (i, j, k) in `lattice(shape, n)`. */
export function latticeIndex(shape: Shape, n: number, i: number, j: number, k = 0): number {
  if (!isSimplex(shape)) return i + (n + 1) * (j + (n + 1) * k);
  const m = n - k;
  const below = ((n + 1) * (n + 2) * (n + 3) - (m + 1) * (m + 2) * (m + 3)) / 6;
  return below + j * (m + 1) - (j * (j - 1)) / 2 + i;
}

export function latticeSize(shape: Shape, n: number): number {
  return lattice(shape, n).length / dimensionOf(shape);
}

/** The integer coordinates of one lattice point. */
export function latticePoint(shape: Shape, n: number, index: number): number[] {
  const d = dimensionOf(shape);
  return Array.from(lattice(shape, n).subarray(d * index, d * index + d));
}

/** Where the cell's vertices stand in `lattice(shape, n)`. */
export const vertexPositions = cachedByShape(
  (shape: Shape, n: number): Int32Array =>
    Int32Array.from({ length: latticeSize(shape, 1) }, (_: unknown, vertex: number): number => {
      const [i, j = 0, k = 0] = latticePoint(shape, 1, vertex);
      return latticeIndex(shape, n, n * i, n * j, n * k);
    }),
);

// Each order of the axes is one Kuhn simplex of a cube: the path from its lowest corner to its highest.
const EVEN_PATHS = [
  [[0, 1]],
  [
    [0, 1, 2],
    [1, 2, 0],
    [2, 0, 1],
  ],
];
const ODD_PATHS = [
  [[1, 0]],
  [
    [0, 2, 1],
    [2, 1, 0],
    [1, 0, 2],
  ],
];

/** The d! positively oriented Kuhn simplices of the unit cube, each as its vertices' coordinates. */
export function kuhnSimplices(dimension: number): number[][][] {
  const walk = (axes: number[]): number[][] => {
    const path = [new Array<number>(dimension).fill(0)];
    for (const axis of axes) path.push(path[path.length - 1].with(axis, 1));
    return path;
  };
  const mirror = ([first, second, third, ...rest]: number[][]): number[][] => [first, third, second, ...rest];
  return [...EVEN_PATHS[dimension - 2].map(walk), ...ODD_PATHS[dimension - 2].map(walk).map(mirror)];
}

/**
 * The n^d positively oriented children of the reference cell: each child's vertices as integer
 * coordinates in 0..n. `subdivision(shape, n * m)` nests in `subdivision(shape, n)`.
 */
export const subdivision = cachedByShape((shape: Shape, n: number): Int32Array => {
  const d = dimensionOf(shape);
  const corners = lattice(cubeOf(d), n - 1);
  const simplex = isSimplex(shape);
  const vertices = lattice(shape, 1);
  const patterns = simplex ? kuhnSimplices(d).map((child) => child.flat()) : [vertices];
  // One child of slack, since a candidate is written before it is known to lie inside.
  const children = new Int32Array((n ** d + 1) * vertices.length);
  let end = 0;
  for (let corner = 0; corner < corners.length; corner += d) {
    for (const pattern of patterns) {
      let inside = true;
      for (let p = 0; p < pattern.length; p++) {
        const axis = p % d;
        let value = corners[corner + axis] + pattern[p];
        // The shear (a, b, c) → (a − b, b − c, c) takes the Kuhn simplex a ≥ b ≥ c to the reference one.
        if (simplex && axis < d - 1) value -= corners[corner + axis + 1] + pattern[p + 1];
        if (value < 0) inside = false;
        children[end + p] = value;
      }
      if (inside) end += pattern.length;
    }
  }
  return children.slice(0, end);
});
