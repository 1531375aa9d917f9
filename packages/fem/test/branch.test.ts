import { seededRandom } from '@cggl/core';
import { boxMesh } from '@cggl/mesh';
import { expect, test, vi } from 'vitest';
import { solve } from '../src/index.ts';
import {
  discretize,
  looksSuspect,
  Operator,
  operatorFor,
  outputsOf,
  solveFromRest,
  solveNear,
  uniformTiers,
} from '../src/internal.ts';
import { newtonFrom } from '../src/solve/grid-root.ts';
import { example, gap, onMesh, unitBox } from './support.ts';

const box = (to, cells, shape = 'quad') => boxMesh({ from: to.map(() => 0), to, cells, shape });
const strip = box([1, 1], [8, 1]);
const WARNING = /fold|instability/;

const scalar = (equation, boundary = {}, field = {}) => ({
  parameters: { a: [-1e3, 1e3] },
  fields: { u: { degree: 2, ...field } },
  equations: { u: { flux: '-grad(u)', ...equation } },
  boundary,
  outputs: { u: { value: 'u', at: [1, 0.5] } },
});

/** The least x above `from` at which f reaches `level`: where a rising load takes one unknown. */
function firstCrossing(f, level, from = 0) {
  let low = from;
  while (f(low + 1e-3) < level) low += 1e-3;
  for (let width = 5e-4; width > 1e-15; width /= 2) if (f(low + width) < level) low += width;
  return low;
}

function expectAnswer({ outputs, warnings }, exact, warns, tolerance = 1e-7) {
  expect(gap(Object.values(outputs)[0], exact)).toBeLessThan(tolerance);
  expect(warnings).toEqual(warns ? [expect.stringMatching(WARNING)] : []);
}

test.each([
  ['quad', 2],
  ['hex', 3],
])('a block of %s cells is squeezed uniformly, with no cell inside out', (shape, dimension) => {
  const only = (axis, value) => ({
    u: { value: Array.from({ length: dimension }, (_, k) => (k === axis ? value : null)) },
  });
  const definition = {
    parameters: { d: [-0.5, 0] },
    fields: { u: { degree: 2, components: dimension } },
    define: { F: 'I + grad(u)', P: 'F + (10 * log(det(F)) - 1) * transpose(inv(F))' },
    equations: { u: { flux: '-P' } },
    boundary: {
      left: only(0, 0),
      right: only(0, 'd'),
      bottom: only(1, 0),
      ...(dimension === 3 && { back: only(2, 0) }),
    },
    outputs: { bulge: { value: 'u[1]', at: new Array(dimension).fill(1) } },
  };
  const problem =
    dimension === 2 ? onMesh(unitBox(shape, 8), definition, 2) : onMesh(unitBox(shape, 2), definition);
  for (const d of [-0.3, -0.45]) {
    const stretch = firstCrossing((s) => s * s + 10 * Math.log((1 + d) * s ** (dimension - 1)), 1, 1);
    expectAnswer(solve(problem, { d }), stretch - 1, false);
  }
});

const uptake = (initial) =>
  onMesh(
    box([1, 0.25], [16, 1]),
    {
      ...scalar({ source: '-a * u / (0.01 + u)' }, { left: { u: { value: 1 } } }, { initial }),
      outputs: { uptake: { integrate: 'a * u / (0.01 + u)' } },
    },
    4,
  );
const exactUptake = (a) => 0.25 * Math.sqrt(2 * a * (1 - 0.01 * Math.log(101)));

test.each([0, 1])('saturating uptake stays on its side of the pole, from %d', (initial) => {
  const problem = uptake(initial);
  for (const a of [10, 83]) expectAnswer(solve(problem, { a }), exactUptake(a), false, 1e-5);
});

test.each([
  ['tan(u)', 50, Math.atan(50)],
  ['u / (1 - u)^2', 12, 0.75],
  ['-log(1 - u)', 9, 1 - Math.exp(-9)],
])('%s is not followed past its pole', (term, a, exact) => {
  expectAnswer(solve(onMesh(strip, scalar({ source: `a - ${term}` })), { a }), exact, false);
});

