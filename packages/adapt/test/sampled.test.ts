import { outputGradient } from '@cggl/dwr';
import { keptWork, relativeError, solve } from '@cggl/fem';
import { readModel, writeModel } from '@cggl/io';
import { defineProblem, withHistory } from '@cggl/problems';
import { beforeAll, describe, expect, test } from 'vitest';
import { learn, type Model, predict, sampleParameters, train } from '../src/index.ts';
import { covered, smoothCase } from './smooth.ts';

const tol = 1e-3;
const quickly = { tol, quadrature: false, proof: false };

const rod = (changes) =>
  defineProblem({
    mesh: {
      box: { from: [0], to: [1], cells: [40] },
      regions: { spot: 'abs(x - 0.8) < 0.025', rest: 'abs(x - 0.8) >= 0.025' },
    },
    parameters: { a: [0, 1], b: [0, 1] },
    fields: { T: { degree: 2 } },
    equations: { T: { flux: '-(1 + b * T) * grad(T)', source: '5 + a + extra' } },
    define: { extra: 0 },
    boundary: { all: { T: { value: 0 } } },
    outputs: { J: { integrate: 'T' } },
    ...changes,
  });
const heated = (spot) => rod({ define: { extra: { regions: { spot, rest: 0 } } } });

describe('a radiator', () => {
  const problem = smoothCase('radiator');
  const mu = { power: 50, h: 40, k_fins: 100, emissivity: 0.6 };
  let model: Model;
  beforeAll(async () => {
    model = await train(problem, { tol, proof: false });
  });

  test('is answered by sample inside its bars, at the corners too', () => {
    const corners = [0, 5, 10, 15].map((bits) =>
      Object.fromEntries(problem.parameters.map(({ name, range }, k) => [name, range[(bits >> k) & 1]])),
    );
    for (const point of [...corners, ...sampleParameters(problem, 30, 9)])
      expect(covered(model, point)).toMatchObject({ checkedBy: 'sample', proved: false });
  });

  test('gives the field and the gradient of the full solve', () => {
    const answer = predict(model, mu, { tol, gradient: true });
    const { values } = solve(problem, mu);
    expect(answer.checkedBy).toBe('sample');
    expect(relativeError(problem, answer.values(), values)).toBeLessThan(1e-6);
    for (const [output, slopes] of Object.entries(outputGradient(problem, mu, values)))
      for (const [name, slope] of Object.entries(slopes))
        expect(answer.gradient[output][name] / slope).toBeCloseTo(1, 2);
  });

  test('goes to the mesh outside its ranges, past its accuracy, and when asked to', () => {
    expect(covered(model, { ...mu, power: 201 }).checkedBy).not.toBe('sample');
    expect(covered(model, mu, { tol: 1e-8 }).checkedBy).not.toBe('sample');
    expect(covered(model, mu, { tol, check: 'mesh' }).checkedBy).toMatch(/mesh|solve/);
    expect(covered(model, mu, { tol, check: 'proof' }).checkedBy).toBe('solve');
  });

  test('answers from its file with the same numbers, and sets up no mesh', () => {
    const stored = readModel(writeModel(model));
    expect(predict(stored, mu, { tol, gradient: true }).errorBars).toEqual(
      predict(model, mu, { tol }).errorBars,
    );
    expect(keptWork(stored.problem).bytes).toBe(0);
  });

  test.each([
    [
      'fine',
      ({ fine }) => ({ fine: { ...fine, groups: fine.groups.map((group) => ({ ...group, count: 2 })) } }),
    ],
    [
      'coordinates',
      ({ coordinates }) => ({ coordinates: { ...coordinates, rows: coordinates.rows.map(() => 99) } }),
    ],
    [
      'validation',
      ({ validation }) => ({ validation: { ...validation, errors: validation.errors.map(() => -1) } }),
    ],
  ])('is refused with a damaged %s', (part, damage) => {
    expect(() => writeModel({ ...model, sampled: { ...model.sampled, ...damage(model.sampled) } })).toThrow(
      `sampled.${part}`,
    );
  });

  test('lends its check to no other problem, and loses it by learning', async () => {
    const other = { ...model, problem: defineProblem({ ...problem.definition, define: { k: 50 } }) };
    expect(covered(other, mu).warnings.join()).toMatch(/validated for other equations/);
    expect(readModel(writeModel(other)).sampled).toBeUndefined();
    const warnings = [];
    const solutions = [{ parameters: mu, values: solve(problem, mu).values }];
    const learnt = await learn(model, solutions, { quadrature: false, warn: (text) => warnings.push(text) });
    expect([learnt.sampled, warnings.join()]).toEqual([undefined, expect.stringMatching(/no sampled check/)]);
  });
});

