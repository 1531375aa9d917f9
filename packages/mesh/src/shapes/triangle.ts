import { CLEARLY_POSITIVE, defineCell, type ReferenceCell } from './reference-cell.ts';
import { type SymmetricRule, simplex } from './simplex.ts';
import { boxPoints, simplexPoints } from './vtk-order.ts';

const CENTRE = [1 / 3, 1 / 3, 1 / 3];
const aab = (a: number): number[] => [a, a, 1 - 2 * a];
const abc = (a: number, b: number): number[] => [a, b, 1 - a - b];
const ROOT_15 = Math.sqrt(15);

/** Known by the names of Radon and Dunavant. */
const RULES: SymmetricRule[] = [
  { degree: 1, orbits: [[1, CENTRE]] },
  { degree: 2, orbits: [[1 / 3, aab(1 / 6)]] },
  {
    degree: 4,
    orbits: [
      [0.22338158967801147, aab(0.4459484909159649)],
      [0.10995174365532187, aab(0.09157621350977074)],
    ],
  },
  {
    degree: 5,
    orbits: [
      [9 / 40, CENTRE],
      [(155 - ROOT_15) / 1200, aab((6 - ROOT_15) / 21)],
      [(155 + ROOT_15) / 1200, aab((6 + ROOT_15) / 21)],
    ],
  },
  {
    degree: 6,
    orbits: [
      [0.11678627572637937, aab(0.24928674517091043)],
      [0.05084490637020682, aab(0.06308901449150223)],
      [0.08285107561837357, abc(0.3103524510337844, 0.053145049844816945)],
    ],
  },
  {
    degree: 8,
    orbits: [
      [0.14431560767778717, CENTRE],
      [0.10321737053471824, aab(0.1705693077517602)],
      [0.03245849762319808, aab(0.05054722831703098)],
      [0.09509163426728462, aab(0.4592925882927232)],
      [0.027230314174434993, abc(0.2631128296346381, 0.008394777409957605)],
    ],
  },
];

function countPositive(points: Float64Array, nodes: Int32Array): number {
  for (let at = 0; at < nodes.length; at += 3) {
    const x = points[2 * nodes[at]];
    const y = points[2 * nodes[at] + 1];
    const ax = points[2 * nodes[at + 1]] - x;
    const ay = points[2 * nodes[at + 1] + 1] - y;
    const bx = points[2 * nodes[at + 2]] - x;
    const by = points[2 * nodes[at + 2] + 1] - y;
    const area = ax * by - ay * bx;
    if (!(area * Math.abs(area) > CLEARLY_POSITIVE * (ax * ax + ay * ay) * (bx * bx + by * by)))
      return at / 3;
  }
  return nodes.length / 3;
}

export const triangle: ReferenceCell = defineCell(simplex(2, RULES), ['0 1 2', '01 02 12', '012'], {
  facetNormals: [
    [0, -1],
    [-1, 0],
    [1, 1],
  ],
  simplices: [0, 1, 2],
  vtkTypes: [5, 22, 69],
  vtkPoints: (degree: number) => simplexPoints(boxPoints('000 100 010', degree), degree),
  countPositive,
});
