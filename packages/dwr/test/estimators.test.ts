import { seededRandom } from '@cggl/core';
import { exactEstimator, fastEstimator, meshError, outputGradient } from '@cggl/dwr';
import { solve } from '@cggl/fem';
import { sampleParameters } from '@cggl/fem/internal';
import { defineProblem } from '@cggl/problems';
import { solveGlobalLocal } from '@cggl/rom';
import { describe, expect, test } from 'vitest';
import { cavity, heat, reduced, relative } from '../../rom/test/support.ts';

const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Seeded global-local solutions at random levels, each with its outputs' true errors. */
function* approximations(model, count, choices) {
  const { problem } = model;
  const random = seededRandom(4);
  for (const parameters of sampleParameters(problem, count, 11)) {
    const levels = Array.from(
      { length: Math.max(...problem.patches) + 1 },
      () => choices[Math.floor(choices.length * random())],
    );
    const { outputs, values } = solveGlobalLocal(model, parameters, { levels });
    const full = solve(problem, parameters).outputs;
    const errors = Object.keys(outputs).map((name) => [name, outputs[name] - full[name]]);
    yield { approximation: { problem, parameters, values: values(), levels, outputs }, errors };
  }
}

describe('the exact estimator', () => {
  test('is exact on a linear unsymmetric problem, and its split adds up', () => {
    for (const { approximation, errors } of approximations(
      reduced(heat({ nonlinear: false }), 3),
      6,
      [0, 0, 1, 2, 4],
    )) {
      const estimates = exactEstimator(approximation);
      for (const [name, error] of errors) {
        const { patches, cells } = estimates[name].split();
        for (const total of [estimates[name].error, sum(patches), sum(cells)])
          expect(total).toBeCloseTo(error, 9);
        expect(estimates[name].bar).toBeCloseTo(Math.abs(error), 9);
      }
    }
  });

  test('charges nothing to a patch at the reference level', () => {
    const model = reduced(heat({ nonlinear: false }), 2);
    const [parameters, levels] = [{ c: 1, wall: 1, wind: 1 }, [4, 0, 1, 4, 2, 4, 0, 0]];
    const { outputs, values } = solveGlobalLocal(model, parameters, { levels });
    const { patches } = exactEstimator({
      problem: model.problem,
      parameters,
      levels,
      outputs,
      values: values(),
    }).mean.split();
    expect(Array.from(patches, (share) => share === 0)).toEqual(levels.map((level) => level === 4));
  });
});

describe.each([
  ['exact', exactEstimator],
  ['fast', fastEstimator()],
])('the %s error bar', (_, estimator) => {
  test.each([
    ['nonlinear heat flow', () => reduced(heat(), 2)],
    ['enclosed flow', () => reduced(cavity(), [{ Re: 2 }])],
  ])('covers the true error on %s', (_, build) => {
    const model = build();
    for (const choices of [[0], [0, 1, 2], [1, 2, 4]]) {
      for (const { approximation, errors } of approximations(model, 3, choices)) {
        const estimates = estimator(approximation);
        for (const [name, error] of errors)
          expect(estimates[name].bar).toBeGreaterThanOrEqual(0.999 * Math.abs(error));
      }
    }
  });
});

test("the fast estimate is within a few per cent of a reduced model's error", () => {
  for (const { approximation, errors } of approximations(reduced(heat(), 2), 5, [0])) {
    const estimates = fastEstimator()(approximation);
    for (const [name, error] of errors) expect(relative(estimates[name].error, error)).toBeLessThan(0.05);
  }
});

test('meshError gives most of the distance to an exact solution', () => {
  const problem = defineProblem({
    mesh: { box: { from: [0, 0], to: [1, 1], cells: [3, 3], shape: 'quad' }, refine: 3 },
    fields: { u: { degree: 1 } },
    define: { exact: 'exp(x) * sin(pi * y)' },
    equations: { u: { flux: '-grad(u)', source: '(pi^2 - 1) * exact' } },
    boundary: { all: { u: { value: 'exact' } } },
    outputs: { mean: { integrate: 'u' } },
  });
  const { outputs, values } = solve(problem);
  // Halving the cells of a second-order method removes three quarters of its error.
  expect(meshError(problem, {}, values).mean / (outputs.mean - ((Math.E - 1) * 2) / Math.PI)).toBeCloseTo(
    0.75,
    2,
  );
});

test.each([
  ['nonlinear heat flow', heat({ refine: 2 }), { c: 0.7, wall: 1.2, wind: 2 }],
  ['linear heat flow', heat({ refine: 2, nonlinear: false }), { c: 0.7, wall: 0, wind: 2 }],
  ['enclosed flow', cavity(), { Re: 40 }],
])('gradients match central differences on %s', (_, problem, mu) => {
  const gradient = outputGradient(problem, mu, solve(problem, mu).values);
  for (const parameter of Object.keys(mu)) {
    const [up, down] = [1e-4, -1e-4].map(
      (step) => solve(problem, { ...mu, [parameter]: mu[parameter] + step }).outputs,
    );
    for (const name of Object.keys(up))
      expect(relative(gradient[name][parameter], (up[name] - down[name]) / 2e-4)).toBeLessThan(1e-5);
  }
});

test('the fast error bar holds where one direction hardly conducts', () => {
  const problem = defineProblem({
    mesh: { box: { from: [0, 0], to: [1, 1], cells: [12, 12], shape: 'quad' }, refine: 4, patches: [2, 2] },
    parameters: { c: [0.1, 0.9], weak: { range: [1e-4, 1e-2], scale: 'log' } },
    fields: { u: { degree: 2 } },
    define: { f: 'exp(-((x - c)^2 + (y - c)^2) / 0.05^2)' },
    equations: { u: { flux: ['-grad(u)[0]', '-weak * grad(u)[1]'], source: 'f' } },
    boundary: { all: { u: { value: 0 } } },
    outputs: { J: { integrate: 'u * f' } },
  });
  for (const { approximation, errors } of approximations(reduced(problem, 1, { modes: 0 }), 8, [1]))
    expect(fastEstimator()(approximation).J.bar).toBeGreaterThan(Math.abs(errors[0][1]));
});
