import { predict, train } from '@cggl/adapt';
import { LIMITS } from '@cggl/core';
import { outputGradient, timeStepError } from '@cggl/dwr';
import { withHistory } from '@cggl/problems';
import { expect, test, vi } from 'vitest';
import { StepError, solve } from '../src/index.ts';
import { Chord, clockOf, expressionsOf, follow, Stepper } from '../src/internal.ts';
import { BRIEF_LOADS, bar, table } from './bar-in-time.ts';

const errorOf = (value, exact) => Math.abs(value / exact - 1);

/** A thick wall under a unit flux: its face rises by 2 √(t / π). */
const wall = (time, flux = -1, define = {}) =>
  bar(time, 0, {
    mesh: { box: { from: [0], to: [6], cells: [300] } },
    fields: { T: { degree: 2, initial: 0 } },
    define,
    boundary: { left: { T: { flux } } },
    outputs: {
      face: { value: 'T', at: [0] },
      peak: { value: 'T', at: [0], time: 'max' },
      least: { value: '1 - T', at: [0], time: 'min' },
      dose: { value: 'T', at: [0], time: 'integral' },
    },
  });
const rise = (t) => 2 * Math.sqrt(Math.max(0, t) / Math.PI);

test.each(BRIEF_LOADS)('chosen steps take in all of %s', (source, exact, more) => {
  const { outputs, warnings } = solve(bar({ end: 100 }, source, more));
  expect(errorOf(outputs.energy, exact)).toBeLessThan(1e-4);
  expect(warnings).toEqual([]);
});

test('they follow a plain function too', () => {
  const problem = bar({ end: 1 }, 0);
  const fields = [{ ...problem.fields[0], source: ({ t }) => (t > 0.303 && t < 0.307 ? 250 : 0) }];
  expect(solve({ ...problem, fields }).outputs.energy).toBeCloseTo(1, 8);
  expect(solve({ ...problem, fields, time: { end: 1, steps: 100 } }).warnings[0]).toMatch(/steps miss/);
});

test('they land on the rows of a table, and on a switch that a parameter moves', () => {
  const more = { parameters: { D: [0.1, 0.9] }, define: { q: table('t', 0, 0, 10.1, 0, 10.2, 10, 10.3, 0) } };
  const problem = bar({ end: 100 }, 'q + (mod(t, 20) < 20 * D)', more);
  for (const [D, ...switches] of [
    [0.513, 10.26, 90.26],
    [0.25, 5, 85],
  ]) {
    const { outputs, history } = solve(problem, { D });
    expect(errorOf(outputs.energy, 1 + 100 * D)).toBeLessThan(1e-5);
    expect([...history.times]).toEqual(expect.arrayContaining([10.1, 10.2, 10.3, 20, 80, 100, ...switches]));
  }
});

test('in a long and noisy log they land on the one row that matters', () => {
  const rows = Array.from({ length: 100_001 }, (_, k) => [k / 1e3, 1 + 1e-3 * Math.sin(k * k)]);
  rows[50_123][1] = 5000;
  const { outputs, history } = solve(
    bar({ end: 100, tolerance: 1e-3 }, 'q', { define: { q: { table: rows, of: 't' } } }),
  );
  expect(errorOf(outputs.energy, 105)).toBeLessThan(1e-3);
  expect(history.times).toContain(50.123);
  expect(history.times.length).toBeLessThan(1000);
});

test.each([
  ['bdf2', 1e-2],
  ['bdf2', 1e-4],
  ['euler', 1e-2],
])('%s meets a tolerance of %d, and its error is estimated', (scheme, tolerance) => {
  const problem = wall({ end: 1, scheme, tolerance }, '-1 - 20 * (t > 0.5 && t < 0.51)');
  const { outputs } = solve(problem);
  const face = (t) => rise(t) + 20 * (rise(t - 0.5) - rise(t - 0.51));
  const dose = (2 / 3) * (rise(1) + 20 * (0.5 * rise(0.5) - 0.49 * rise(0.49)));
  const exact = { face: face(1), peak: face(0.51), least: 1 - face(0.51), dose };
  for (const [name, value] of Object.entries(exact))
    expect(Math.abs(outputs[name] - value)).toBeLessThan(tolerance * exact.peak);
  if (tolerance < 1e-2) return;
  const estimates = timeStepError(problem, {}, outputs);
  for (const name of ['face', 'peak'])
    expect(errorOf(estimates[name], outputs[name] - exact[name])).toBeLessThan(0.15);
});

test('one factor serves many steps', () => {
  const factor = vi.spyOn(Chord.prototype, 'factor');
  const { history } = solve(wall({ end: 1 }));
  const factors = factor.mock.calls.length;
  factor.mockRestore();
  expect(history.times.length / factors).toBeGreaterThan(20);
});

test('a list of stretches is of second order across a jump, and equal stretches are a plain count', () => {
  const errors = [10, 20].map((count) => {
    const steps = [
      [0.3, count],
      [1, count],
    ];
    const { outputs, warnings } = solve(bar({ end: 1, steps }, '(t < 0.3) * exp(t) - T'));
    expect(warnings).toEqual([]);
    return outputs.energy - Math.sinh(0.3) * Math.exp(-0.7);
  });
  expect(errors[0] / errors[1]).toBeGreaterThan(3.3);
  const halves = [
    [0.5, 8],
    [1, 8],
  ];
  expect(solve(wall({ end: 1, steps: halves })).outputs).toEqual(solve(wall({ end: 1, steps: 16 })).outputs);
});