test('a history comes from the same route, and each step is heard once', async () => {
  const problem = smoothCase('quench');
  const model = await train(problem, quickly);
  const mu = { start: 3.9, bath: 0.6, k: 0.4 };
  const fields = [];
  const answer = covered(model, mu, { tol, onTime: ({ values }) => fields.push(values()) });
  const full = solve(problem, mu);
  expect(answer.checkedBy).toBe('sample');
  expect(answer.history.times).toEqual(full.history.times);
  for (const [step, value] of full.history.outputs.core.entries())
    expect(answer.history.outputs.core[step]).toBeCloseTo(value, 3);
  expect([fields.length, ...new Set(fields[0])]).toEqual([21, 3.9]);
  expect(relativeError(problem, fields[20], full.values)).toBeLessThan(1e-5);
  expect(covered(withHistory(model, { end: 2 }), mu).checkedBy).not.toBe('sample');
});

test.each([
  ['a narrow bump', '3000 * exp(-((a - 0.6137) / 0.0002)^2)'],
  ['a band between two switches', 'a > 0.6136 ? (a < 0.6138 ? 3000 : 0) : 0'],
  ['two smoothed switches', '1500 * tanh((a - 0.6136) / 1e-5) - 1500 * tanh((a - 0.6138) / 1e-5)'],
  ['two ramps that overlap', '3e11 * max(0, a - 0.6136) * max(0, 0.6138 - a)'],
  ['a pole nearby', '3e-7 / (1e-10 + (a - 0.6137)^2)'],
  ['one value', 'a == 0.6137 ? 3000 : 0'],
])('%s in a parameter does not fool it', async (_, spot) => {
  const model = await train(heated(spot), quickly);
  expect(covered(model, { a: 0.6137, b: 0.5 }).checkedBy).not.toBe('sample');
  expect(covered(model, { a: 0.3, b: 0.5 }).checkedBy).toBe('sample');
});

test('nor does a spike in a table of a parameter', async () => {
  const table = [
    [0, 1],
    [0.2, 2],
    [0.6136, 2],
    [0.6137, 3000],
    [0.6138, 2],
    [0.9, 1],
    [1, 1],
  ];
  const model = await train(rod({ define: { extra: { table, of: 'a' } } }), quickly);
  expect(covered(model, { a: 0.6137, b: 0.5 }).checkedBy).not.toBe('sample');
  expect(covered(model, { a: 0.3, b: 0.5 }).checkedBy).toBe('sample');
});

test('nor does a product of high powers', async () => {
  const model = await train(heated('3000 * (a * b)^30'), quickly);
  for (const a of [1, 0.99, 0.97, 0.93]) covered(model, { a, b: a });
  expect(covered(model, { a: 0.5, b: 0.5 }).checkedBy).toBe('sample');
});

