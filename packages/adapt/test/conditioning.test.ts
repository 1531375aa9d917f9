import { solve } from '@cggl/fem';
import { readModel, writeModel } from '@cggl/io';
import { defineProblem } from '@cggl/problems';
import { describe, expect, test } from 'vitest';
import { predict, sampleParameters, train } from '../src/index.ts';

const square = (cells, refine = 1) => ({
  box: { from: [0, 0], to: [1, 1], cells: [cells / refine, cells / refine] },
  refine,
});

/** Asserts that each answer holds the full solve's inside its bar, and gives how each was checked. */
function covered(model, points, queries) {
  return points.flatMap((point) => {
    const { J } = solve(model.problem, point).outputs;
    return queries.map((options) => {
      const { outputs, errorBars, converged, checkedBy } = predict(model, point, options);
      expect(converged).toBe(true);
      // A bar of 0 marks a full solve, and two of those agree to the solver's tolerance.
      expect(Math.abs(outputs.J - J)).toBeLessThanOrEqual(errorBars.J || 5e-10 * Math.abs(J));
      return checkedBy;
    });
  });
}

describe('near a resonance', () => {
  const CELLS = 48;
  /** An eigenvalue of −u″ on linear cells. The square's are sums of two. */
  const along = (i) =>
    (6 * CELLS ** 2 * (1 - Math.cos((i * Math.PI) / CELLS))) / (2 + Math.cos((i * Math.PI) / CELLS));
  const [FIRST, SECOND] = [2 * along(1), along(1) + along(2)];
  const SPOT = 'exp(-((x - c)^2 + (y - 0.5)^2) / 0.01)';
  const membrane = (k, more = {}) =>
    defineProblem({
      mesh: square(CELLS),
      parameters: { k, c: [0.2, 0.8] },
      fields: { T: { degree: 1 } },
      equations: { T: { flux: '-grad(T)', source: `k * T + ${SPOT}` } },
      boundary: { all: { T: { value: 0 } } },
      outputs: { J: { value: 'T', at: [0.3, 0.6] } },
      ...more,
    });
  const coupled = {
    fields: { T: { degree: 1 }, S: { degree: 1 } },
    equations: {
      T: { flux: '-grad(T)', source: `k * S + ${SPOT}` },
      S: { flux: 'grad(S)', source: '-k * T' },
    },
    boundary: { all: { T: { value: 0 }, S: { value: 0 } } },
  };
  const column = {
    mesh: { box: { from: [0, 0], to: [20, 1], cells: [40, 2] }, refine: 2 },
    fields: { u: { degree: 2, components: 2 } },
    equations: {
      u: {
        flux: '-sym(grad(u)) + k * [[0, 0], [grad(u)[1][0], 0]]',
        source: '[exp(-100 * (x / 20 - c)^2), 1e-4 * cos(c * x)]',
      },
    },
    boundary: { left: { u: { value: [0, 0] } } },
    outputs: { J: { value: 'u[0] + u[1]', at: [20, 0.5] } },
  };
  const QUICK = { quadrature: false, proof: false } as const;
  const queries = ['auto', 'relax', 'levels'].map((strategy) => ({ strategy, tol: 0.1 }));
  const at = (k) => [0.3, 0.501, 0.6].map((c) => ({ k, c }));

  test.each([
    ['just under the first eigenvalue', membrane([0, FIRST - 0.002]), FIRST - 0.002],
    ['with levels', membrane([0, FIRST - 0.002], { mesh: square(CELLS, 4) }), FIRST - 0.002],
    ['just under the second', membrane([25, SECOND - 0.01]), SECOND - 0.01],
    ['inside the range', membrane([10, 60], { mesh: square(CELLS, 4) }), SECOND + 0.01],
    ['outside the range', membrane([0, 8], { mesh: square(CELLS, 4) }), FIRST - 0.001],
    ['of two fields that feed each other', membrane([25, SECOND - 0.01], coupled), SECOND - 0.01],
    ['just under the buckling load', membrane([0, 5.12e-4], column), 5.12e-4],
  ])('a bar holds %s', async (_, problem, k) => {
    covered(await train(problem, QUICK), at(k), queries);
  });

  test('so does that of a model that has no record of it', async () => {
    const model = await train(membrane([0, FIRST - 0.002]), QUICK);
    covered({ ...model, conditioning: undefined }, at(FIRST - 0.002), queries);
  });

  test.each([8, 19])(
    'training measures λ / (λ − k) for k up to %d, and relaxation still answers',
    async (k) => {
      const model = await train(membrane([0, k]), QUICK);
      expect(model.conditioning.amplification / (FIRST / (FIRST - k))).toBeCloseTo(1, 1);
      expect(covered(model, at(k), [{ strategy: 'relax', tol: 0.1 }])).toContain('mesh');
    },
  );
});

test('the bar of a peak holds beside a plug that is far stiffer than at the middle of its range', async () => {
  const problem = defineProblem({
    mesh: { box: { from: [0, 0], to: [2, 1], cells: [64, 32] } },
    parameters: { E: { range: [1, 1e4], scale: 'log' }, nu: [0.1, 0.4], f: [0, 1], c: [0.3, 1.7] },
    fields: { u: { degree: 1, components: 2 } },
    define: { stress: '(sym(grad(u)) + nu / (1 - 2 * nu) * div(u) * I) / (1 + nu)' },
    equations: { u: { flux: '-(abs(x - 1) < 0.25 && abs(y - 0.5) < 0.25 ? E : 1) * stress' } },
    boundary: {
      left: { u: { value: [0, 0] } },
      right: { u: { flux: [-1, 'f'] } },
      top: { u: { flux: [0, 'exp(-20 * (x - c)^2)'] } },
    },
    outputs: { J: { max: 'abs(u[1])' } },
  });
  const model = await train(problem, { proof: false, quadrature: false });
  expect(covered(model, [...sampleParameters(problem, 12, 5)], [{ strategy: 'relax', tol: 1e-3 }])).toContain(
    'mesh',
  );
});

