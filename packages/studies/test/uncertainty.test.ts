import { sampleParameters, train } from '@cggl/adapt';
import { describe, expect, test } from 'vitest';
import { drawParameters, uncertainty } from '../src/index.ts';
import { formulas, rod } from './support.ts';

const { PI, sin, exp, sqrt } = Math;
const LOGNORMAL = { range: [0.05, 20], distribution: { lognormal: [1, 0.4] } };
/** The share of a normal distribution that lies over 2 standard deviations above its mean. */
const TAIL = 0.022750131948;

test("Ishigami's mean, spread and indices lie within their sampling errors", async () => {
  const { model, ask } = formulas(
    { a: [-PI, PI], b: [-PI, PI], c: [-PI, PI] },
    { J: ({ a, b, c }) => 1e6 + sin(a) + 7 * sin(b) ** 2 + 0.1 * c ** 4 * sin(a), flat: () => 3 },
  );
  const { outputs, queries } = await uncertainty(model, { ask, samples: 8192, sobol: true });
  const [a, b, ac] = [(1 + PI ** 4 / 50) ** 2 / 2, 49 / 8, (0.08 * PI ** 8) / 225];
  const variance = a + b + ac;
  const { mean, sd, samplingErrors, sobol } = outputs.J;
  const pairs = [
    [mean, samplingErrors.mean, 1e6 + 3.5],
    [sd, samplingErrors.sd, sqrt(variance)],
    ...Object.entries({ a: [a, a + ac], b: [b, b], c: [0, ac] }).flatMap(([name, [first, total]]) => [
      [sobol[name].first, sobol[name].firstError, first / variance],
      [sobol[name].total, sobol[name].totalError, total / variance],
    ]),
  ];
  for (const [value, error, truth] of pairs) {
    expect(Math.abs(value - truth)).toBeLessThan(4 * error);
    expect(error).toBeLessThan(0.02);
  }
  expect(outputs.flat).toMatchObject({ mean: 3, sd: 0, sobol: { a: { first: 0, total: 0 } } });
  expect(queries.count).toBe(5 * 8192);
});

test('over many seeds, the sampling errors are as large as the errors', async () => {
  const { model, ask } = formulas({ a: LOGNORMAL, b: LOGNORMAL }, { J: ({ a, b }) => a * b });
  const s = 0.4 * sqrt(2);
  const squares = [0, 0];
  for (let seed = 0; seed < 60; seed++) {
    const { mean, quantiles, samplingErrors } = (await uncertainty(model, { ask, samples: 800, seed }))
      .outputs.J;
    squares[0] += ((mean - exp(s ** 2 / 2)) / samplingErrors.mean) ** 2 / 60;
    squares[1] += ((quantiles['0.95'] - exp(1.6448536 * s)) / samplingErrors.quantiles['0.95']) ** 2 / 60;
  }
  for (const square of squares) expect(Math.abs(Math.log2(sqrt(square)))).toBeLessThan(0.6);
});

describe('a lognormal tail', () => {
  test('comes from a proved model', async () => {
    const model = await train(rod({ k: LOGNORMAL }), { samples: 3 });
    const chances = [`middle > ${exp(0.8)}`, 'middle > 1 && middle < 1e3', 'middle < 0'];
    const result = await uncertainty(model, { samples: 8000, held: { q: 8, b: 0 }, chances });
    for (const [k, truth] of [TAIL, 0.5, 0].entries()) {
      const { value, low, high } = result.chances[k];
      expect(value).toBeCloseTo(truth, 2);
      expect(low <= truth && truth <= high && high - low < 0.03).toBe(true);
    }
    expect(result.chances[2].high).toBeCloseTo(1 - 0.025 ** (1 / 8000), 9);
    expect(result.queries.checkedBy.proof).toBeGreaterThan(7990);
    expect(result.warnings).toEqual([]);
  });

  test('is the same from a rough model, of which only the straddling rows are asked again', async () => {
    const options = { samples: 4000, tol: 0.1, chances: [`J > ${exp(0.8)}`] };
    const [exact, rough] = [0, 1].map((error) => formulas({ a: LOGNORMAL }, { J: ({ a }) => a }, { error }));
    const truth = await uncertainty(exact.model, { ...options, ask: exact.ask });
    const result = await uncertainty(rough.model, { ...options, ask: rough.ask });
    expect(result.chances).toEqual(truth.chances);
    const straddles = ({ point: { a } }) => Math.abs(a * (1 - 0.9 * 0.099) - exp(0.8)) <= 0.099 * a;
    expect(result.askedAgain).toBe(
      rough.asked.filter((query) => query.tol === 0.1 && straddles(query)).length,
    );
    expect(result.askedAgain).toBeGreaterThan(20);
    expect(rough.asked.every((query) => query.tol === 0.1 || straddles(query))).toBe(true);
    expect(result.warnings.join()).toContain('large beside its standard deviation');
  });

  test('stays inside the interval where its rows fail', async () => {
    const { model, ask } = formulas({ a: LOGNORMAL }, { J: ({ a }) => a }, { fails: ({ a }) => a > 2 });
    const { chances, queries, warnings } = await uncertainty(model, { ask, chances: [`J > ${exp(0.8)}`] });
    expect(chances[0]).toMatchObject({ value: 0, low: 0, open: queries.failed });
    expect(chances[0].high).toBeGreaterThan(TAIL);
    expect(warnings.join()).toMatch(/\d+ of 1000 queries failed, as at a=2.*did not converge/);
  });
});

