import { outputGradient } from '@cggl/dwr';
import { defineProblem } from '@cggl/problems';
import { describe, expect, test } from 'vitest';
import { solve } from '../src/index.ts';

const gap = (value, exact) => Math.abs(value / exact - 1);

/** With E = 1 and ν = 0, so that beam theory gives a deflection of 4 L³ under a unit load. */
const beam = (length, cells, { degree = 2, shape = 'quad', end = { flux: [0, -1] }, ...more } = {}) =>
  defineProblem({
    mesh: { box: { from: [0, 0], to: [length, 1], cells, shape } },
    fields: { u: { degree, components: 2 } },
    equations: { u: { flux: '-sym(grad(u))' } },
    boundary: { left: { u: { value: [0, 0] } }, right: { u: end } },
    outputs: {
      tip: { value: 'u[1]', at: [length, 0.5] },
      support: { outflow: 'u', over: 'left', weight: [0, 1] },
    },
    ...more,
  });

/** One third conducts `k` times better than the rest, so that 1.5 flows through. */
const wall = (k, where = 'abs(x - 0.5) < 1 / 6', more = {}) =>
  defineProblem({
    mesh: { box: { from: [0, 0], to: [1, 1], cells: [12, 12] } },
    fields: { T: { degree: 2 } },
    define: { q: `-(${where} ? ${k} : 1) * grad(T)` },
    equations: { T: { flux: 'q' } },
    boundary: { left: { T: { value: 0 } }, right: { T: { value: 1 } } },
    outputs: { left: { outflow: 'T', over: 'left' }, right: { outflow: 'T', over: 'right' } },
    ...more,
  });

describe('badly conditioned equations are solved right', () => {
  test.each([300, 3000, 10_000])('a beam %d times as long as it is thick', (length) => {
    const { outputs, warnings } = solve(beam(length, [500, 1]), {});
    expect(gap(outputs.tip, 4 * length ** 3)).toBeLessThan(1e-5);
    expect(gap(outputs.support, 1)).toBeLessThan(1e-8);
    expect(warnings).toEqual([]);
  });

  test('such a beam whose end is moved, and its gradient', () => {
    const problem = beam(3000, [500, 1], { parameters: { d: [1, 2] }, end: { value: [null, 'd'] } });
    const { outputs, values } = solve(problem, { d: 1.5 });
    expect(gap(outputs.support, 1.5 / 1.08e11)).toBeLessThan(1e-5);
    expect(gap(outputGradient(problem, { d: 1.5 }, values).support.d, 1 / 1.08e11)).toBeLessThan(1e-5);
  });

  test.each([
    [1e12, 'direct'],
    [1e13, 'direct'],
    [1e17, 'direct'],
    [1e12, 'iterative'],
    [1e15, 'iterative'],
  ])('a contrast of %d, with the %s solver', (k, solver) => {
    const { outputs } = solve({ ...wall(k), solver }, {});
    expect(gap(outputs.left, 1.5)).toBeLessThan(1e-8);
    expect(gap(outputs.right, -1.5)).toBeLessThan(1e-8);
  });

  test('a contrast with a nonlinear conductivity', () => {
    const { outputs } = solve(wall(1e15, undefined, { equations: { T: { flux: '(1 + T) * q' } } }), {});
    expect(gap(outputs.left, 2.25)).toBeLessThan(1e-8);
  });

  test('the outflow through the part that conducts well', () => {
    expect(gap(solve(wall(1e13, 'x > 2 / 3'), {}).outputs.right, -1.5)).toBeLessThan(1e-6);
  });

  test('a body that only a faint film holds', () => {
    const boundary = { left: { T: { flux: '1e-13 * T' } }, right: { T: { flux: -1e-13 } } };
    const { outputs } = solve(wall(1, undefined, { boundary, outputs: { T: { integrate: 'T' } } }), {});
    expect(gap(outputs.T, 1)).toBeLessThan(1e-8);
  });
});

test('a flux that is lost in the last digits is warned of, with its size', () => {
  const { outputs, warnings } = solve(wall(1e12, undefined, { outputs: { most: { max: '-q[0]' } } }), {});
  const [, size] = warnings.join().match(/rounding may move most by about (\S+),/);
  expect(Math.abs(outputs.most - 1.5)).toBeLessThan(2 * Number(size));
});

