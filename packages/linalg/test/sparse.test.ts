import { InputError, SolveError, seededRandom } from '@cggl/core';
import * as fc from 'fast-check';
import { Matrix, SingularValueDecomposition, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { SparseSolver } from '../src/index.ts';
import {
  apply,
  assemble,
  backwardError,
  boxSystem,
  convection,
  elasticity,
  laplace,
  mixed,
  onBoundary,
  oseen,
} from './systems.ts';

const randomArray = (length, random = seededRandom(length)) =>
  Float64Array.from({ length }, () => 2 * random() - 1);
const gap = (a, b) => a.reduce((most, entry, i) => Math.max(most, Math.abs(entry - b[i])), 0);

function factored(system, options) {
  const solver = new SparseSolver(system.pattern, system.cliques);
  solver.factor(system.values, options);
  return solver;
}

function solved(solver, b, transposed = false) {
  const x = new Float64Array(b.length);
  solver.solveInto(b, x, { transposed });
  return x;
}

function dense({ pattern: { size, rowStart, columns }, values }) {
  const matrix = Matrix.zeros(size, size);
  for (let i = 0; i < size; i++)
    for (let at = rowStart[i]; at < rowStart[i + 1]; at++) matrix.set(i, columns[at], values[at]);
  return matrix;
}

/** The system with entry (i, j) multiplied by `factor(i, j)`. */
function rescaled(system, factor) {
  const { size, rowStart, columns } = system.pattern;
  const values = system.values.slice();
  for (let i = 0; i < size; i++)
    for (let at = rowStart[i]; at < rowStart[i + 1]; at++) values[at] *= factor(i, columns[at]);
  return { ...system, values };
}

const walls = (_, x) => onBoundary(x);
const clamped = (_, x) => x[0] === 0;
const poisson = (cells, more) => boxSystem({ cells, degrees: [2], form: laplace, fixed: walls, ...more });
const cavity = (cells, form, more) =>
  boxSystem({
    cells,
    degrees: [...cells.map(() => 2), 1],
    form,
    fixed: (field, x) => field < cells.length && onBoundary(x),
    ...more,
  });
const inclusion = (contrast) => (x) => (x.every((t) => Math.abs(t - 0.5) < 0.3) ? contrast : 1);
const steel = elasticity(8e10, 1.2e11);

describe('finite element systems', () => {
  test.each([
    ['Poisson', 'cholesky', () => poisson([40, 31])],
    ['Poisson in 1D', 'cholesky', () => poisson([3000])],
    ['Poisson in 3D', 'cholesky', () => poisson([9, 8, 7])],
    ['negative definite', 'cholesky', () => poisson([20, 20], { weight: () => -1e-30 })],
    ['a stiff inclusion', 'cholesky', () => poisson([100, 100], { weight: inclusion(1e8) })],
    ['a soft inclusion', 'cholesky', () => poisson([40, 40], { weight: inclusion(1e-8) })],
    [
      'a slender beam',
      'cholesky',
      () => boxSystem({ cells: [2000, 2], degrees: [2, 2], form: steel, fixed: clamped }),
    ],
    ['Helmholtz', 'lu', () => poisson([30, 30], { form: (v, u) => laplace(v, u) - 900 * v.value * u.value })],
    ['convection', 'lu', () => poisson([40, 40], { form: convection(1e-6) })],
    ['faint convection', 'lu', () => poisson([20, 20], { form: convection(1e8) })],
    ['Neumann with a multiplier', 'lu', () => poisson([30, 30], { fixed: () => false, meanOf: 0 })],
    ['Stokes', 'lu', () => cavity([24, 24], mixed(oseen(1, 0)), { meanOf: 2 })],
    ['Stokes in the mantle', 'lu', () => cavity([16, 16], mixed(oseen(1e21, 0)), { meanOf: 2, h: 1e4 })],
    ['Stokes in 3D', 'lu', () => cavity([5, 5, 5], mixed(oseen(1e-3, 0)), { meanOf: 3 })],
    ['Oseen', 'lu', () => cavity([24, 24], mixed(oseen(1e-5, 1)), { meanOf: 2 })],
    ['mixed elasticity', 'lu', () => cavity([20, 20], mixed(elasticity(8e10, 0), 1e-11))],
    ['nearly incompressible', 'lu', () => cavity([20, 20], mixed(elasticity(8e10, 0), 1e-19))],
  ])('%s', (_, method, build) => {
    const system = build();
    const solver = factored(system);
    expect(solver.method).toBe(method);
    const b = randomArray(system.pattern.size);
    for (const transposed of [false, true])
      expect(backwardError(system, solved(solver, b, transposed), b, transposed)).toBeLessThan(1e-9);
  });

  test('the units of fields and equations do not matter', () => {
    const system = cavity([12, 12], mixed(oseen(0.01, 1)), { meanOf: 2 });
    const x = randomArray(system.pattern.size);
    const b = apply(system, x);
    const plain = factored(system).factorEntries;
    const units = fc.array(fc.integer({ min: -15, max: 15 }), { minLength: 4, maxLength: 4 });
    const property = fc.property(units, units, (rowPowers, columnPowers) => {
      const row = (i) => 10 ** rowPowers[system.fields[i]];
      const column = (j) => 10 ** columnPowers[system.fields[j]];
      const solver = factored(rescaled(system, (i, j) => row(i) * column(j)));
      const found = solved(
        solver,
        b.map((entry, i) => entry * row(i)),
      );
      expect(
        gap(
          found.map((entry, j) => entry * column(j)),
          x,
        ),
      ).toBeLessThan(1e-8);
      expect(solver.factorEntries).toBeLessThan(1.3 * plain);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('fill stays near that of nested dissection, with or without cliques', () => {
    const { pattern, cliques } = poisson([64, 64]);
    // George's count for a regular grid of n unknowns is (31/8)·n·log₂ n.
    const george = (31 / 8) * pattern.size * Math.log2(pattern.size);
    expect(new SparseSolver(pattern, cliques).factorEntries).toBeLessThan(george);
    expect(new SparseSolver(pattern).factorEntries).toBeLessThan(1.5 * george);
  });
});

describe('singular systems', () => {
  const free = () => false;
  test.each([
    ['Neumann, small', 1, () => poisson([4, 5], { fixed: free })],
    ['Neumann, large', 1, () => poisson([160, 160], { fixed: free })],
    ['Neumann with a contrast', 1, () => poisson([30, 30], { fixed: free, weight: inclusion(1e8) })],
    ['Neumann with convection', 1, () => poisson([30, 30], { fixed: free, form: convection(0.1) })],
    ['a floating plate', 3, () => boxSystem({ cells: [50, 20], degrees: [2, 2], form: steel })],
    ['a floating block', 6, () => boxSystem({ cells: [4, 3, 3], degrees: [2, 2, 2], form: steel })],
    ['enclosed flow, small', 1, () => cavity([3, 3], mixed(oseen(1, 0)))],
    ['enclosed flow, large', 1, () => cavity([40, 40], mixed(oseen(0.01, 1)))],
    ['an empty region', 121, () => poisson([10, 10], { weight: inclusion(0) })],
  ])('%s', (_, nullity, build) => {
    const system = build();
    const solver = new SparseSolver(system.pattern, system.cliques);
    expect(() => solver.factor(system.values)).toThrow(SolveError);
    expect(() => solver.factor(system.values)).toThrow(/singular/);
    solver.factor(system.values, { dropSingular: true });
    const b = apply(system, randomArray(system.pattern.size));
    const x = solved(solver, b);
    expect(x.filter((entry) => entry === 0)).toHaveLength(nullity);
    expect(backwardError(system, x, b)).toBeLessThan(1e-7);
  });
});

describe('random systems', () => {
  /** Random elements, some of which are not declared as cliques. */
  function randomSystem(seed, size, kind) {
    const random = seededRandom(seed);
    const pick = (count) => Math.floor(random() * count);
    const elements = Array.from({ length: size }, (_, first) => {
      const unknowns = [
        ...new Set([first, ...Array.from({ length: pick(5) }, () => (first + pick(9)) % size)]),
      ];
      const n = unknowns.length;
      const entries = randomArray(n * n, random);
      const matrix = entries.map((entry, at) => {
        const [i, j] = [Math.floor(at / n), at % n];
        if (kind === 'definite') return entry + entries[j * n + i] + (i === j ? 10 : 0);
        if (kind === 'deficient') return first % 3 === 0 ? 0 : entries[i] * entries[n * n - 1 - j];
        return kind === 'hollow' && i === j && n > 1 ? 0 : entry;
      });
      return { unknowns, matrix, centre: random() < 0.9 ? [first, random()] : undefined };
    });
    return assemble(size, elements);
  }
  const sizes = fc.integer({ min: 1, max: 90 });

  test('agree with ml-matrix', () => {
    const kinds = fc.constantFrom('definite', 'general', 'hollow');
    const property = fc.property(
      fc.nat(),
      sizes,
      kinds,
      fc.boolean(),
      fc.boolean(),
      (seed, size, kind, bare, transposed) => {
        const system = randomSystem(seed, size, kind);
        const matrix = transposed ? dense(system).transpose() : dense(system);
        const { condition } = new SingularValueDecomposition(matrix);
        fc.pre(condition < 1e8);
        const solver = factored(bare ? { ...system, cliques: undefined } : system);
        const sides = randomArray(6 * size);
        const expected = solve(matrix, Matrix.from1DArray(6, size, [...sides]).transpose()).transpose();
        solver.solveInto(sides, sides, { transposed });
        solver.dispose();
        expect(gap(sides, expected.to1DArray())).toBeLessThan(1e-13 * condition * expected.norm());
      },
    );
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  test('of deficient rank are refused, or solved where they are consistent', () => {
    const property = fc.property(fc.nat(), sizes, (seed, size) => {
      const system = randomSystem(seed, size, 'deficient');
      expect(() => factored(system)).toThrow(/singular/);
      const b = apply(system, randomArray(size));
      expect(gap(apply(system, solved(factored(system, { dropSingular: true }), b)), b)).toBeLessThan(1e-7);
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });
});

describe('reuse', () => {
  test('gives the same bits whatever was factored before', () => {
    const definite = poisson([25, 25]);
    const matrices = [definite.values, poisson([25, 25], { form: convection(1e-7) }).values];
    const b = randomArray(definite.pattern.size);
    const fresh = matrices.map((values) => solved(factored({ ...definite, values }), b));
    factored(cavity([12, 12], mixed(oseen(1, 0)), { meanOf: 2 })).dispose();
    const solver = new SparseSolver(definite.pattern, definite.cliques);
    for (const which of [1, 0, 0, 1]) {
      solver.factor(matrices[which]);
      expect(solved(solver, b)).toEqual(fresh[which]);
      solved(
        solver,
        b.map(() => NaN),
      );
      expect(() => solver.factor(rescaled(definite, (i) => (i === 7 ? 0 : 1)).values)).toThrow(/singular/);
    }
  });

  test('never hands out memory that a live solver holds', () => {
    const system = poisson([8, 8]);
    const b = randomArray(system.pattern.size);
    const disposed = factored(system);
    const expected = solved(disposed, b);
    disposed.dispose();
    disposed.dispose();
    const scales = [1, 4, 16];
    const live = scales.map((scale) => factored(rescaled(system, () => scale)));
    for (const [i, solver] of live.entries())
      expect(solved(solver, b).map((x) => x * scales[i])).toEqual(expected);
  });
});

describe('edge cases', () => {
  const system = poisson([3, 3]);
  const { pattern, cliques, values } = system;

  test('size zero', () => {
    expect(solved(factored(assemble(0, [])), new Float64Array(0))).toHaveLength(0);
  });

  test('no cliques, or empty ones', () => {
    const large = poisson([20, 20]);
    const b = randomArray(large.pattern.size);
    for (const start of [[], [0], [0, 0, 0]]) {
      const none = {
        start: Int32Array.from(start),
        unknowns: new Int32Array(0),
        dimension: 1,
        centres: Float64Array.of(NaN, NaN),
      };
      const solver = factored({ ...large, cliques: none });
      expect(backwardError(large, solved(solver, b), b)).toBeLessThan(1e-14);
      expect(solver.factorEntries).toBeLessThan(50 * b.length);
    }
  });

  test('values that are not finite', () => {
    const solver = factored(system);
    for (const bad of [NaN, Infinity, -Infinity])
      for (const at of values.keys()) expect(() => solver.factor(values.with(at, bad))).toThrow(/not finite/);
    expect(() => solved(solver, randomArray(pattern.size))).toThrow(/factor first/);
  });

  test('a factor too large for memory', () => {
    const size = 40_000;
    const all = Int32Array.from({ length: size + 1 }, (_, i) => i);
    const diagonal = { size, rowStart: all, columns: all.subarray(0, size) };
    const one = {
      start: Int32Array.of(0, size),
      unknowns: diagonal.columns,
      dimension: 1,
      centres: new Float64Array(1),
    };
    expect(() => new SparseSolver(diagonal, one).factor(new Float64Array(size).fill(1))).toThrow(
      /out of memory/,
    );
  });

  test('misuse', () => {
    for (const column of [-1, pattern.size, pattern.size - 1])
      for (const given of [cliques, undefined])
        expect(
          () => new SparseSolver({ ...pattern, columns: pattern.columns.with(1, column) }, given),
        ).toThrow(InputError);
    expect(() => new SparseSolver({ ...pattern, size: 99 })).toThrow(InputError);
    expect(() => new SparseSolver(pattern, { ...cliques, unknowns: cliques.unknowns.with(0, -1) })).toThrow(
      InputError,
    );
    const solver = factored(system);
    expect(() => solved(solver, new Float64Array(3))).toThrow(InputError);
    expect(() => solver.factor(values.subarray(1))).toThrow(InputError);
    solver.dispose();
    expect(() => solver.factor(values)).toThrow(/disposed/);
  });
});
