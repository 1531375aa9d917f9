import { seededRandom } from '@cggl/core';
import * as fc from 'fast-check';
import loadHighs from 'highs';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { loadWeightSolver } from '../src/weights/index.ts';
import { fromRows, patchRows } from './weights-problems.ts';

const solve = await loadWeightSolver();

function solveAndCheck(problem) {
  const { columns, weights } = solve(problem);
  expect([...columns]).toEqual([...new Set(columns)].sort((a, b) => a - b));
  expect(weights.every((weight) => weight > 0)).toBe(true);
  for (let row = 0; row < problem.rows; row++) {
    const sum = weights.reduce((s, w, i) => s + w * problem.matrix[columns[i] * problem.rows + row], 0);
    expect(Math.abs(sum - problem.target[row])).toBeLessThanOrEqual(problem.tolerances[row]);
  }
  return { columns, weights };
}

const powers = (count, degree) =>
  Array.from({ length: degree + 1 }, (_, power) =>
    Array.from({ length: count }, (_, point) => ((2 * point + 1) / count - 1) ** power),
  );

describe('the weight solver', () => {
  it.each([
    ['smooth', 1e-4],
    ['smooth', 1e-8],
    ['oscillating', 1e-4],
    ['narrow', 1e-6],
  ])('needs no more cells than the numerical rank: %s at %f', (kind, relative) => {
    const rows = patchRows(kind, 20, 5, 24);
    const problem = fromRows(rows, relative);
    const scaled = new Matrix(rows.map((values, row) => [...values].map((v) => v / problem.tolerances[row])));
    const { diagonal } = new SingularValueDecomposition(scaled.transpose());
    // Weights of length about √cells in all directions feel a singular value from 1/√cells on.
    const rank = diagonal.filter((value) => value * Math.sqrt(problem.columns) > 1).length;
    expect(solveAndCheck(problem).columns.length).toBeLessThanOrEqual(rank);
  });

  it('integrates polynomials of degree 7 with 8 points at most, however often the rows repeat', () => {
    const rows = [1, 1e11, 0, -1e-30].flatMap((scale) => powers(5000, 7).map((r) => r.map((v) => v * scale)));
    expect(solveAndCheck(fromRows(rows, 1e-11)).columns.length).toBeLessThanOrEqual(8);
  });

  it('gives the optimum of the original program on its columns', async () => {
    const uneven = patchRows('smooth', 15, 3, 8).map((row) =>
      row.map((value, cell) => value * (1 + (cell % 7))),
    );
    const problem = fromRows(uneven, 1e-3);
    const { columns, weights } = solveAndCheck(problem);
    const highs = await loadHighs();
    const least = (share) =>
      highs.withModel((model) => {
        model.options.set('output_flag', false);
        for (const index of columns.keys()) {
          model.addVar(0, Infinity);
          model.changeColCost(index, 1);
        }
        uneven.forEach((row, at) => {
          const centre = problem.target[at] / problem.tolerances[at];
          const values = [...columns].map((column) => row[column] / problem.tolerances[at]);
          model.addRow(centre - share, centre + share, { indices: [...columns.keys()], values });
        });
        model.run();
        return model.getObjectiveValue();
      });
    const sum = weights.reduce((a, b) => a + b);
    expect(sum).toBeGreaterThanOrEqual(least(1));
    expect(sum).toBeLessThan(least(0.98));
  });

  it('meets a tolerance close to rounding', () => {
    expect(solveAndCheck(fromRows(patchRows('smooth', 40, 9, 28), 1e-12)).columns.length).toBeLessThan(135);
  });

  it('meets an absolute 1e-8, and gives the same answer every time', () => {
    const problem = fromRows(patchRows('smooth', 30, 9, 9), 0);
    problem.tolerances.fill(1e-8);
    expect(solveAndCheck(problem)).toEqual(solve(problem));
  });

  it('keeps the known weights where the rank leaves no sparsity', () => {
    const problem = fromRows(patchRows('oscillating', 4, 9, 9), 1e-8);
    expect(solveAndCheck(problem).weights).toEqual(problem.feasible);
  });

  it('needs no column for rows that are zero, or for no rows', () => {
    const zero = fromRows([new Float64Array(50)], 0);
    expect(solveAndCheck(zero).columns).toHaveLength(0);
    const none = new Float64Array();
    const empty = { ...zero, rows: 0, matrix: none, target: none, tolerances: none };
    expect(solveAndCheck(empty).columns).toHaveLength(0);
  });

  it('gives nothing for a target out of reach, or an entry that is not finite', () => {
    const problem = fromRows(powers(100, 3), 1e-6);
    expect(solve({ ...problem, target: problem.target.map((value) => -value) })).toBeUndefined();
    for (const bad of [Number.NaN, Infinity]) {
      const rows = powers(100, 3);
      rows[2][17] = bad;
      expect(solve(fromRows(rows, 1e-6))).toBeUndefined();
    }
  });

  it('solves sparse and dense problems of low rank, from uneven weights and an offset target', () => {
    const count = (max) => fc.integer({ min: 1, max });
    const density = fc.constantFrom(0.01, 0.2, 1);
    const property = fc.property(
      fc.nat(),
      count(15),
      count(40),
      count(400),
      density,
      (seed, rank, m, n, filled) => {
        const random = seededRandom(seed);
        const draw = (length, share) => Array.from({ length }, () => (random() < share ? random() - 0.5 : 0));
        const factors = Array.from({ length: rank }, () => draw(n, filled));
        const rows = Array.from({ length: m }, () => {
          const mix = draw(rank, 0.5);
          const scale = 10 ** (24 * random() - 12);
          return factors[0].map((_, j) => scale * mix.reduce((sum, c, k) => sum + c * factors[k][j], 0));
        });
        const problem = fromRows(rows, 1e-7);
        problem.feasible.set(draw(n, 0.9).map(Math.abs));
        rows.forEach((values, row) => {
          const sum = values.reduce((s, value, j) => s + value * problem.feasible[j], 0);
          problem.target[row] = sum + (random() - 0.5) * problem.tolerances[row];
        });
        expect(solveAndCheck(problem).columns.length).toBeLessThanOrEqual(rank);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});