test('the harmless zero of a denominator is passed, with a warning', () => {
  const source = 'a - u - sin(u - 1) / (u - 1) / 10';
  const { outputs, warnings } = solve(onMesh(strip, scalar({ source })), { a: 3 + Math.sin(2) / 20 });
  expect(outputs.u).toBeCloseTo(3, 8);
  expect(warnings).toEqual([expect.stringMatching(/denominator/)]);
});

test.each([
  ['u^3 - 3 * u^2 + 2 * u', (u) => u ** 3 - 3 * u * u + 2 * u, 2 / Math.sqrt(27), 1],
  ['u + 2 * sin(u)', (u) => u + 2 * Math.sin(u), (2 * Math.PI) / 3 + Math.sqrt(3), -1],
])('a spring with the force %s snaps at its peak, and no sooner', (force, f, peak, sign) => {
  // The second equation is written with the other sign.
  const problem = onMesh(strip, scalar({ flux: `${-sign} * grad(u)`, source: `${sign} * (a - (${force}))` }));
  const random = seededRandom(1);
  for (const share of [0.999, 1.001, ...Array.from({ length: 4 }, () => 4 * random())]) {
    const a = share * peak;
    expectAnswer(solve(problem, { a }), firstCrossing(f, a), share > 1);
  }
});

test('a flux that softens snaps as a whole', () => {
  const boundary = { left: { u: { value: 0 } }, right: { u: { flux: '-a' } } };
  const problem = onMesh(strip, scalar({ flux: '-(0.1 + exp(-dot(grad(u), grad(u)))) * grad(u)' }, boundary));
  for (const a of [0.4, 0.6, 2]) {
    const exact = firstCrossing((slope) => slope * (0.1 + Math.exp(-slope * slope)), a);
    expectAnswer(solve(problem, { a }), exact, a > 0.5);
  }
});

test('an unstable start is left on the side that the load leans to', () => {
  const problem = onMesh(strip, scalar({ source: 'a + u - u^3' }));
  for (const u of [1.0001, -1.0001]) expectAnswer(solve(problem, { a: u ** 3 - u }), u, true);
  expectAnswer(solve(problem, { a: 0 }), 1, true);
});

test('a root that is unstable is called so, where no stable one is reached', () => {
  // Bratu's upper branch, from above: u(1) = 2 ln cosh(θ/4) at a = θ² / (8 cosh²(θ/4)).
  const definition = scalar(
    { source: 'a * exp(u)' },
    { left: { u: { value: 0 } } },
    { initial: '5 * x * (2 - x)' },
  );
  const { outputs, warnings } = solve(onMesh(strip, definition), { a: 100 / (8 * Math.cosh(2.5) ** 2) });
  expect(gap(outputs.u, 2 * Math.log(Math.cosh(2.5)))).toBeLessThan(1e-3);
  expect(warnings).toEqual([expect.stringMatching(/unstable/)]);
});

test('thermal runaway ends in the hot state, and a response without a fold gets no warning', () => {
  const definition = {
    ...scalar({ source: 'a * exp(u / (1 + eps * u))' }, { all: { u: { value: 0 } } }),
    parameters: { a: [4, 12], eps: [0.18, 0.26] },
    outputs: { peak: { value: 'u', at: [0.5, 0.5] } },
  };
  const problem = onMesh(unitBox('quad', 5), definition, 2);
  // DOLFINx, on 40 × 40 cells.
  expectAnswer(solve(problem, { a: 9.7, eps: 0.21 }), 40.563336, true, 1e-4);
  expect(solve(problem, { a: 12, eps: 0.26 }).warnings).toEqual([]);
});

const column = (refine, more = {}) =>
  onMesh(
    box([10, 0.5], [20, 2]),
    {
      parameters: { d: [0, 0.2], g: [-0.05, 0.05] },
      fields: { u: { degree: 2, components: 2 } },
      define: { F: 'I + grad(u)', G: 'transpose(inv(F))' },
      equations: { u: { flux: '-385 * (F - G) - 577 * log(det(F)) * G', source: [0, 'g'] } },
      boundary: { left: { u: { value: 0 } }, right: { u: { value: ['-d', 0] } } },
      outputs: { deflection: { value: 'u[1]', at: [5, 0.25] } },
      ...more,
    },
    refine,
  );

