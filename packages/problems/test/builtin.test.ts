import { solve } from '@cggl/fem';
import { expect, test } from 'vitest';
import {
  bracket,
  builtinCases,
  composite,
  cylinder,
  defineProblem,
  heatSink,
  hole,
  poisson,
  thermalBlock,
} from '../src/index.ts';

const gap = (value, reference) => Math.abs(value / reference - 1);
const withOutputs = ({ definition }, outputs) => defineProblem({ ...definition, outputs });

test('every built-in is valid, described and has training defaults', () => {
  expect([...builtinCases.keys()].join(' ')).toBe(
    'poisson step thermal-block composite laser plate bracket cylinder heat-sink hole',
  );
  for (const definition of builtinCases.values()) {
    expect(defineProblem(definition).training.samples).toBeGreaterThan(1);
    expect(definition.description).toBeTruthy();
  }
});

test('options replace refine and patches', () => {
  const problem = poisson({ refine: 1, patches: [2, 3] });
  expect([problem.refine, new Set(problem.patches).size, poisson().refine]).toEqual([1, 6, 3]);
  expect([composite({ refine: 1 }).refine, composite().refine]).toEqual([1, 4]);
});

test('the thermal block has the resistance of layers in series', () => {
  const { outputs } = solve(thermalBlock({ refine: 1 }), { k1: 0.2, k2: 0.2, k3: 5, k4: 5 });
  expect(outputs.base_temperature).toBeCloseTo(0.5 / 0.2 + 0.5 / 5, 9);
});

test("the cylinder meets Schäfer and Turek's 2D-1, as quoted in DuMux's tests", () => {
  const { outputs } = solve(cylinder(), { nu: 0.001, peak: 0.3 });
  expect(gap(outputs.drag, 5.57953523)).toBeLessThan(0.002);
  expect(gap(outputs.lift, 0.0106189)).toBeLessThan(0.02);
  expect(gap(outputs.front_pressure - outputs.back_pressure, 0.11752017)).toBeLessThan(0.002);
});

test('the bracket carries its load, and the work done is the energy stored', () => {
  const problem = withOutputs(bracket({ refine: 1 }), {
    work: { integrate: 'dot(bearing, u)', over: 'pin' },
    energy: { integrate: 'thickness * inner(stress, strain)' },
    down: { integrate: '-bearing[1]', over: 'pin' },
  });
  const { outputs } = solve(problem, { E: 2.1e11, load: 5000, angle: 60, cx: 0.05, cy: 0.02 });
  expect(gap(outputs.down, 2500)).toBeLessThan(1e-3);
  expect(gap(outputs.work, outputs.energy)).toBeLessThan(1e-8);
});

test("the heat sink gives off the chip's power", () => {
  const problem = withOutputs(heatSink({ refine: 1 }), {
    everywhere: { integrate: 'h * T', over: 'all' },
    beneath: { integrate: 'h * T', over: 'underside' },
  });
  const { outputs } = solve(problem, { power: 20, h: 100, cx: 0.02, cy: 0.02 });
  expect(gap(outputs.everywhere - outputs.beneath, 20)).toBeLessThan(1e-3);
});

test("the hole has Inglis's stress, 1 + 2b/a times the pull, as far as a finite plate has it", () => {
  const problem = hole({ refine: 2 });
  for (const [a, b] of [
    [7, 7],
    [14, 7],
    [7, 10],
  ])
    expect(gap(solve(problem, { a, b, across: 0 }).outputs.peak, 100 * (1 + (2 * b) / a))).toBeLessThan(0.02);
});

test('a manufactured solution in the space is reproduced, with a free component under a flux', () => {
  const problem = defineProblem({
    mesh: { box: { from: [0, 0], to: [1, 1], cells: [2, 2], shape: 'triangle' } },
    fields: { u: { degree: 2, components: 2 } },
    define: { exact: ['x * y', 'x^2 + y^2'], exact_flux: '-(1 + x) * sym(grad(exact))' },
    equations: { u: { flux: '-(1 + x) * sym(grad(u))', source: 'div(exact_flux)' } },
    boundary: {
      all: { u: { value: 'exact' } },
      right: { u: { value: ['exact[0]', null], flux: 'dot(exact_flux, n)' } },
    },
    outputs: { error: { integrate: 'norm(u - exact) + norm(grad(u - exact))' } },
  });
  expect(solve(problem, {}).outputs.error).toBeLessThan(1e-10);
});
