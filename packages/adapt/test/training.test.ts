import { checkModel, learn, predict, sampleParameters, train, trainGreedy } from '@cggl/adapt';
import { solve } from '@cggl/fem';
import { thermalBlock } from '@cggl/problems';
import { computeSnapshots } from '@cggl/rom';
import ndarray from 'ndarray';
import { describe, expect, test } from 'vitest';
import { cavity, heat, relative } from '../../rom/test/support.ts';

describe('samples', () => {
  const problem = thermalBlock({ refine: 1 });

  test('fill each range evenly, on its own scale, and depend on the seed alone', () => {
    const points = [...sampleParameters(problem, 210 * 4, 3)];
    for (const name of ['k1', 'k2', 'k3', 'k4']) {
      const counts = new Array(4).fill(0);
      for (const point of points) counts[Math.floor(2 * (Math.log10(point[name]) + 1))]++;
      for (const count of counts) expect(Math.abs(count - 210)).toBeLessThanOrEqual(4);
    }
    expect([...sampleParameters(problem, 5, 3)]).toEqual(points.slice(0, 5));
    expect([...sampleParameters(problem, 5, 4)]).not.toEqual(points.slice(0, 5));
  });
});

test('snapshots from elsewhere, in another layout, give the same model', async () => {
  const problem = heat({ refine: 2 });
  const parameters = [...sampleParameters(problem, 3)];
  const own = computeSnapshots(problem, parameters);
  const columns = ndarray(new Float64Array(own.size), own.shape.toReversed()).transpose(1, 0);
  for (let row = 0; row < 3; row++)
    for (let k = 0; k < own.shape[1]; k++) columns.set(row, k, own.get(row, k));
  const imported = await train(problem, { parameters, snapshots: columns, quadrature: false });
  expect(imported).toEqual(await train(problem, { samples: 3, quadrature: false }));
});

test('a repeated training point adds no mode, and checkModel knows a model that does not fit', async () => {
  const problem = heat({ refine: 2 });
  const [a, b] = sampleParameters(problem, 2);
  const model = await train(problem, { parameters: [a, b, a] });
  expect(model.basis.modes.shape[0]).toBe(2);
  expect(() => checkModel(model)).not.toThrow();
  expect(() => checkModel({ ...model, problem: heat({ refine: 4 }) })).toThrow('in its modes');
  const swapped = { ...model.quadrature, patches: model.quadrature.patches.toReversed() };
  expect(() => checkModel({ ...model, quadrature: swapped })).toThrow('in its quadrature rules');
});

test('greedy training stops at its tolerance, which then holds at new points', async () => {
  const problem = thermalBlock({ refine: 1 });
  const steps = [];
  const model = await trainGreedy(problem, {
    samples: 20,
    tol: 1e-3,
    candidates: 24,
    proof: false,
    onStep: (step) => steps.push(step),
  });
  expect(steps.length).toBeLessThan(14);
  expect(steps[0].estimate).toBeGreaterThan(0.3);
  expect(steps.at(-1).estimate).toBeLessThan(1e-3);
  expect([...model.training.parameters.data.subarray(4, 8)]).toEqual(Object.values(steps[0].parameters));
  for (const mu of sampleParameters(problem, 5, 77)) {
    const { outputs } = predict(model, mu, { estimate: false });
    expect(relative(outputs.base_temperature, solve(problem, mu).outputs.base_temperature)).toBeLessThan(
      1e-2,
    );
  }
});

describe('learning', () => {
  const adapted = (model, points) =>
    points.map((parameters) => ({ parameters, values: predict(model, parameters, { tol: 1e-4 }).values() }));

  test('adapted solutions save steps, and old snapshots are not forgotten', async () => {
    const problem = cavity();
    const before = await train(problem, { parameters: [{ Re: 5 }] });
    const after = await learn(before, adapted(before, [{ Re: 30 }, { Re: 60 }, { Re: 95 }]));
    checkModel(after);
    expect(predict(before, { Re: 45 }).steps.length).toBeGreaterThan(1);
    for (const Re of [5, 45]) {
      const answer = predict(after, { Re }, { verify: true });
      expect(answer.steps).toHaveLength(1);
      expect(relative(answer.outputs.corner, answer.reference.outputs.corner)).toBeLessThan(1e-2);
    }
  });

  test('equals the POD of all the snapshots until the bound on modes is reached', async () => {
    const problem = heat({ refine: 2 });
    const points = [...sampleParameters(problem, 6)];
    const first = await train(problem, { parameters: points.slice(0, 3), quadrature: false });
    const rest = points
      .slice(3)
      .map((parameters) => ({ parameters, values: solve(problem, parameters).values }));
    const whole = await train(problem, { parameters: points, quadrature: false });
    const learnt = await learn(first, rest);
    expect(learnt.basis.singularValues).toHaveLength(6);
    learnt.basis.singularValues.forEach((value, k) => {
      expect(relative(value, whole.basis.singularValues[k])).toBeLessThan(1e-8);
    });
    expect((await learn(first, rest, { modes: 4 })).basis.modes.shape[0]).toBe(4);
  });
});
