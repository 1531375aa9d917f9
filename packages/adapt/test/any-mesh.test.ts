import { outlookOf, predict, predictSteps, sampleParameters, train } from '@cggl/adapt';
import { outputGradient } from '@cggl/dwr';
import { solve } from '@cggl/fem';
import { readModel, writeModel } from '@cggl/io';
import { defineProblem, poisson } from '@cggl/problems';
import { describe, expect, test } from 'vitest';
import { relative } from '../../rom/test/support.ts';

const square = (cells, more = {}) => ({ box: { from: [0, 0], to: [1, 1], cells: [cells, cells] }, ...more });
const isFull = (model, { unknowns }) => unknowns >= model.basis.modes.shape[1];

/** Every answer must be within its bars and its tolerance. Gives the answers. */
function expectTrusted(model, count, tolerances, options = {}) {
  return [...sampleParameters(model.problem, count, 3)].flatMap((point) => {
    const truth = solve(model.problem, point).outputs;
    return tolerances.map((tol) => {
      const answer = predict(model, point, { tol, ...options });
      expect([answer.converged, ...answer.warnings]).toEqual([true]);
      for (const [name, value] of Object.entries(truth)) {
        const error = Math.abs(answer.outputs[name] - value);
        expect(error, name).toBeLessThanOrEqual(tol * Math.abs(value));
        expect(error, name).toBeLessThanOrEqual(answer.errorBars[name] + 1e-8 * Math.abs(value));
      }
      return answer;
    });
  });
}

describe('a hot spot that moves through a block with no refine', async () => {
  const problem = defineProblem({
    mesh: { box: { from: [0, 0, 0], to: [1, 1, 1], cells: [8, 8, 8], shape: 'tetrahedron' } },
    parameters: { c: [0.2, 0.8], power: [5, 40], wall: [0, 1] },
    fields: { T: { degree: 2 } },
    define: { heat: 'power * exp(-((x - c)^2 + (y - c)^2 + (z - 0.5)^2) / 0.04)' },
    equations: { T: { flux: '-(1 + 0.3 * T) * grad(T)', source: 'heat' } },
    boundary: { left: { T: { value: 'wall' } }, right: { T: { flux: '2 * T + T^4' } } },
    outputs: { spot: { integrate: 'T * heat' }, square: { integrate: 'T^2' } },
  });
  const model = readModel(writeModel(await train(problem, { samples: 3 })));
  const mu = { c: 0.3, power: 33, wall: 0.1 };

  test('is answered to its tolerance with no full solve', () => {
    expect(outlookOf(model).route).toBe('relaxation');
    const answers = expectTrusted(model, 5, [1e-2, 1e-5]);
    expect(answers.filter((answer) => isFull(model, answer))).toEqual([]);
  });

  test('so it is by a model that was never rehearsed, and outside the ranges', () => {
    expectTrusted({ ...model, rehearsal: undefined }, 2, [1e-3]);
    const far = { c: 0.05, power: 90, wall: 2 };
    expect(
      relative(predict(model, far, { tol: 1e-3 }).outputs.spot, solve(problem, far).outputs.spot),
    ).toBeLessThan(1e-3);
  });

  test("step 0's estimate is its error within a factor of two, and its split adds up to it", () => {
    const { steps } = predict(model, mu);
    const error = steps[0].outputs.spot - solve(problem, mu).outputs.spot;
    expect(Math.abs(Math.log2(steps[0].estimates.spot / error))).toBeLessThan(1);
    const unsampled = predict(model, mu, { eqp: false, maxSteps: 0 });
    expect(
      relative(
        unsampled.split('spot').patches.reduce((a, b) => a + b),
        unsampled.estimates.spot,
      ),
    ).toBeLessThan(0.01);
  });

  test('the numbers depend on no other query', () => {
    const alone = predict(readModel(writeModel(model)), mu, { tol: 1e-5 });
    let last = alone;
    for (last of predictSteps(model, mu, { tol: 1e-5 })) {
      predict(model, { c: 0.7, power: 6, wall: 1 });
    }
    expect(last.steps.length).toBeGreaterThan(2);
    expect([last.outputs, last.errorBars]).toEqual([alone.outputs, alone.errorBars]);
  });

  test("the gradient is the full solve's, to about the tolerance", () => {
    const truth = outputGradient(problem, mu, solve(problem, mu).values);
    const { gradient } = predict(model, mu, { tol: 1e-3, gradient: true });
    for (const key of Object.keys(mu))
      expect(relative(gradient.spot[key], truth.spot[key])).toBeLessThan(3e-3);
  });

  test('a tolerance of zero ends in the full solve', () => {
    const answer = predict(model, mu, { tol: 0 });
    expect([isFull(model, answer), answer.errorBars.spot]).toEqual([true, 0]);
  });

  test('relax refuses another estimator by name', () => {
    expect(() => predict(model, mu, { strategy: 'relax', estimator: 'exact' })).toThrow(
      'relax takes no other',
    );
  });
});