test.each([1, 1.2])(
  'a sampled check whose answers are %s of the truth is audited on the mesh',
  async (factor) => {
    const { model, ask: exact } = formulas({ a: [1, 2] }, { J: ({ a }) => a });
    const ask = async (points, question) =>
      (await exact(points, question)).map((reply) =>
        question.check === 'mesh'
          ? { ...reply, checkedBy: 'mesh' }
          : { ...reply, outputs: [factor * reply.outputs[0]], checkedBy: 'sample' },
      );
    const { outputs, queries, warnings } = await uncertainty(model, { ask });
    expect(outputs.J.mean).toBeCloseTo(1.5, 2);
    expect(queries.checkedBy).toEqual(factor === 1 ? { sample: 1000, mesh: 3 } : { mesh: 1000 });
    expect(warnings.length).toBe(Number(factor > 1));
  },
);

test('a range cuts a distribution off, with a warning where that matters', async () => {
  const normal = (range) => formulas({ a: { range, distribution: { normal: [0, 1] } } }, { J: ({ a }) => a });
  const half = normal([0, 50]);
  const { outputs, warnings } = await uncertainty(half.model, { ask: half.ask, samples: 4000 });
  expect(outputs.J.mean).toBeCloseTo(sqrt(2 / PI), 2);
  expect(warnings).toEqual([expect.stringContaining('cuts off 50 %')]);

  const { model, ask } = normal([-3, 3]);
  expect((await uncertainty(model, { ask, chances: ['J > 1'] })).warnings).toEqual([]);
  const rare = await uncertainty(model, { ask, chances: ['J > 2.8'] });
  expect(rare.warnings).toEqual([expect.stringContaining('widen the range of a')]);
});

test('training points ignore a distribution, and other parameters are drawn as they are for training', () => {
  const plain = rod({ k: { range: LOGNORMAL.range, scale: 'log' } });
  const points = [...sampleParameters(plain, 20, 3)];
  expect([...drawParameters(plain, 20, 3)]).toEqual(points);
  expect([...sampleParameters(rod({ k: { ...LOGNORMAL, scale: 'log' } }), 20, 3)]).toEqual(points);
});

test.each([
  [{ normal: [1, 0] }, 'normal[1]: the standard deviation must be above 0'],
  [{ lognormal: [-1, 1] }, 'lognormal[0]: the median'],
  [{ normal: [2e5, 1e3] }, 'lies outside the range'],
  [{ normal: [1] }, '[mean, sd]'],
  [{ gauss: [1, 1] }, 'unknown key "gauss"'],
  [{}, 'give one of'],
])('the distribution %j is refused', (distribution, message) => {
  expect(() => rod({ k: { range: [1, 2], distribution } })).toThrow(message);
});

test.each([
  ['2 * JJ > 1', 'character 5: unknown output or parameter "JJ"; did you mean "J"?'],
  ['J > x', 'character 5: unknown output or parameter "x"'],
  ['J + 1', 'expected a comparison'],
  ['J == 1', 'character 3: a number with an error bar'],
])('the condition %s is refused before any query', async (condition, message) => {
  const { model, ask, asked } = formulas({ a: [0, 1] }, { J: ({ a }) => a });
  await expect(uncertainty(model, { ask, chances: [condition] })).rejects.toThrow(message);
  expect(asked).toEqual([]);
});
