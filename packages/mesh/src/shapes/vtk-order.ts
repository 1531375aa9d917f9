// The orders in which VTK lists the nodes of its Lagrange cells.
import { vertexLists } from './reference-cell.ts';

type Point = readonly number[];

const SIMPLEX_EDGES = vertexLists('01 12 20 03 13 23');
const TETRAHEDRON_FACES = vertexLists('013 231 032 021');

/** The lattice points of a triangle or tetrahedron: vertices, edges, faces, and so on for the one inside. */
export function simplexPoints(vertices: readonly Point[], degree: number): Point[] {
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
export function boxPoints(entities: string, degree: number): Point[] {
  const between = Array.from({ length: degree - 1 }, (_, index) => index + 1);
  return entities.split(' ').flatMap((entity) => {
    const [xs, ys = [0], zs = [0]] = [...entity].map((sign) =>
      sign === '*' ? between : [Number(sign) * degree],
    );
    return zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => [x, y, z])));
  });
}
