import { SolveError, seededRandom } from '@cggl/core';
import * as fc from 'fast-check';
import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import {
  addScaledInto,
  dot,
  factorDense,
  multiply,
  norm,
  symmetricEigen,
  Workspace,
} from '../src/internal.ts';

const random = seededRandom(1);
const randomArray = (length) => Float64Array.from({ length }, () => 2 * random() - 1);
const matrix = (rows, columns, data) => Matrix.from1DArray(rows, columns, Array.from(data));
const gap = (a, b) => a.reduce((most, entry, i) => Math.max(most, Math.abs(entry - b[i])), 0);
const identity = (n) => Matrix.eye(n).to1DArray();

describe('Workspace', () => {
  test('multiplies any shape with any strides and writes nothing outside C', () => {
    const space = new Workspace();
    const size = fc.nat(11);
    const property = fc.property(size, size, size, fc.boolean(), fc.boolean(), (m, n, k, turned, add) => {
      const [a, b, c] = [200, 200, 200].map((count) => space.allocate(count));
      const f64 = space.f64;
      f64.set(randomArray(600), a);
      const [row, column] = turned ? [1, m + 1] : [k + 2, 1];
      const expected = f64.slice(c, c + 200);
      for (let i = 0; i < m; i++)
        for (let j = 0; j < n; j++) {
          let sum = add ? expected[1 + i * 13 + j] : 0;
          for (let p = 0; p < k; p++) sum += f64[a + i * row + p * column] * f64[b + p * 12 + j];
          expected[1 + i * 13 + j] = sum;
        }
      space.multiply(m, n, k, a, row, column, b, 12, c + 1, 13, add);
      expect(gap(expected, f64.subarray(c))).toBeLessThan(1e-14);
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });

  test('aligns, grows past 2 GB and refuses more than 4 GB', () => {
    const space = new Workspace();
    space.f64[space.allocate(3)] = 7;
    expect(space.allocate(3e8)).toBe(4);
    const high = space.allocate(2);
    space.f64[high] = 6;
    space.multiply(1, 1, 1, 0, 1, 1, high, 1, high + 1, 1, true);
    expect(space.f64[high + 1]).toBe(42);
    expect(() => space.allocate(3e8)).toThrow(SolveError);
  });
});

test('multiply agrees with ml-matrix', () => {
  const size = fc.constantFrom(1, 2, 7, 53, 201);
  const property = fc.property(
    size,
    size,
    size,
    fc.boolean(),
    fc.boolean(),
    (m, n, k, transposeA, transposeB) => {
      const [a, b] = [randomArray(m * k), randomArray(k * n)];
      const left = transposeA ? matrix(k, m, a).transpose() : matrix(m, k, a);
      const right = transposeB ? matrix(n, k, b).transpose() : matrix(k, n, b);
      const product = multiply(m, n, k, a, b, { transposeA, transposeB });
      expect(gap(left.mmul(right).to1DArray(), product)).toBeLessThan(1e-12);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 80 });
  expect(multiply(2, 2, 0, randomArray(0), randomArray(0))).toEqual(new Float64Array(4));
});

test('symmetricEigen agrees with ml-matrix at any rank and scale', () => {
  const scales = fc.constantFrom(1, -1e-200, 1e200);
  const property = fc.property(fc.integer({ min: 1, max: 40 }), fc.nat(50), scales, (n, rank, scale) => {
    const half = randomArray(n * rank);
    const a = multiply(n, n, rank, half, half, { transposeB: true }).map((x) => x * Math.sign(scale));
    const { values, vectors } = symmetricEigen(
      n,
      a.map((x) => x * Math.abs(scale)),
    );
    const plain = values.map((x) => x / Math.abs(scale));
    const oracle = new EigenvalueDecomposition(matrix(n, n, a), { assumeSymmetric: true });
    expect(gap(plain, oracle.realEigenvalues.toReversed())).toBeLessThan(1e-12);
    expect(gap(multiply(n, n, n, vectors, vectors, { transposeA: true }), identity(n))).toBeLessThan(1e-13);
    expect(
      gap(
        multiply(n, n, n, a, vectors),
        vectors.map((x, i) => x * plain[i % n]),
      ),
    ).toBeLessThan(1e-12);
  });
  fc.assert(property, { seed: 3 });
  expect(() => symmetricEigen(1, Float64Array.of(NaN))).toThrow(SolveError);
});

test('factorDense agrees with ml-matrix, and drops dependent unknowns', () => {
  const property = fc.property(fc.integer({ min: 1, max: 30 }), fc.nat(5), (rank, extra) => {
    const n = rank + extra;
    const a = multiply(n, n, rank, randomArray(n * rank), randomArray(n * rank));
    const b = multiply(n, 1, n, a, randomArray(n));
    const factor = factorDense(n, a, 1e-11);
    const x = factor.solve(b);
    expect(factor.rank).toBe(rank);
    expect(x.filter((entry) => entry === 0)).toHaveLength(extra);
    expect(gap(multiply(n, 1, n, a, x), b)).toBeLessThan(1e-11);
    if (extra === 0) expect(gap(x, solve(matrix(n, n, a), matrix(n, 1, b)).to1DArray())).toBeLessThan(1e-8);
  });
  fc.assert(property, { seed: 4 });
});

test('vector helpers', () => {
  const y = Float64Array.of(1, 2, 3, 4, 5);
  expect(dot(y, y)).toBe(55);
  addScaledInto(2, Float64Array.of(1, 0, 0, 0, -1), y);
  expect([...y]).toEqual([3, 2, 3, 4, 3]);
  for (const unit of [0, 1, 2 ** -700, 2 ** 700])
    expect(norm(Float64Array.of(3 * unit, 4 * unit))).toBe(5 * unit);
  expect(norm(Float64Array.of(1, NaN))).toBeNaN();
});