test('a peak is found at a second hot spot, which is the higher only at one end of the ranges', async () => {
  const source =
    '10 * exp(-((x - 0.25) / 0.05)^2) + (5 + 1.05 * (a + b + c + d + e)) * exp(-((x - 0.75) / 0.05)^2)';
  const problem = rod({
    mesh: { box: { from: [0], to: [1], cells: [4000] } },
    parameters: { a: [0, 1], b: [0, 1], c: [0, 1], d: [0, 1], e: [0, 1] },
    equations: { T: { flux: '-0.002 * (1 + 0.01 * T) * grad(T)', source: `${source} - T` } },
    outputs: { J: { max: 'T' } },
  });
  const model = await train(problem, quickly);
  expect(covered(model, { a: 0.99, b: 0.99, c: 0.99, d: 0.99, e: 0.99 }).checkedBy).toBe('sample');
});

// T passes 0.5 in the middle in much of the ranges, but in the spot only near a = 1, b = 0.
test.each([
  'min(300, 1e5 * max(0, T - 0.52))',
  'T > 0.52 ? 1e3 * (T - 0.52) : 0',
  '20 * (1 + tanh((T - 0.53) / 0.002))',
])('nor does %s, which only a corner lights', async (spot) => {
  const model = await train(heated(spot), quickly);
  for (let k = 0; k <= 10; k++) covered(model, { a: 1 - 0.004 * k, b: 0.004 * k });
  expect(covered(model, { a: 0.5, b: 0.5 }).checkedBy).toBe('sample');
});

test.each([
  ['the source of T has a feature that moves with a', { define: { extra: 'exp(-((x - a) / 0.01)^2)' } }],
  ['the source of T has a feature that moves with a', { define: { extra: 'x < a ? 1 : 0' } }],
  ['resonance', { equations: { T: { flux: '-grad(T)', source: '1 + x + 50 * a * T' } } }],
  ['full solve fails|fold', { define: { extra: '8 * a * exp(T)' } }],
])('training says "%s", and keeps the mesh check', async (reason, changes) => {
  let solves = 0;
  const prepare = (points) => {
    solves += points.length;
  };
  const model = await train(rod(changes), { ...quickly, prepare });
  expect(model.samplingObstacle).toMatch(new RegExp(reason));
  expect(solves).toBeLessThanOrEqual(16);
  expect(covered(model, { a: 0.05, b: 0.5 }).checkedBy).not.toBe('sample');
});

test('a slow dependence on both position and a parameter is accepted, with given samples too', async () => {
  const model = await train(rod({ define: { extra: 'exp(2 * a * x) + 1 / (1 + b + x)' } }), {
    ...quickly,
    samples: 10,
  });
  expect(model.training.parameters.shape[0]).toBe(10);
  expect(covered(model, { a: 0.9, b: 0.1 }).checkedBy).toBe('sample');
});

test('a proof comes first, and a tolerance of nothing is refused', async () => {
  const linear = rod({ equations: { T: { flux: '-(1 + b) * grad(T)', source: '1 + a' } } });
  const model = await train(linear, { tol });
  expect([model.sampled, covered(model, { a: 0.2, b: 0.7 }).checkedBy]).toEqual([undefined, 'proof']);
  await expect(train(linear, { tol: 0 })).rejects.toThrow('above 0');
});

test('an output with no proof sends no proved query to the mesh', async () => {
  const problem = rod({
    equations: { T: { flux: '-(1 + b) * grad(T)', source: '1 + a' } },
    outputs: { J: { integrate: 'T' }, rate: { integrate: 'exp(3 * T)' } },
  });
  const stored = readModel(writeModel(await train(problem, { tol })));
  const mu = { a: 0.2, b: 0.7 };
  const { checkedBy, outputs } = predict(stored, mu, { tol, outputs: ['J'] });
  expect([checkedBy, predict(stored, mu, { tol }).checkedBy]).toEqual(['proof', 'sample']);
  expect(keptWork(stored.problem).bytes).toBe(0);
  expect(outputs.rate).toBeCloseTo(solve(problem, mu).outputs.rate, 4);
});
