import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkMesh, describeMesh } from '../src/index.ts';
import {
  facetQuadrature,
  innerLattice,
  lagrangeBasis,
  lattice,
  latticeIndex,
  quadrature,
  referenceCell,
  subdivision,
  topology,
} from '../src/internal.ts';
import { chunks, SHAPES } from './helpers.ts';

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const monomial = (point, powers) => point.reduce((value, t, axis) => value * t ** powers[axis], 1);

describe.each(SHAPES)('%s', (shape) => {
  const { dimension: d, facetNormals } = referenceCell(shape);
  const simplex = shape === 'triangle' || shape === 'tetrahedron';

  test('has the inner points that lie on no facet', () => {
    const inner = chunks(lattice(shape, 5), d).filter(
      (point: number[]) =>
        point.every((i) => i > 0 && i < 5) && !(simplex && point.reduce((a, b) => a + b) === 5),
    );
    expect(chunks(innerLattice(shape, 5), 3).map((point) => point.slice(0, d))).toEqual(inner);
  });
  const integral = (powers) =>
    simplex
      ? powers.reduce((value, p) => value * factorial(p), 1) / factorial(powers.reduce((a, b) => a + b, d))
      : powers.reduce((value, p) => value / (p + 1), 1);
  const integrate = ({ points, weights }, powers) =>
    chunks(points, d).reduce((sum, point, q) => sum + weights[q] * monomial(point, powers), 0);

  test('latticeIndex inverts lattice', () => {
    const points = chunks(lattice(shape, 5), d);
    expect(points.map((point) => latticeIndex(shape, 5, ...point))).toEqual([...points.keys()]);
  });

  test.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 21])('quadrature is exact to degree %i', (degree) => {
    const rule = quadrature(shape, degree);
    expect(Math.min(...rule.weights, ...rule.points)).toBeGreaterThan(0);
    const all = chunks(lattice(shape, degree), d);
    const stride = degree > 8 ? Math.ceil(all.length / 40) : 1;
    const errors = all
      .filter((_, i) => (all.length - 1 - i) % stride === 0)
      .map((powers) => Math.abs(integrate(rule, powers) / integral(powers) - 1));
    expect(Math.max(...errors)).toBeLessThan(1e-13);
  });

  test('facet rules and normals obey the divergence theorem', () => {
    const powers = [2, 1, 2].slice(0, d);
    for (let axis = 0; axis < d; axis++) {
      const flux = facetNormals.reduce(
        (sum, normal, facet) => sum + normal[axis] * integrate(facetQuadrature(shape, facet, 5), powers),
        0,
      );
      expect(flux).toBeCloseTo(powers[axis] * integral(powers.with(axis, powers[axis] - 1)), 14);
    }
  });

  test.each([1, 2, 3, 4])(
    'the basis of degree %i is nodal, and reproduces polynomials with their slopes',
    (degree) => {
      const exponents = chunks(lattice(shape, degree), d);
      const nodes = exponents.map((point) => point.map((i) => i / degree));
      const [values] = lagrangeBasis(shape, degree, nodes.flat());
      expect(
        values.every((value, i) => Math.abs(value - (i % (nodes.length + 1) === 0 ? 1 : 0)) < 1e-14),
      ).toBe(true);
      const inside = fc.array(fc.double({ min: 0.01, max: 0.33, noNaN: true }), {
        minLength: d,
        maxLength: d,
      });
      fc.assert(
        fc.property(inside, fc.constantFrom(...exponents), (point, powers) => {
          const [value, ...slopes] = lagrangeBasis(shape, degree, point).map((row) =>
            row.reduce((sum, weight, node) => sum + weight * monomial(nodes[node], powers), 0),
          );
          expect(value).toBeCloseTo(monomial(point, powers), 13);
          for (let axis = 0; axis < d; axis++)
            expect(slopes[axis]).toBeCloseTo((powers[axis] * monomial(point, powers)) / point[axis], 12);
        }),
        { seed: 1, numRuns: 30 },
      );
    },
  );

  const vertexCount = lattice(shape, 1).length / d;
  const children = (n) => chunks(chunks(subdivision(shape, n), d), vertexCount);

  test.each([1, 2, 3, 5])('subdivision by %i is a conforming, positive tiling', (n) => {
    const mesh = {
      dimension: d,
      order: 1,
      points: Float64Array.from(lattice(shape, n), (i) => i / n),
      shapes: children(n).map(() => shape),
      cellStart: Int32Array.from({ length: n ** d + 1 }, (_, cell) => cell * vertexCount),
      cellNodes: Int32Array.from(children(n).flat(), (point) => latticeIndex(shape, n, ...point)),
      regions: new Map(),
      boundaries: new Map(),
    };
    checkMesh(mesh);
    expect(describeMesh(mesh).measure).toBeCloseTo(integral(new Array(d).fill(0)), 14);
    expect(topology(mesh).exteriorFacets.length / 2).toBe(facetNormals.length * n ** (d - 1));
  });

  test('subdivision by 1 is the identity, and by 6 nests in 2 and 3', () => {
    expect(subdivision(shape, 1)).toEqual(lattice(shape, 1));
    for (const n of [2, 3]) {
      const m = 6 / n;
      const weights = chunks(
        lagrangeBasis(
          shape,
          1,
          Float64Array.from(lattice(shape, m), (i) => i / m),
        )[0],
        vertexCount,
      );
      const owned = children(n).map(
        (child) =>
          new Set(
            weights.map((row) =>
              String(
                child[0].map((_, axis) =>
                  Math.round(row.reduce((sum, weight, vertex) => sum + weight * m * child[vertex][axis], 0)),
                ),
              ),
            ),
          ),
      );
      expect(
        children(6).every((child) =>
          owned.some((points) => child.every((point) => points.has(String(point)))),
        ),
      ).toBe(true);
    }
  });
});
