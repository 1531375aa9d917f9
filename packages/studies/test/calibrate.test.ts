import { train } from '@cggl/adapt';
import { seededRandom } from '@cggl/core';
import { solve } from '@cggl/fem';
import { defineProblem } from '@cggl/problems';
import { describe, expect, test } from 'vitest';
import { calibrate } from '../src/index.ts';
import { formulas, rod } from './support.ts';

const close = (value, digits = 6) => expect.closeTo(value, digits);
const rodAt = (k, q, b) => ({ middle: q / (8 * k) + b / 2, quarter: (3 * q) / (32 * k) + b / 4 });

test('exact readings under several conditions give back their parameters', async () => {
  const model = await train(rod(), { samples: 4 });
  const data = [2, 5, 9].map((q) => ({ q, ...rodAt(1.7, q, 0.6) }));
  const result = await calibrate(model, { data: data.with(1, { ...data[1], quarter: undefined }) });
  expect(result).toMatchObject({
    parameters: { k: close(1.7), b: close(0.6) },
    converged: true,
    warnings: [],
  });
  expect(result.residuals).toEqual(Array(5).fill(close(0)));
});

describe('a straight line', () => {
  const random = seededRandom(4);
  const xs = [1, 2, 3, 4, 5, 6, 7, 8];
  const ys = xs.map((x) => 300 + 2 * x + 0.2 * (random() - 0.5));
  const mean = (list) => list.reduce((a, b) => a + b) / list.length;
  const sxx = 42;
  const slope = (8 * mean(xs.map((x, k) => (x - 4.5) * ys[k]))) / sxx;
  const offset = mean(ys) - 4.5 * slope;
  const noise = Math.sqrt((8 * mean(xs.map((x, k) => (ys[k] - offset - slope * x) ** 2))) / 6);
  const line = (range = [0.1, 10]) =>
    formulas(
      { a: [0, 1000], b: { range, scale: 'log' }, s: [0, 9] },
      { y: ({ a, b, s }) => a + b * s },
      { error: 1 },
    );

  test.each([undefined, 0.05])(
    "has the regression's standard errors with sd %s, from a rough model",
    async (sd) => {
      const { model, ask } = line();
      const result = await calibrate(model, { ask, data: xs.map((s, k) => ({ s, y: ys[k], y_sd: sd })) });
      const sigma = sd ?? noise;
      const errors = { a: sigma * Math.sqrt(1 / 8 + 4.5 ** 2 / sxx), b: sigma / Math.sqrt(sxx) };
      for (const [name, truth] of Object.entries({ a: offset, b: slope })) {
        expect(result.standardErrors[name] / errors[name]).toBeCloseTo(1, 2);
        expect(Math.abs(result.parameters[name] - truth)).toBeLessThan(0.3 * errors[name]);
      }
      for (const { errorBar } of result.readings) expect(errorBar).toBeLessThan(0.1 * sigma);
      expect(result.warnings).toEqual([]);
    },
  );

  test('that ends on a bound says so, and that it does not explain the data', async () => {
    const { model, ask } = line([0.1, 1.5]);
    const result = await calibrate(model, { ask, data: xs.map((s, k) => ({ s, y: ys[k], y_sd: 0.05 })) });
    expect(result.parameters).toEqual({ a: close(mean(ys) - 4.5 * 1.5, 1.5), b: 1.5 });
    expect(result.warnings).toEqual([
      expect.stringContaining('upper bound of b'),
      expect.stringContaining('does not explain'),
    ]);
  });
});

test('two parameters that enter as a ratio are named, and a third is still fitted', async () => {
  const model = await train(rod(), { samples: 4 });
  const data = [{ ...rodAt(2, 6, 0.6), middle_sd: 0.01, quarter_sd: 0.01 }];
  const { parameters, standardErrors, warnings } = await calibrate(model, { data });
  expect([parameters.q / parameters.k, parameters.b]).toEqual([close(3, 3), close(0.6, 3)]);
  // b = 6 middle − 8 quarter
  expect(standardErrors).toEqual({ k: Infinity, q: Infinity, b: close(0.1, 4) });
  expect(warnings[0]).toContain('cannot tell k and q apart');
});