test.each([
  [{ steps: [[0.5, 3]] }, /time.steps: must reach the end/],
  [{ steps: [[1, 2.5]] }, /time.steps\[0\]: must be a whole number/],
  [
    {
      steps: [
        [2, 3],
        [1, 3],
      ],
    },
    /1 follows 2/,
  ],
  [
    {
      steps: [
        [0.5, 1e5],
        [1, 1],
      ],
    },
    /past the limit/,
  ],
  [{ steps: 5, tolerance: 1e-3 }, /time.tolerance: is for steps that cggl chooses/],
])('the time %j is refused', (time, message) => {
  expect(() => bar({ end: 1, ...time }, 1)).toThrow(message);
});

test('derivatives have the switches that a parameter moves', () => {
  const problem = bar({ end: 1 }, 'a * q', {
    parameters: { a: [1, 2], d: [0.1, 0.4] },
    define: { q: table('t - d', 0, 0, 0.1, 1, 0.2, 1, 0.2, 0) },
    boundary: { left: { T: { flux: '-(t > 2 * d) * t' } } },
    outputs: {
      energy: { integrate: 'T' },
      on: { formula: '(t > 2 * d) * t', time: 'integral' },
      dose: { integrate: 'T', time: 'integral' },
    },
  });
  const [at, warn] = [{ a: 1.5, d: 0.3 }, vi.fn()];
  const { energy, on, dose } = outputGradient(problem, at, solve(problem, at).values, { warn });
  // The energy is 0.15 a + (1 − 4 d²) / 2.
  expect(energy.a).toBeCloseTo(0.15, 4);
  expect(energy.d).toBeCloseTo(-1.2, 3);
  expect(on.d).toBeCloseTo(-1.2, 3);
  expect(dose.d).toBeCloseTo(-0.15 * 1.5 - 1.2 * 0.4, 3);
  expect(warn).not.toHaveBeenCalled();
  const given = withHistory(problem, { steps: 50 });
  outputGradient(given, at, solve(given, at).values, { warn });
  expect(warn.mock.calls.join()).toMatch(/derivatives by d are wrong.*the source of T/);
});

test('a solution that blows up stops there, and a run past the limit names its cause', () => {
  const failure = (problem) => {
    try {
      solve(problem);
    } catch (error) {
      expect(error).toBeInstanceOf(StepError);
      expect(error.history.times.at(-1)).toBe(error.time);
      return error;
    }
  };
  const blown = failure(bar({ end: 5, tolerance: 1e-3 }, '1 + T^2'));
  expect(blown.time).toBeCloseTo(Math.PI / 2, 2);
  expect(blown.message).toMatch(/blow up/);
  const { timeSteps } = LIMITS;
  LIMITS.timeSteps = 300;
  try {
    expect(failure(bar({ end: 5 }, 'mod(t, 0.01) < 0.005')).message).toMatch(
      /^at t = 0.5.*limit of 300.*the source of T switches or bends too often/,
    );
  } finally {
    LIMITS.timeSteps = timeSteps;
  }
});

test('steps are chosen for a stepper that has no mesh', () => {
  /** u' = (t < 1) − u */
  class Lumped extends Stepper {
    start = () => Float64Array.of(0);
    solve({ parameters: [t, weight, , first, , second], past }) {
      return Float64Array.of((Number(t < 1) - first * past[0][0] - second * past[1][0]) / (weight + 1));
    }
    outputs = () => this.pause.states[0];
  }
  const expressions = expressionsOf(bar({ end: 3 }, '(t < 1) - T'));
  const own = new Float64Array(0);
  const [series] = follow(expressions, own, new Lumped(clockOf(expressions.problem), own)).series;
  expect(Math.abs(series.at(-1) - (1 - 1 / Math.E) * Math.exp(-2))).toBeLessThan(1e-4);
});

test('a model chooses steps too, and its bars hold under another history', async () => {
  const problem = bar({ end: 1 }, 'a * q * (x < 0.5)', {
    mesh: { box: { from: [0], to: [1], cells: [10] }, refine: 4 },
    parameters: { a: [1, 5] },
    define: { q: table('t', 0, 1, 0.4, 1, 0.4, 0) },
    equations: { T: { storage: 'T', flux: '-(1 + T) * grad(T)', source: 'a * q * (x < 0.5)' } },
    boundary: { right: { T: { value: 0 } } },
    outputs: { peak: { integrate: 'T', time: 'max' }, dose: { integrate: 'T', time: 'integral' } },
  });
  const trained = await train(problem, { samples: 3 });
  const longer = withHistory(trained, { tables: { q: table('t', 0, 0, 1.2, 1, 1.2, 0.2).table }, end: 2 });
  for (const model of [trained, longer]) {
    const answer = predict(model, { a: 3.3 }, { tol: 1e-2, strategy: 'levels' });
    const { outputs, unknowns } = solve(model.problem, { a: 3.3 });
    expect(answer.converged).toBe(true);
    expect(answer.unknowns).toBeLessThan(unknowns);
    expect(answer.history.times.at(-1)).toBe(model.problem.time.end);
    for (const name of Object.keys(outputs))
      expect(Math.abs(answer.outputs[name] - outputs[name])).toBeLessThan(answer.errorBars[name]);
  }
  expect(() => withHistory(trained, { tables: { p: [] } })).toThrow(/table of t.*"p"/);
});
