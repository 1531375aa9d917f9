import { seededRandom } from '@cggl/core';
import { pod } from '@cggl/rom';
import * as fc from 'fast-check';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import ndarray from 'ndarray';
import { expect, test } from 'vitest';

const randomRows = (rows, columns, random) =>
  Array.from({ length: rows }, () => Array.from({ length: columns }, () => random() - 0.5));
const array = (rows) => ndarray(Float64Array.from(rows.flat()), [rows.length, rows[0].length]);
const rowOf = ({ data, shape }, row) => data.slice(row * shape[1], (row + 1) * shape[1]);
const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);

test('matches the SVD in a weighted inner product', () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 1, max: 7 }), (seed, count) => {
      const random = seededRandom(seed);
      const rows = randomRows(count, 30, random);
      const weights = Array.from({ length: 30 }, () => 0.1 + random());
      const weigh = (vector) => vector.map((value, k) => value * weights[k]);
      const { modes, singularValues } = pod(array(rows), { innerProduct: weigh });
      const scaled = new Matrix(rows.map((row) => row.map((value, k) => value * Math.sqrt(weights[k]))));
      const svd = new SingularValueDecomposition(scaled.transpose());
      expect(singularValues).toHaveLength(count);
      singularValues.forEach((value, j) => {
        expect(value).toBeCloseTo(svd.diagonal[j], 10);
        const theirs = svd.leftSingularVectors.getColumn(j).map((entry, k) => entry * Math.sqrt(weights[k]));
        expect(Math.abs(dot(rowOf(modes, j), theirs))).toBeCloseTo(1, 8);
      });
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('drops the noise of dependent snapshots, and keeps small modes orthonormal', () => {
  const random = seededRandom(2);
  const shapes = new Matrix(
    randomRows(3, 200, random).map((row, j) => row.map((value) => value * 1e-3 ** j)),
  );
  const { modes } = pod(array(new Matrix(randomRows(9, 3, random)).mmul(shapes).to2DArray()));
  expect(modes.shape).toEqual([3, 200]);
  for (let i = 0; i < 3; i++)
    for (let j = 0; j < 3; j++) expect(dot(rowOf(modes, i), rowOf(modes, j))).toBeCloseTo(+(i === j), 12);
  expect(pod(array([[0, 0]])).modes.shape[0]).toBe(0);
});

test('truncates by count and by energy, and takes any strides', () => {
  const snapshots = array([
    [0, 3, 0],
    [1, 0, 0],
    [0, 0, 2],
  ]).transpose(1, 0);
  const kept = (options) => [...pod(snapshots, options).singularValues];
  expect(kept({})).toEqual([3, 2, 1]);
  expect(kept({ modes: 2 })).toEqual([3, 2]);
  expect(kept({ energy: 0.64 })).toEqual([3]);
  expect(kept({ energy: 0.65 })).toEqual([3, 2]);
  expect(rowOf(pod(snapshots).modes, 0).map(Math.abs)).toEqual(Float64Array.of(1, 0, 0));
  expect(() => kept({ energy: 99 })).toThrow('energy must be above 0 and at most 1');
  expect(() => pod(array([[1, NaN]]))).toThrow('NaN');
});
