import { CLEARLY_POSITIVE, defineCell, type ReferenceCell } from './reference-cell.ts';
import { type SymmetricRule, simplex } from './simplex.ts';
import { boxPoints, simplexPoints } from './vtk-order.ts';

const aaab = (a: number): number[] => [a, a, a, 1 - 3 * a];
const aabb = (a: number): number[] => [a, a, 0.5 - a, 0.5 - a];
const aabc = (a: number, b: number): number[] => [a, a, b, 1 - 2 * a - b];

/** Known by the names of Walkington and Keast. */
const RULES: SymmetricRule[] = [
  { degree: 1, orbits: [[1, aaab(1 / 4)]] },
  { degree: 2, orbits: [[1 / 4, aaab((5 - Math.sqrt(5)) / 20)]] },
  {
    degree: 5,
    orbits: [
      [0.11268792571801586, aaab(0.3108859192633006)],
      [0.07349304311636196, aaab(0.09273525031089122)],
      [0.042546020777081466, aabb(0.04550370412564965)],
    ],
  },
  {
    degree: 6,
    orbits: [
      [0.03992275025816787, aaab(0.21460287125915167)],
      [0.010077211055320657, aaab(0.04067395853461134)],
      [0.05535718154365439, aaab(0.32233789014227565)],
      [27 / 560, aabc(0.06366100187501753, 0.2696723314583159)],
    ],
  },
];

function countPositive(points: Float64Array, nodes: Int32Array): number {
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
    if (!(volume * Math.abs(volume) > CLEARLY_POSITIVE * scale)) return at / 4;
  }
  return nodes.length / 4;
}

const ENTITIES = ['0 1 2 3', '01 02 03 12 13 23', '012 013 023 123', '0123'];

export const tetrahedron: ReferenceCell = defineCell(simplex(3, RULES), ENTITIES, {
  facetNormals: [
    [0, 0, -1],
    [0, -1, 0],
    [-1, 0, 0],
    [1, 1, 1],
  ],
  simplices: [0, 1, 2, 3],
  vtkTypes: [10, 24, 71],
  vtkPoints: (degree: number) => simplexPoints(boxPoints('000 100 010 001', degree), degree),
  countPositive,
});