/** A clamped column buckles at the shortening d = π² h² / 3L, and bows by (2/π) √(L Δd) beyond it. */
const bow = (d) => (2 / Math.PI) * Math.sqrt(10 * (d - Math.PI ** 2 / 120));

test('a column buckles to the side of its load, as in DOLFINx', () => {
  expectAnswer(solve(column(4), { d: 0.19, g: 0.004 }), 0.6677317258568416, true, 1e-5);
});

test('a perfect column stays straight below its critical load, and buckles above it', () => {
  const problem = column(1);
  const straight = solve(problem, { d: 0.08, g: 0 });
  expect(straight.outputs.deflection).toBeCloseTo(0, 9);
  expect(straight.warnings).toEqual([]);
  expectAnswer(solve(problem, { d: 0.2, g: 0 }), bow(0.2), true, 0.02);
  expectAnswer(solve(problem, { d: 0.2, g: -1e-6 }), -bow(0.2), true, 0.02);
});

test('a layer heated from below, whose Jacobian is not symmetric, starts to roll', () => {
  const problem = onMesh(unitBox('quad', 6), {
    parameters: { Ra: [0, 1e4] },
    fields: { v: { degree: 2, components: 2 }, p: { degree: 1, mean: 0 }, T: { degree: 2 } },
    equations: {
      v: { flux: 'p * I - grad(v)', source: '[0, Ra * T] - dot(grad(v), v) / 0.71' },
      p: { source: 'div(v)' },
      T: { flux: '-grad(T)', source: '-dot(v, grad(T))' },
    },
    boundary: { all: { v: { value: 0 } }, bottom: { T: { value: 1 } }, top: { T: { value: 0 } } },
    outputs: { nusselt: { integrate: 'v[1] * T - grad(T)[1]' } },
  });
  expectAnswer(solve(problem, { Ra: 2000 }), 1, false);
  // The benchmark value for a square of air.
  expectAnswer(solve(problem, { Ra: 1e4 }), 2.158, true, 0.01);
});

test.each([
  ['unstable', () => column(1), [0.2, 0], [0.05, 0], bow(0.2)],
  ['past a pole', () => uptake(1), [83], [0.5], exactUptake(83)],
])('a root that is %s looks suspect, and is not kept', (_, make, hard, mild, exact) => {
  const discretization = discretize(make());
  const { reference, topTier } = discretization;
  const operator = operatorFor(discretization, discretization.everyPatchAt(reference.level));
  const suspect = (values, parameters) => {
    const tiers = uniformTiers(topTier, values);
    return looksSuspect(operator, tiers, parameters);
  };
  const parameters = Float64Array.from(hard);
  const gentle = solveFromRest(discretization, Float64Array.from(mild));
  expect(gentle.branches).toBe(false);
  // The straight column, shortened further; or the concentration with every free node far below the pole.
  const guess = gentle.values.map((value) => (topTier === 0 ? 4 * value : value === 1 ? 1 : -10));
  const wrong = newtonFrom(reference, parameters, guess, 1e-9);
  expect(suspect(wrong, parameters)).toBe(true);
  const { values, branches } = solveNear(discretization, parameters, wrong);
  expect(gap(outputsOf(discretization, parameters, values)[0], exact)).toBeLessThan(0.02);
  expect(suspect(values, parameters)).toBe(false);
  expect(branches).toBe(topTier === 0);
});

test('a mild flow takes no more factorisations than a few Newton steps', () => {
  const factor = vi.spyOn(Operator.prototype, 'assembleInto');
  expect(solve(example('cavity', { refine: 1 }), { Re: 400 }).warnings).toEqual([]);
  expect(factor.mock.calls.length).toBeLessThanOrEqual(6);
  factor.mockRestore();
});
