import type { Quadrature } from './gauss.ts';
import type { Shape } from './mesh.ts';

/** A weight, and the barycentric coordinates whose distinct permutations share it. */
type Orbit = [weight: number, barycentric: number[]];

const TRIANGLE_CENTRE = [1 / 3, 1 / 3, 1 / 3];
const aab = (a: number): number[] => [a, a, 1 - 2 * a];
const abc = (a: number, b: number): number[] => [a, b, 1 - a - b];
const aaab = (a: number): number[] => [a, a, a, 1 - 3 * a];
const aabb = (a: number): number[] => [a, a, 0.5 - a, 0.5 - a];
const aabc = (a: number, b: number): number[] => [a, a, b, 1 - 2 * a - b];
const ROOT_15 = Math.sqrt(15);

// Weights sum to 1. The rules are known by the names of Radon and Dunavant (triangles), Walkington and Keast.
const RULES: Partial<Record<Shape, { degree: number; orbits: Orbit[] }[]>> = {
  triangle: [
    { degree: 1, orbits: [[1, TRIANGLE_CENTRE]] },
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
        [9 / 40, TRIANGLE_CENTRE],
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
        [0.14431560767778717, TRIANGLE_CENTRE],
        [0.10321737053471824, aab(0.1705693077517602)],
        [0.03245849762319808, aab(0.05054722831703098)],
        [0.09509163426728462, aab(0.4592925882927232)],
        [0.027230314174434993, abc(0.2631128296346381, 0.008394777409957605)],
      ],
    },
  ],
  tetrahedron: [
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
  ],
};

function distinctPermutations(values: number[]): number[][] {
  if (values.length === 1) return [values];
  return [...new Set(values)].flatMap((first) =>
    distinctPermutations(values.toSpliced(values.indexOf(first), 1)).map((rest) => [first, ...rest]),
  );
}

/** The smallest tabulated rule that is exact to `degree`, if there is one. */
export function symmetricRule(shape: Shape, degree: number): Quadrature | undefined {
  const rule = RULES[shape]?.find((candidate) => candidate.degree >= degree);
  if (!rule) return undefined;
  const measure = shape === 'triangle' ? 1 / 2 : 1 / 6;
  const points: number[] = [];
  const weights: number[] = [];
  for (const [weight, barycentric] of rule.orbits) {
    for (const point of distinctPermutations(barycentric)) {
      points.push(...point.slice(1));
      weights.push(weight * measure);
    }
  }
  return { points: Float64Array.from(points), weights: Float64Array.from(weights) };
}
