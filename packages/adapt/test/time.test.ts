import { outputGradient } from '@cggl/dwr';
import { relativeError, solve } from '@cggl/fem';
import { readModel, writeModel } from '@cggl/io';
import { defineProblem, laser } from '@cggl/problems';
import { beforeAll, describe, expect, test } from 'vitest';
import { learn, type Model, outlookOf, predict, sampleParameters, train, trainGreedy } from '../src/index.ts';

/** Every bar covers its true error and meets the tolerance, at each step of the query. */
function expectTrusted(model, parameters, options) {
  const truth = solve(model.problem, parameters).outputs;
  const prediction = predict(model, parameters, options);
  for (const { outputs, errorBars } of prediction.steps)
    for (const name of Object.keys(truth))
      expect(Math.abs(outputs[name] - truth[name]), name).toBeLessThanOrEqual(errorBars[name]);
  expect(prediction.converged).toBe(true);
  for (const [name, bar] of Object.entries(prediction.errorBars))
    expect(bar).toBeLessThanOrEqual(Math.max(options.tol * Math.abs(truth[name]), options.atol ?? 0));
  return { prediction, truth };
}

describe('a quenched block, which a few modes fit', () => {
  const problem = defineProblem({
    mesh: { box: { from: [0, 0], to: [1, 1], cells: [12, 12] }, patches: [2, 2] },
    time: { end: 0.5, steps: 24 },
    parameters: { h: [1, 8], start: [2, 4] },
    fields: { T: { degree: 2, initial: 'start' } },
    equations: { T: { storage: 'T + T^2 / 4', flux: '-(1 + T / 2) * grad(T)' } },
    boundary: { left: { T: { value: 'start * exp(-6 * t)' } }, top: { T: { flux: 'h * T' } } },
    outputs: {
      core: { value: 'T', at: [0.7, 0.3] },
      leaving: { outflow: 'T', over: 'left', time: 'integral' },
      steepest: { max: 'grad(T)[0]', over: 'bottom', time: 'max' },
      ratio: { formula: 'core / leaving' },
    },
  });
  let model: Model;
  beforeAll(async () => {
    model = readModel(writeModel(await train(problem, { samples: 4 })));
  });

  test('is answered by its modes, whose estimate is near the true error', () => {
    for (const parameters of sampleParameters(problem, 3, 9)) {
      const { prediction, truth } = expectTrusted(model, parameters, { tol: 1e-2, strategy: 'relax' });
      expect(prediction.unknowns).toBeLessThanOrEqual(24);
      const error = prediction.outputs.core - truth.core;
      expect(Math.abs(prediction.estimates.core - error)).toBeLessThan(0.3 * prediction.errorBars.core);
    }
  });

  test('enriches far from its training, and for a tolerance of zero is the full solve', () => {
    const far = { h: 200, start: 9 };
    const { prediction } = expectTrusted(model, far, { tol: 1e-4, strategy: 'relax' });
    expect(prediction.steps.length).toBeGreaterThan(1);
    expect(predict(model, far, { tol: 1e-4, maxSteps: 0 }).converged).toBe(false);
    expect(predict(model, far, { tol: 0 }).outputs).toEqual(solve(problem, far).outputs);
  });

  test('gives the same numbers whatever came before, with states, history and gradient', () => {
    const at = { h: 3, start: 2.5 };
    const times = [];
    const first = predict(model, at, {
      strategy: 'relax',
      gradient: true,
      onTime: ({ time }) => times.push(time),
    });
    predict(model, { h: 8, start: 4 }, { tol: 1e-5, strategy: 'relax' });
    expect(predict(model, at, { strategy: 'relax' }).outputs).toEqual(first.outputs);
    expect(times).toEqual([...first.history.times]);
    const { values } = solve(problem, at);
    expect(relativeError(problem, first.values(), values)).toBeLessThan(1e-3);
    for (const [output, slopes] of Object.entries(outputGradient(problem, at, values)))
      expect(Math.abs(first.gradient[output].start / slopes.start - 1)).toBeLessThan(1e-2);
    expect(predict(model, at, { estimate: false })).toMatchObject({
      checked: false,
      errorBars: {},
      outputs: first.outputs,
    });
  });

  test('refuses by name what needs a steady problem', async () => {
    const at = { h: 3, start: 3 };
    expect(() => predict(model, at, { strategy: 'paper' })).toThrow('the strategy "paper" does not apply');
    expect(() => predict(model, at, { estimator: 'exact' })).toThrow('the estimator "exact" does not apply');
    await expect(trainGreedy(problem)).rejects.toThrow('greedy training does not apply');
    await expect(learn(model, [])).rejects.toThrow('learning does not apply');
  });
});

test('a travelling source, which no few modes fit, is answered on the base mesh', async () => {
  const { definition } = laser();
  const problem = defineProblem({
    ...definition,
    mesh: { box: { from: [0, 0], to: [4, 2], cells: [16, 8] }, refine: 4 },
    time: { end: 1, steps: 25, scheme: 'euler' },
    define: { heat: definition.define.heat.replace('0.1^2', '0.2^2') },
  });
  const model = await train(problem, { samples: 4 });
  expect(outlookOf(model, { tol: 0.1, atol: 0.1 }).route).not.toBe('full');
  for (const parameters of sampleParameters(problem, 3, 2)) {
    const { prediction } = expectTrusted(model, parameters, { tol: 2e-2, atol: 1e-2, strategy: 'levels' });
    expect(prediction.unknowns).toBe(33 * 17);
  }
});

test('linear steps take the full solve, since checking them costs as much', async () => {
  const problem = defineProblem({
    mesh: { box: { from: [0], to: [1], cells: [20] } },
    time: { end: 1, steps: 20 },
    parameters: { k: [0.1, 1] },
    fields: { T: { degree: 2 } },
    equations: { T: { storage: 'T', flux: '-k * grad(T)' } },
    boundary: { left: { T: { value: 'sin(3 * t)' } } },
    outputs: { T: { integrate: 'T', time: 'mean' } },
  });
  const model = await train(problem, { samples: 3, proof: false });
  const { outputs } = solve(problem, { k: 0.4 });
  expect(predict(model, { k: 0.4 })).toMatchObject({ outputs, errorBars: { T: 0 }, steps: [{}] });
  expectTrusted(model, { k: 0.01 }, { tol: 1e-6, strategy: 'relax' });
  expect(predict(model, { k: 0.4 }, { estimate: false }).outputs.T).toBeCloseTo(outputs.T, 5);
});
