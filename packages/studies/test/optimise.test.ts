import { train } from '@cggl/adapt';
import { seededRandom } from '@cggl/core';
import { hole } from '@cggl/problems';
import { expect, test } from 'vitest';
import { optimise } from '../src/index.ts';
import { formulas, rod } from './support.ts';

const { abs, max, exp, SQRT2 } = Math;
const box = (names, range) => Object.fromEntries([...names].map((name) => [name, range]));

/** Each has its parameters, its outputs, of which f is to be least, its constraints and its least value. */
const PROBLEMS = {
  'a plane over a disc': [
    box('ab', [-2, 2]),
    { f: ({ a, b }) => 5 + a + b, g: ({ a, b }) => a * a + b * b },
    ['g <= 1'],
    5 - SQRT2,
  ],
  "Rosenbrock's valley": [
    box('ab', [-2, 2]),
    { f: ({ a, b }) => 1 + 100 * (b - a * a) ** 2 + (1 - a) ** 2 },
    [],
    1,
  ],
  'a corner of three surfaces': [
    box('ab', [-1, 3]),
    { f: ({ a, b }) => max(a ** 4 + b * b, (2 - a) ** 2 + (2 - b) ** 2, 2 * exp(b - a)) },
    [],
    2,
  ],
  'a peak that moves': [
    box('abc', { range: [0.1, 5], scale: 'log' }),
    { f: ({ a, b, c }) => a + b + c, g: ({ a, b, c }) => max(1 / a, 2 / b, 1.5 / c) },
    ['g <= 1'],
    4.5,
  ],
  'two valleys, of which the wide one is worse': [
    box('a', [0, 10]),
    { f: ({ a }) => Math.min(2 + (a - 3) ** 2 / 20, 1 + 4 * (a - 8.5) ** 2) },
    [],
    1,
  ],
  'a band narrower than the loose bars': [
    box('ab', [0, 2]),
    { f: ({ a, b }) => a * a + b * b, g: ({ a, b }) => a + b },
    ['g >= 2 && g <= 2.001'],
    2,
  ],
};

test.each(Object.keys(PROBLEMS))('%s, from answers that are as wrong as they may be', async (name) => {
  const [parameters, outputs, subjectTo, least] = PROBLEMS[name];
  for (const seed of [0, 1, 2]) {
    const { model, ask, asked } = formulas(parameters, outputs, { error: 1 });
    const result = await optimise(model, { ask, minimise: 'f', subjectTo, seed });
    expect(result).toMatchObject({ feasible: true, converged: true });
    const ratio = outputs.f(result.parameters) / least;
    // Under 1, the design would break a constraint.
    expect(ratio).toBeGreaterThanOrEqual(1);
    expect(ratio).toBeLessThan(1.005);
    expect([asked[0].tol, asked.at(-1).tol <= 1e-3]).toEqual([1e-2, true]);
  }
});

test('random knapsacks, in any units, end at the vertex that the greedy choice gives', async () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 25; trial++) {
    const names = [...'abcd'];
    const [worth, weight] = [0, 1].map(() => names.map(() => 0.1 + random()));
    const [unit, limit] = [10 ** (16 * random() - 8), 0.2 + random()];
    const total = (each) => (point) => names.reduce((sum, name, k) => sum + each[k] * point[name], 0);
    const { model, ask } = formulas(box(names, [0, 1]), {
      f: (point) => unit * total(worth)(point),
      g: (point) => total(weight)(point) / unit,
    });
    const constraint = `g <= ${limit / unit}`;
    const result = await optimise(model, {
      ask,
      maximise: 'f',
      subjectTo: [constraint, constraint],
      starts: 1,
    });
    let [left, best] = [limit, 0];
    for (const k of [0, 1, 2, 3].sort((i, j) => worth[j] / weight[j] - worth[i] / weight[i])) {
      const share = Math.min(1, left / weight[k]);
      [left, best] = [left - share * weight[k], best + share * worth[k]];
    }
    expect(result.feasible).toBe(true);
    expect(result.objective.value / unit).toBeCloseTo(best, 3);
  }
});

test('with no feasible design, it names the constraint and its least excess', async () => {
  const { model, ask } = formulas(box('ab', [0, 1]), { g: ({ a, b }) => 3 + (a - 0.3) ** 2 + abs(b - 0.6) });
  const result = await optimise(model, { ask, minimise: 'a', subjectTo: ['b >= 0.1', 'g <= 1'] });
  expect(result.feasible).toBe(false);
  expect(result.constraints).toMatchObject([{ holds: true }, { holds: false, excess: expect.closeTo(2, 3) }]);
  expect(result.warnings).toEqual([expect.stringContaining('g <= 1 fails by 2')]);
});

test('queries that fail are counted, and the search goes up to their edge', async () => {
  const { model, ask, asked } = formulas({ a: [0, 1] }, { f: ({ a }) => a }, { fails: ({ a }) => a < 0.25 });
  const { parameters, queries, warnings } = await optimise(model, { ask, minimise: 'f' });
  expect(parameters.a).toBeCloseTo(0.25, 3);
  expect(queries.failed).toBe(asked.filter(({ point }) => point.a < 0.25).length);
  expect(warnings.join()).toContain('queries failed');
});

test('a case is solved in full: the cheapest cooling of a rod', async () => {
  // On 1 / k + b / 2 = 1.5, the least of k − b is at k = √2.
  const options = { minimise: 'k - b', subjectTo: ['middle <= 1.5'], held: { q: 8 } };
  const { parameters, queries } = await optimise(rod(), options);
  expect(parameters).toEqual({ k: expect.closeTo(SQRT2, 4), q: 8, b: expect.closeTo(3 - SQRT2, 4) });
  expect(queries.checkedBy).toEqual({ solve: queries.count });
});

test('the hole of least stress has its axes as the loads, as far as a finite plate allows', async () => {
  const model = await train(hole({ refine: 1 }), { samples: 4, quadrature: false });
  const { parameters, outputs } = await optimise(model, {
    minimise: 'peak',
    held: { b: 10, across: 50 },
    starts: 1,
  });
  expect(abs(parameters.a / 20 - 1)).toBeLessThan(0.06);
  expect(abs(outputs.peak / 150 - 1)).toBeLessThan(0.04);
});
