import { readFileSync } from 'node:fs';
import { predict, sampleParameters, train } from '@cggl/adapt';
import { outputGradient } from '@cggl/dwr';
import { solve } from '@cggl/fem';
import { readCase, readModel, writeModel } from '@cggl/io';
import { defineProblem } from '@cggl/problems';
import { describe, expect, test } from 'vitest';

const square = (cells, more) => ({
  box: { from: [0, 0], to: [1, 1], cells: [cells, cells], shape: 'triangle' },
  ...more,
});
const stored = async (problem, options) => readModel(writeModel(await train(problem, options)));

/** Every step must be within its bars, and the last within the tolerance. */
function trusted(model, point, options) {
  const answer = predict(model, point, options);
  expect([answer.converged, ...answer.warnings]).toEqual([true]);
  for (const [name, bar] of Object.entries(answer.errorBars)) {
    const truth = solve(model.problem, point).outputs[name];
    expect(bar, name).toBeLessThanOrEqual(options.tol * Math.abs(truth));
    for (const { outputs, errorBars } of answer.steps)
      expect(Math.abs(outputs[name] - truth), name).toBeLessThanOrEqual(
        errorBars[name] + 1e-9 * Math.abs(truth),
      );
  }
  return answer;
}

function expectGradient(model, point, { gradient }, digits) {
  const truth = outputGradient(model.problem, point, solve(model.problem, point).values);
  for (const [name, slopes] of Object.entries(truth)) {
    const size = Math.hypot(...Object.values(slopes));
    for (const by of Object.keys(point))
      expect((gradient[name][by] - slopes[by]) / size, name).toBeCloseTo(0, digits);
  }
}

describe('a periodic plate with two hot spots, trained where the other one is hotter', async () => {
  const problem = defineProblem({
    mesh: square(6, { refine: 2, patches: 4 }),
    periodic: [['left', 'right']],
    parameters: { c: [0.1, 0.4], power: [0, 2] },
    fields: { T: { degree: 2 } },
    define: {
      k: {
        table: [
          [0, 1],
          [1, 1.3],
          [4, 1.1],
        ],
        of: 'T',
      },
      heat: '80 * (exp(-((x - 0.7)^2 + (y - 0.7)^2) / 0.01) + power * exp(-((x - c)^2 + (y - 0.3)^2) / 0.01))',
    },
    equations: { T: { flux: '-k * grad(T)', source: 'heat' } },
    boundary: { all: { T: { value: 0 } } },
    outputs: {
      peak: { max: 'T' },
      down: { outflow: 'T', over: 'bottom' },
      resistance: { formula: 'peak / down' },
    },
  });
  const model = await stored(problem, {
    parameters: [
      { c: 0.1, power: 0 },
      { c: 0.4, power: 0.2 },
    ],
    quadrature: false,
  });
  const point = { c: 0.2, power: 1.6 };

  test('names the term that prevents a proof', () => {
    expect(model.obstacle).toBe('the flux of T is not linear in the fields');
  });

  test.each(['auto', 'relax', 'levels', 'bulk', 'paper'])(
    '%s allows for the peak being elsewhere',
    (strategy) => {
      const { steps, outputs } = trusted(model, point, { tol: 1e-2, strategy });
      expect(steps[0].outputs.peak).toBeLessThan(0.8 * outputs.peak);
    },
  );

  test('a peak alone takes no full solve, and its answer has that peak among its values', () => {
    const answer = trusted(model, point, { tol: 1e-3, strategy: 'relax', outputs: ['peak'] });
    expect(answer.localPatches).toBe(0);
    expect(Math.max(...answer.values())).toBeCloseTo(answer.outputs.peak, 12);
  });

  test('a formula alone is held to the tolerance, and its split adds up', () => {
    const { errorBars, steps } = trusted(model, point, {
      tol: 1e-2,
      strategy: 'paper',
      outputs: ['resistance'],
    });
    expect(Object.keys(errorBars)).toEqual(['resistance']);
    expect(steps[0].split('resistance').patches.reduce((a, b) => a + b)).toBeCloseTo(
      steps[0].estimates.resistance,
      8,
    );
  });

  test('has gradients', () => {
    expectGradient(model, point, predict(model, point, { tol: 1e-4, strategy: 'relax', gradient: true }), 3);
  });
});

test('point loads, sliding and periodic sides, outflows, formulas and tables of a parameter are proved', async () => {
  const problem = defineProblem({
    mesh: square(4, { refine: 2, points: { tip: [0.5, 1] } }),
    periodic: [['left', 'right']],
    parameters: { heat: [0, 2], a: [1, 2] },
    fields: { u: { degree: 2, components: 2 } },
    define: {
      E: {
        table: [
          [0, 5],
          [1, 1],
          [2, 0.3],
        ],
        of: 'heat',
      },
      stress: '(x < 0.5 ? E : 1) * (2 * sym(grad(u)) + div(u) * I)',
    },
    equations: { u: { flux: '-stress' } },
    boundary: {
      bottom: { u: { value: 0 } },
      top: { u: { normal: 'a * (1 + x * (1 - x))' } },
      tip: { u: { flux: ['a', 0] } },
    },
    outputs: {
      lift: { outflow: 'u', over: 'top', weight: 'n' },
      moment: { outflow: 'u', over: 'bottom', weight: ['-y', 'x + a'] },
      arm: { formula: 'moment / lift' },
    },
  });
  const model = await stored(problem, { samples: 2, quadrature: false, proof: { tol: 1e-3 } });
  const points = [...sampleParameters(problem, 6, 3)];
  for (const point of points) expect(trusted(model, point, { tol: 1e-2 }).proved).toBe(true);
  expectGradient(model, points[0], predict(model, points[0], { gradient: true }), 2);
});

test('the part from Abaqus gives what its page says, and what CalculiX gives', async () => {
  const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url));
  const page = read('docs/abaqus.md').toString();
  expect(page).toContain(read('examples/strip.yaml').toString());
  const problem = readCase(read('examples/strip.yaml'), {
    file: 'strip.yaml',
    readFile: (path) => read(`examples/${path}`),
  });
  const { outputs } = solve(problem, { pull: 0.04, nu: 0.3 });
  for (const [name, value] of Object.entries(outputs))
    expect(page).toContain(`| \`${name}\` | ${value.toPrecision(5)} |`);
  // CalculiX 2.20 on the same file, whose twenty-node cells are a slightly smaller space.
  expect(outputs.force / 8079.93).toBeCloseTo(1, 4);
  expect(outputs.peak / 327.68).toBeCloseTo(1, 2);
  trusted(await stored(problem, { samples: 3, quadrature: false }), { pull: 0.02, nu: 0.28 }, { tol: 1e-3 });
});