test('a second fit that is as good is named, as is a parameter with no effect', async () => {
  const { model, ask } = formulas({ a: [-2, 2], b: [0, 1] }, { y: ({ a }) => a * a });
  const data = [{ y: 1, y_sd: 0.01 }];
  expect((await calibrate(model, { ask, data, held: { b: 0 } })).warnings).toEqual([
    expect.stringMatching(/this fit from another, at a=-?(1|0\.99)/),
  ]);
  expect((await calibrate(model, { ask, data })).warnings[0]).toContain('do not depend on b');
});

test('of two valleys that loose answers rank wrongly, the truly better one is found', async () => {
  const outputs = { y: ({ a }) => 300 + 100 * a * a, z: ({ a }) => 300 + a };
  const { model, ask } = formulas({ a: [-2, 2] }, outputs, { error: 1 });
  const result = await calibrate(model, { ask, data: [{ y: 400, y_sd: 0.01, z: 299, z_sd: 0.01 }] });
  expect(result).toMatchObject({ parameters: { a: close(-1, 3) }, warnings: [] });
});

describe('in time', () => {
  const cooling = defineProblem({
    mesh: { box: { from: [0], to: [1], cells: [1] } },
    time: { end: 2, steps: 100 },
    parameters: { rate: [0.1, 30], start: [10, 200] },
    fields: { T: { degree: 1, initial: 'start' } },
    equations: { T: { storage: 'T', source: '-rate * T' } },
    outputs: { T: { value: 'T', at: [0.5] } },
  });

  test('readings between the steps give the rate of an exponential', async () => {
    const data = [0, 0.31, 0.77, 1.5, 2].map((t) => ({ t, T: 80 * Math.exp(-0.9 * t), T_sd: 0.5 }));
    const { parameters, standardErrors } = await calibrate(cooling, { data, starts: 1 });
    expect([parameters.rate / 0.9, parameters.start / 80]).toEqual([close(1, 3), close(1, 3)]);
    const sum = (power) => data.reduce((all, { t, T }) => all + t ** power * (T / 0.5) ** 2, 0);
    expect(standardErrors.rate * Math.sqrt(sum(2) - sum(1) ** 2 / sum(0))).toBeCloseTo(1, 2);
  });

  test('a model whose history is wrong, though its end is right, is not believed', async () => {
    const ask = async (points, { tol }) =>
      points.map((point) => {
        const { outputs, history } = solve(cooling, point);
        const T = history.outputs.T.map((value, step) => value + (tol > 0 && step < 50 ? 2 : 0));
        const checkedBy = tol > 0 ? 'mesh' : 'solve';
        return {
          outputs: [outputs.T],
          bars: [0],
          checkedBy,
          warnings: [],
          history: { ...history, outputs: { T } },
        };
      });
    const data = [0.5, 1.5].map((t) => ({ t, start: 80, T: 80 * Math.exp(-0.9 * t), T_sd: 0.1 }));
    const result = await calibrate({ problem: cooling }, { ask, data, starts: 1 });
    expect(result).toMatchObject({ parameters: { rate: close(0.9, 2.5) }, converged: true });
  });

  test.each([
    [{ t: 3, T: 1 }, "row 1: t = 3 is outside the case's time"],
    [{ T: 1, T_sd: 0 }, 'row 1: T_sd must be above 0'],
    [{ T: 1, rat: 1 }, 'unknown column "rat"; did you mean "rate"?'],
    [{ T: 1, rate: 1, start: 20 }, 'none is left to fit'],
    [{ t: 1 }, 'no row has a reading'],
  ])('the row %j is refused', (row, message) =>
    expect(calibrate(cooling, { data: [row] })).rejects.toThrow(message),
  );
});
