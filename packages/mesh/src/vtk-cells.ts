import { latticeIndex } from './lattice.ts';
import type { Shape } from './mesh.ts';

type Point = readonly number[];

/** VTK's cell types of degree 1, degree 2, and any degree. */
const CELL_TYPES = {
  line: [3, 21, 68],
  triangle: [5, 22, 69],
  quad: [9, 28, 70],
  tetrahedron: [10, 24, 71],
  // VTK 9.1 integrates over its 27-node hexahedron, type 29, as if it had no volume.
  hex: [12, 72, 72],
} as const;

/** Lists of corners, a digit for each. */
const corners = (list: string): number[][] => list.split(' ').map((digits) => [...digits].map(Number));

const SIMPLEX_EDGES = corners('01 12 20 03 13 23');
const TETRAHEDRON_FACES = corners('013 231 032 021');

/** The lattice points of a triangle or tetrahedron: vertices, edges, faces, and so on for the one inside. */
function simplexPoints(vertices: readonly Point[], degree: number): Point[] {
  if (degree <= 0) return degree === 0 ? [vertices[0]] : [];
  const step = (from: Point, to: Point, count: number): Point =>
    from.map((value, axis) => value + ((to[axis] - value) * count) / degree);
  const inside = (outer: readonly Point[]): Point[] =>
    simplexPoints(
      outer.map((from) =>
        from.map((value, axis) => outer.reduce((sum, to) => sum + (to[axis] - value) / degree, value)),
      ),
      degree - outer.length,
    );
  const solid = vertices.length === 4;
  const edges = SIMPLEX_EDGES.slice(0, solid ? 6 : 3).flatMap(([from, to]) =>
    Array.from({ length: degree - 1 }, (_, index) => step(vertices[from], vertices[to], index + 1)),
  );
  const faces = solid ? TETRAHEDRON_FACES.flatMap((face) => inside(face.map((at) => vertices[at]))) : [];
  return [...vertices, ...edges, ...faces, ...inside(vertices)];
}

/** Each entity is 0 (low end), 1 (high end) or * (the points between) along x, y and z, with x fastest. */
function boxPoints(entities: string, degree: number): Point[] {
  const between = Array.from({ length: degree - 1 }, (_, index) => index + 1);
  return entities.split(' ').flatMap((entity) => {
    const [xs, ys = [0], zs = [0]] = [...entity].map((sign) =>
      sign === '*' ? between : [Number(sign) * degree],
    );
    return zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => [x, y, z])));
  });
}

function vtkPoints(shape: Shape, degree: number): Point[] {
  if (shape === 'line') return boxPoints('0 1 *', degree);
  if (shape === 'quad') return boxPoints('00 10 11 01 *0 1* *1 0* **', degree);
  if (shape === 'hex') {
    // In a file of version 1.0 the Lagrange hexahedron has its last two edges swapped, and VTK 9 swaps them
    // back. Version 2.2 has no such swap, but meshio refuses it.
    const upright = '00* 10* 01* 11*';
    const level = '000 100 110 010 001 101 111 011 *00 1*0 *10 0*0 *01 1*1 *11 0*1';
    return boxPoints(`${level} ${upright} 0** 1** *0* *1* **0 **1 ***`, degree);
  }
  const vertices = boxPoints(shape === 'triangle' ? '000 100 010' : '000 100 010 001', degree);
  return simplexPoints(vertices, degree);
}

/** VTK's type of a Lagrange cell, and for each of its nodes the position in `lattice(shape, degree)`. */
export function vtkCell(shape: Shape, degree: number): { type: number; order: number[] } {
  return {
    type: CELL_TYPES[shape][Math.min(degree, 3) - 1],
    order: vtkPoints(shape, degree).map(([i, j, k]) => latticeIndex(shape, degree, i, j, k)),
  };
}
