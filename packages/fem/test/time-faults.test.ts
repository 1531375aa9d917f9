import { predict, train } from '@cggl/adapt';
import { outputGradient, timeStepError } from '@cggl/dwr';
import { expect, test } from 'vitest';
import { solve } from '../src/index.ts';
import { BRIEF_LOADS, bar, table } from './bar-in-time.ts';

const said = (pattern) => [expect.stringMatching(pattern)];

test.each(BRIEF_LOADS)('equal steps that miss %s say so', (source, _, more) => {
  expect(solve(bar({ end: 100, steps: 100 }, source, more)).warnings).toEqual(
    said(/time steps miss the source of T/),
  );
});

test.each(['flux', 'value'])('so do those that miss a boundary %s, and the estimate has the miss', (kind) => {
  const boundary = { left: { T: { [kind]: 'q' } } };
  const outputs = { peak: { value: 'abs(T)', at: [0], time: 'max' } };
  const define = { q: table('t', 0, 0, 1.3, 0, 1.4, 5, 1.5, 0) };
  const problem = bar({ end: 10, steps: 10 }, 0, { boundary, define, outputs });
  const solution = solve(problem);
  expect(solution.warnings).toEqual(said(/miss the \w+ of T on left \(table q\).*t = 1 and 2/));
  expect(timeStepError(problem, {}, solution.outputs).peak).toBeLessThan(-1);
});

test.each([
  't',
  't^2',
  'sin(t / 5)',
  'exp(-t / 10)',
  't < 50',
  'mod(t, 20) < 10',
  'q',
  'exp(-((x - t / 100) / 0.1)^2)',
])('equal steps that follow %s say nothing', (source) => {
  const define = { q: table('t', 0, 0, 3.3, 1, 40, 1, 40, 0.2, 77.7, 2) };
  expect(solve(bar({ end: 100, steps: 100 }, source, { define })).warnings).toEqual([]);
});

const touching = (initial, degree, scheme, storage = 'c * T') =>
  bar({ end: 4000, steps: 100, scheme }, 0, {
    mesh: {
      box: { from: [0, 0], to: [2, 1], cells: [6, 2], shape: 'triangle' },
      regions: { a: 'x < 1', b: 'x > 1' },
    },
    parameters: { hot: [50, 150] },
    fields: { T: { degree, initial } },
    define: {
      left: { regions: { a: 'hot', b: 0 } },
      c: { regions: { a: 100, b: 1 } },
      step: table('x', 1, 1, 1, 0),
    },
    equations: { T: { storage, flux: '-grad(T)' } },
    outputs: {
      last: { value: 'T', at: [0.5, 0.5] },
      stored: { integrate: storage },
      rough: { integrate: 'norm(grad(T))^2' },
    },
  });

test.each([
  ['left', 1, 'bdf2'],
  ['left', 2, 'euler'],
  ['x <= 1 ? hot : 0', 2, 'bdf2'],
  ['hot * step', 1, 'bdf2'],
])('the start %s of degree %d keeps what it stores under %s', (initial, degree, scheme) => {
  const problem = touching(initial, degree, scheme);
  const { outputs, history, values } = solve(problem, { hot: 100 });
  expect(outputs.last).toBeCloseTo(1e4 / 101, 5);
  for (const stored of history.outputs.stored) expect(stored).toBeCloseTo(1e4, 3);
  expect(outputGradient(problem, { hot: 100 }, values).last.hot).toBeCloseTo(100 / 101, 4);
});

test('so does a start that is a plain function, and one in a nonlinear storage', () => {
  const problem = touching('left', 1, 'bdf2');
  for (const initial of [({ x }) => (x[0] < 1 ? 100 : 0), ({ regions }) => 100 * regions.a]) {
    const fields = [{ ...problem.fields[0], initial }];
    expect(solve({ ...problem, fields }, { hot: 100 }).outputs.last).toBeCloseTo(1e4 / 101, 5);
  }
  const { outputs } = solve(touching('left', 1, 'bdf2', 'c * (T + T^2 / 1000)'), { hot: 100 });
  expect(outputs.stored).toBeCloseTo(1.1e4, 3);
});

test.each([
  ['melts', -0.01, 1, 100, 100],
  ['freezes', 0.01, -1, 100, 100],
  ['melts in long steps', -0.01, 1, 400, 5],
])("a body that starts on a kink %s as Neumann's solution does", (_, initial, value, cells, steps) => {
  const problem = bar({ end: 0.1, steps }, 0, {
    mesh: { box: { from: [0], to: [1], cells: [cells] } },
    fields: { T: { degree: 1, initial } },
    define: { liquid: table('T', -0.01, 0, 0.01, 1) },
    equations: { T: { storage: 'T + 10 * liquid', flux: '-grad(T)' } },
    boundary: { left: { T: { value } } },
    outputs: { front: { integrate: value > 0 ? 'liquid' : '1 - liquid' } },
  });
  const { outputs, warnings } = solve(problem);
  expect(Math.abs(outputs.front / 0.1392 - 1)).toBeLessThan(0.02);
  expect(warnings).toEqual([]);
});