const wall = (k, outputs, more = {}) =>
  defineProblem({
    mesh: square(12),
    parameters: { a: [1, 2] },
    fields: { T: { degree: 2 } },
    define: { q: `-(x > 2 / 3 ? ${k} : a) * grad(T)` },
    equations: { T: { flux: 'q' } },
    boundary: { left: { T: { value: 0 } }, right: { T: { value: 1 } } },
    outputs,
    ...more,
  });

describe('the floor of a bar', () => {
  const heat = { J: { outflow: 'T', over: 'left' } };

  test('holds for a proof, which hands a finer tolerance to the full solve', async () => {
    const model = await train(wall(1, heat));
    const proved = predict(model, { a: 1.3 }, { tol: 1e-6 });
    expect(proved.checkedBy).toBe('proof');
    expect(proved.errorBars.J).toBeGreaterThanOrEqual(5e-10 * proved.outputs.J);
    expect(predict(model, { a: 1.3 }, { tol: 1e-11 })).toMatchObject({
      checkedBy: 'solve',
      converged: true,
      warnings: [],
    });
  });

  test('leaves a query under it short, with the reason and a bar that holds', async () => {
    const { converged, warnings, outputs, errorBars } = predict(
      await train(wall(1, heat)),
      { a: 1.25 },
      { tol: 1e-17 },
    );
    expect(converged).toBe(false);
    expect(warnings.join()).toMatch(/rounding.* J uncertain by about/);
    expect(Math.abs(outputs.J - 15 / 13)).toBeLessThanOrEqual(errorBars.J);
  });

  test('is what rounding leaves of a flux in a stiff part, also after the model is stored', async () => {
    const model = readModel(writeModel(await train(wall(1e12, { J: { max: '-q[0]' } }), { samples: 3 })));
    for (const [tol, met] of [
      [1e-4, false],
      [0.3, true],
    ] as const) {
      const { converged, outputs, errorBars } = predict(model, { a: 1.2 }, { tol });
      expect(converged).toBe(met);
      expect(Math.abs(outputs.J - 1.8)).toBeLessThanOrEqual(errorBars.J);
    }
  });

  test('does not trouble an output that vanishes by symmetry', async () => {
    const model = await train(wall(1, { J: { integrate: 'T * (y - 0.5)' } }));
    expect(predict(model, { a: 1.3 })).toMatchObject({ converged: true, warnings: [] });
  });
});

const beam = (length, cells, degree, nu) =>
  defineProblem({
    mesh: { box: { from: [0, 0], to: [length, 1], cells } },
    parameters: { E: [0.5, 2], nu },
    fields: { u: { degree, components: 2 } },
    define: { stress: 'sym(grad(u)) + nu / (1 - 2 * nu) * div(u) * I' },
    equations: { u: { flux: `-(x < ${length / 2} ? E : 1) * stress` } },
    boundary: { left: { u: { value: [0, 0] } }, right: { u: { flux: [0, -1] } } },
    outputs: { J: { value: 'u[1]', at: [length, 0.5] } },
  });

test('a model of a very slender beam agrees with the full solve', async () => {
  const model = await train(beam(1500, [300, 1], 2, [0.1, 0.4]), { samples: 4 });
  expect(covered(model, [{ E: 1.017, nu: 0.1024 }], [{ tol: 1e-3 }, { tol: 1e-6 }])).toContain('mesh');
});

test.each([
  ['volumetric', [60, 6], 0.499],
  ['shear', [10, 1], 0.3],
])('every answer warns of %s locking', async (kind, cells, nu) => {
  const model = readModel(writeModel(await train(beam(10, cells, 1, [0.2, nu]))));
  const answers = [{}, { estimate: false }, { strategy: 'relax' }, { tol: 0 }].map((options) =>
    predict(model, { E: 1.1, nu }, options),
  );
  expect(answers[0].checkedBy).toBe('proof');
  for (const { warnings } of answers) expect(warnings.join()).toContain(`${kind} locking`);
});

test('a proved answer warns of locking outside the ranges, and not inside them', async () => {
  const model = await train(beam(10, [60, 6], 1, [0.2, 0.45]));
  expect(predict(model, { E: 1.1, nu: 0.45 })).toMatchObject({ checkedBy: 'proof', warnings: [] });
  expect(predict(model, { E: 1.1, nu: 0.495 }).warnings.join()).toContain('volumetric locking');
});

test('training refuses an output that is never finite, and warns of one that sometimes is not', async () => {
  await expect(train(wall(1, { J: { max: 'T / x' } }))).rejects.toThrow(/output J is not finite .* at \(0, /);
  const said = [];
  await train(wall(1, { J: { integrate: 'T' }, F: { formula: 'sqrt(a - 1.5) * J' } }), {
    warn: (text) => said.push(text),
  });
  expect(said.join()).toMatch(/4 of 8 snapshots have no finite outputs/);
});