test('a small inclusion of high contrast is mended by local patches', async () => {
  const problem = defineProblem({
    // On a much smaller mesh the full solve is cheaper than the last digits are, and takes over.
    mesh: square(112, { patches: [8, 8] }),
    parameters: { k: { range: [1e-3, 1e3], scale: 'log' }, c: [0.2, 0.8] },
    fields: { T: { degree: 2 } },
    equations: { T: { flux: '-((x - c)^2 + (y - 0.44)^2 < 0.04^2 ? k : 1) * grad(T)' } },
    boundary: { left: { T: { flux: -1 } }, right: { T: { value: 0 } } },
    outputs: { probe: { value: 'T', at: [0.3, 0.5] } },
  });
  const model = await train(problem, { parameters: [{ k: 1, c: 0.5 }], quadrature: false });
  const mu = { k: 1e3, c: 0.31 };
  const answer = predict(model, mu, { tol: 1e-6, strategy: 'relax' });
  expect(relative(answer.outputs.probe, solve(problem, mu).outputs.probe)).toBeLessThan(1e-6);
  expect(answer.localPatches).toBeGreaterThan(0);
  expect(answer.localPatches).toBeLessThan(8);
  // The patch that holds the inclusion.
  expect(answer.levels[3 * 8 + 2]).toBe(1);
});

const slit = (mesh) => ({
  mesh,
  parameters: { damage: [0, 0.999], place: [0.3, 0.7] },
  fields: { u: { degree: 2 } },
  equations: { u: { flux: '-(abs(x - place) < 0.011 && y > 0.2 ? 1 - damage : 1) * grad(u)' } },
  boundary: { left: { u: { value: 0 } }, right: { u: { flux: -1 } } },
  outputs: { end: { integrate: 'u', over: 'right' } },
});
const threshold = (mesh) => ({
  mesh,
  parameters: { c: [0.3, 0.7], power: [0.8, 2] },
  fields: { u: { degree: 2 } },
  equations: { u: { flux: '-grad(u)', source: 'power / 0.003 * exp(-((x - c)^2 + (y - 0.47)^2) / 0.03^2)' } },
  boundary: { all: { u: { value: 0 } } },
  outputs: { hot: { integrate: 'u > 0.25' }, steep: { integrate: 'dot(grad(u), grad(u)) > 4' } },
});

describe.each([
  ['levels', square(6, { refine: 8 })],
  ['relax', square(48)],
])('the bar of %s', (strategy, mesh) => {
  test('sees a soft layer as thin as one cell', async () => {
    const model = await train(defineProblem(slit(mesh)), {
      parameters: [{ damage: 0, place: 0.5 }],
      quadrature: false,
    });
    for (const mu of [0.9, 0.99, 0.999].map((damage, k) => ({ damage, place: 0.365 + 0.104 * k }))) {
      const error = ({ outputs }) => Math.abs(outputs.end - solve(model.problem, mu).outputs.end);
      for (const step of predict(model, mu, { strategy, tol: 1e-2 }).steps)
        expect(error(step)).toBeLessThanOrEqual(step.errorBars.end + 1e-9);
    }
  });

  test('sees a threshold in an output', async () => {
    const model = await train(defineProblem(threshold(mesh)), { samples: 2, quadrature: false });
    expectTrusted(model, 6, [3e-2], { strategy });
  });
});

test('flow with no refine is relaxed with a frozen factor', async () => {
  const problem = defineProblem({
    mesh: square(20),
    parameters: { Re: [10, 60] },
    fields: { v: { degree: 2, components: 2 }, p: { degree: 1, mean: 0 } },
    equations: { v: { flux: 'p * I - grad(v) / Re', source: '-dot(grad(v), v)' }, p: { source: 'div(v)' } },
    boundary: { all: { v: { value: [0, 0] } }, top: { v: { value: ['4 * x * (1 - x)', 0] } } },
    outputs: { back: { value: 'v[0]', at: [0.5, 0.4] }, push: { value: 'p', at: [0.9, 0.9] } },
  });
  const model = await train(problem, { samples: 2 });
  const answers = expectTrusted(model, 3, [1e-3], { strategy: 'relax' });
  expect(answers.some((answer) => !isFull(model, answer))).toBe(true);
});

test('where the full solve keeps its factor, a query takes it at once', async () => {
  const model = await train(poisson({ refine: 2 }), { samples: 2 });
  const mu = { a: 2, sigma: 1, c1: 1, c2: 6 };
  const { steps, outputs } = predict(model, mu);
  expect([outlookOf(model), steps.length]).toEqual([{ route: 'full', cost: 1 }, 2]);
  expect(outputs).toEqual(solve(model.problem, mu).outputs);
});

test('rounds that converge fast take a smaller factor, which saves rounds and still covers the error', async () => {
  const problem = defineProblem({
    mesh: { box: { from: [0, 0], to: [4, 2], cells: [72, 36], shape: 'triangle' } },
    parameters: { power: [1, 50], cx: [0.4, 3.6], cy: [0.4, 1.6] },
    fields: { T: { degree: 2 } },
    define: { heat: 'power * exp(-((x - cx)^2 + (y - cy)^2) / 0.04)' },
    equations: { T: { flux: '-(1 + 0.2 * T) * grad(T)', source: 'heat' } },
    boundary: { all: { T: { value: 0 } } },
    outputs: { J: { integrate: 'T * heat' } },
  });
  const model = await train(problem, { samples: 4, quadrature: false });
  const { relaxation } = model.rehearsal;
  expect(relaxation.fastSafety).toBeLessThan(relaxation.safety);
  const cautious = {
    ...model,
    rehearsal: { ...model.rehearsal, relaxation: { ...relaxation, fastSafety: undefined } },
  };
  let saved = 0;
  for (const point of sampleParameters(problem, 8, 3)) {
    const [answer, other] = [model, cautious].map((each) => predict(each, point, { strategy: 'relax' }));
    expect(answer.checkedBy).toBe('mesh');
    expect(Math.abs(answer.outputs.J - solve(problem, point).outputs.J)).toBeLessThan(answer.errorBars.J);
    saved += other.steps.length - answer.steps.length;
  }
  expect(saved).toBeGreaterThan(0);
});