const shocked = (condition, cells, more = {}) =>
  bar({ end: 60, steps: 60 }, 0, {
    mesh: { box: { from: [0], to: [0.2], cells: [cells] } },
    fields: { T: { degree: 1, initial: 20 } },
    equations: { T: { storage: '2.3e6 * T', flux: '-1.5 * grad(T)' } },
    boundary: { left: { T: condition } },
    outputs: { probe: { value: 'T', at: [0.02] } },
    ...more,
  });

test.each([
  [{ value: 1000 }, /T undershoots.*refine the mesh/],
  [{ value: -200 }, /T overshoots/],
  [{ flux: '1e4 * (T - 1000)' }, /T undershoots/],
  [{ flux: -1e5 }, /T undershoots/],
])(
  'a front that is thinner than a cell, from %j, is reported until the mesh has it',
  (condition, pattern) => {
    expect(solve(shocked(condition, 10)).warnings).toEqual(said(pattern));
    expect(solve(shocked(condition, 200)).warnings).toEqual([]);
  },
);

test('a sink that has since stopped explains a low value', () => {
  expect(solve(shocked({ flux: '1e5 * (t < 20.5)' }, 200)).warnings).toEqual([]);
});

const logistic = (time, more = {}) =>
  bar(time, '20 * T * (1 - T)', { fields: { T: { degree: 1, initial: 0.01 } }, ...more });

test('steps that are too long for growth say so, and chosen ones follow it', () => {
  for (const steps of [1, 5, 30])
    expect(solve(logistic({ end: 1, steps })).warnings).toEqual(
      said(/steps are too long for the growth of T/),
    );
  expect(() => solve(logistic({ end: 1, steps: 12 }))).toThrow(/step 2 of 12.*too long for the growth/);
  expect(solve(logistic({ end: 1, steps: 100 })).warnings).toEqual([]);
  expect(solve(logistic({ end: 0.25 })).outputs.energy).toBeCloseTo(1 / (1 + 99 * Math.exp(-5)), 3);
});

test('a source that diffusion outweighs is no growth', () => {
  const boundary = { all: { T: { value: 0 } } };
  expect(solve(bar({ end: 10, steps: 10 }, '1 + 8 * T', { boundary })).warnings).toEqual([]);
});

test.each([
  ['T', 'grad(T)', true],
  ['-T', '-grad(T)', true],
  ['T', '(x < 0.5 ? 1 : -1) * grad(T)', true],
  ['T', '(1 + T^2) * grad(T)', true],
  ['-T', 'grad(T)', false],
])('a storage of %s with a flux of %s has the wrong sign: %s', (storage, flux, isWrong) => {
  const problem = bar({ end: 1, steps: 20 }, 0, {
    fields: { T: { degree: 1, initial: 'sin(pi * x)' } },
    equations: { T: { storage, flux } },
    boundary: { all: { T: { value: 0 } } },
  });
  let text = '';
  try {
    text = solve(problem).warnings.join();
  } catch (error) {
    text = error.message;
  }
  expect(/flux of T has the wrong sign/.test(text)).toBe(isWrong);
});

test("the warnings reach a model's answers on a coarser mesh", async () => {
  const problem = shocked({ value: '1000 + a * (t > 7.2 && t < 7.3)' }, 5, {
    mesh: { box: { from: [0], to: [0.2], cells: [5] }, refine: 2 },
    parameters: { a: [1, 2] },
    equations: { T: { storage: '2.3e6 * T', flux: '-(1.5 + T / 1e4) * grad(T)' } },
  });
  const model = await train(problem, { samples: 2 });
  const { warnings, unknowns } = predict(model, { a: 1.5 }, { strategy: 'levels', maxSteps: 0 });
  expect(unknowns).toBeLessThan(11);
  expect(warnings).toEqual([...said(/steps miss/), ...said(/undershoots/)]);
});

test.each([
  [10, 1],
  [200, 0],
])('on %d cells a proved answer has %d warnings of an undershoot', async (cells, count) => {
  const model = await train(shocked({ flux: '-100 * hot' }, cells, { parameters: { hot: [500, 1000] } }), {
    tol: 1e-3,
  });
  const { warnings, checkedBy } = predict(model, { hot: 700 });
  expect(checkedBy).toBe('proof');
  expect(warnings).toEqual(
    new Array(count).fill(expect.stringMatching(/in training, at hot = .*undershoots/)),
  );
});