test('a contrast past all help is refused by its name', () => {
  expect(() => solve(wall(1e30), {})).toThrow(/badly conditioned.* varies by a factor of \de\+30/);
});

test.each([
  ['quad', 1, 0],
  ['quad', 2, '-(1 + y) * grad(T)[0]'],
  ['triangle', 1, '-(1 + y) * grad(T)[0]'],
  ['triangle', 3, 0],
])('a body that nothing holds is still singular, on %s cells of degree %d', (shape, degree, source) => {
  const floating = wall(1, undefined, {
    mesh: { box: { from: [0, 0], to: [1, 1.3], cells: [7, 9], shape } },
    fields: { T: { degree } },
    equations: { T: { flux: 'q', source } },
    boundary: { left: { T: { flux: 1 } }, right: { T: { flux: -1 } } },
  });
  expect(() => solve(floating, {})).toThrow(/singular.*missing essential/);
});

describe('locking', () => {
  const rubber = (nu, more = {}) => ({
    equations: { u: { flux: `-(sym(grad(u)) + ${nu} / (1 - 2 * ${nu}) * div(u) * I)` } },
    ...more,
  });
  const said = (cells, options) => solve(beam(10, cells, { degree: 1, ...options }), {}).warnings.join();

  test('by volume is named with its remedy, also in a small region', () => {
    expect(said([80, 8], rubber(0.4999))).toMatch(/volumetric locking.*degree 2/);
    const mesh = {
      box: { from: [0, 0], to: [10, 1], cells: [80, 8] },
      regions: { pad: 'x < 0.125 && y < 0.25', rest: 'x > 0.125 || y > 0.25' },
    };
    expect(said([], rubber('nu', { mesh, define: { nu: { regions: { pad: 0.499, rest: 0.3 } } } }))).toMatch(
      /volumetric locking/,
    );
  });

  test.each([
    ['quad', [10, 1]],
    ['quad', [10, 4]],
    ['triangle', [20, 1]],
    ['triangle', [20, 2]],
  ])('by shear is named on %s cells, %j', (shape, cells) => {
    const { outputs, warnings } = solve(beam(10, cells, { degree: 1, shape }), {});
    expect(outputs.tip).toBeLessThan(0.7 * 4000);
    expect(warnings.join()).toMatch(/shear locking.*degree 2/);
  });

  test('is not named where there is none', () => {
    expect(said([80, 8], rubber(0.45))).toBe('');
    expect(said([80, 8], { shape: 'triangle' })).toBe('');
    expect(said([10, 1], { end: { flux: [-1, 0] } })).toBe('');
    expect(said([10, 1], rubber(0.4999, { degree: 2 }))).toBe('');
  });
});

describe('what is not finite is named with its place', () => {
  test.each([
    [{ J: { max: 'T / x' } }, /output J is not finite .* at \(0, /],
    [{ J: { min: 'log(abs(x - 0.5) + abs(y - 0.25))' } }, /at \(0.5, 0.25\)/],
    [{ J: { integrate: 'sqrt(0.95 - y)' } }, /at \(\S+, 0.9[5-9]\d*\)/],
    [{ J: { integrate: 'sqrt(0.95 - y)', over: 'right' } }, /at \(1, 0.9[5-9]\d*\)/],
    [{ J: { value: 'log(-T)', at: [0.4, 0.3] } }, /at \(0.4, 0.3\)/],
    [{ F: { formula: '2 * J' }, J: { max: 'T / x' } }, /output J/],
    [{ F: { formula: 'sqrt(-J)' }, J: { integrate: 'T' } }, /output F is not finite .* where J = 0.5$/],
  ])('%j', (outputs, message) => {
    expect(() => solve(wall(1, undefined, { outputs }), {})).toThrow(message);
  });

  test('a boundary value', () => {
    const boundary = { right: { T: { value: '1 / (y - 0.5)' } } };
    expect(() => solve(wall(1, undefined, { boundary }), {})).toThrow(
      /on right is not finite .* at \(1, 0.5\)/,
    );
  });
});
