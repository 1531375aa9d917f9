import { readFileSync } from 'node:fs';
import { predict, train } from '@cggl/adapt';
import { solve } from '@cggl/fem';
import { builtinCases, defineProblem, step } from '@cggl/problems';
import { describe, expect, test } from 'vitest';
import { relative } from '../../rom/test/support.ts';

const report = (...cells) => process.env.FIGURES && console.log(`| ${cells.join(' | ')} |`);

/** Each query lies in a corner of its box. */
test.each([...builtinCases.keys()].filter((name) => !builtinCases.get(name).time))(
  '%s meets its tolerance far from three snapshots',
  async (name) => {
    const problem = defineProblem(builtinCases.get(name));
    const warnings = [];
    const model = await train(problem, { samples: 3, proof: false, warn: (text) => warnings.push(text) });
    const mu = Object.fromEntries(problem.parameters.map(({ name, range }, k) => [name, range[(k + 1) % 2]]));
    const answer = predict(model, mu, { tol: 1e-3 });
    const full = solve(problem, mu);
    const worst = ({ outputs }) =>
      Math.max(...Object.keys(outputs).map((key) => relative(outputs[key], full.outputs[key])));
    report(
      name,
      worst(answer.steps[0]).toExponential(1),
      worst(answer).toExponential(1),
      answer.steps.length - 1,
      answer.unknowns,
      full.unknowns,
    );
    expect([answer.converged, ...warnings, ...answer.warnings]).toEqual([true]);
    expect(worst(answer)).toBeLessThanOrEqual(1e-3);
  },
);

describe('the step, trained at Re 1 and 130 alone', async () => {
  const model = await train(step(), { parameters: [{ Re: 1 }, { Re: 130 }] });

  test.each(['auto', 'bulk', 'paper'])(
    'is within 0.05 at Re 4.805, and 0.035 after one %s step',
    (strategy) => {
      const errors = [0, 1].map(
        (maxSteps) =>
          predict(model, { Re: 4.805 }, { strategy, maxSteps, tol: 1e-9, verify: true }).reference
            .solutionError,
      );
      report(strategy, ...errors);
      expect(errors[0]).toBeLessThanOrEqual(0.05);
      expect(errors[1]).toBeLessThanOrEqual(0.035);
    },
  );

  test("converges at the paper's 50 test values", () => {
    const table = readFileSync(new URL('../../../examples/step-test.csv', import.meta.url), 'utf8');
    const values = table.trim().split('\n').slice(1).map(Number);
    expect(values).toHaveLength(50);
    for (const Re of values) {
      const { outputs, converged, warnings } = predict(model, { Re }, { tol: 1e-3, atol: 1e-3 });
      const truth = solve(model.problem, { Re }).outputs.J;
      expect([converged, ...warnings]).toEqual([true]);
      expect(Math.abs(outputs.J - truth)).toBeLessThanOrEqual(1e-3 * Math.max(1, Math.abs(truth)));
    }
  });
});

test.each(['hex', 'tetrahedron'])('elasticity on a %s mesh adapts with every strategy', async (shape) => {
  const problem = defineProblem({
    mesh: {
      box: { from: [0, 0, 0], to: [0.3, 0.1, 0.1], cells: [6, 2, 2], shape },
      refine: 4,
      patches: [3, 1, 1],
    },
    parameters: { c: [0.05, 0.3] },
    fields: { u: { degree: 1, components: 3 } },
    define: { strain: 'sym(grad(u))', load: [0, '-1e8 * exp(-((x - c) / 0.03)^2)', 0] },
    equations: { u: { flux: '-2.1e11 * (0.77 * strain + 0.58 * trace(strain) * I)' } },
    boundary: { left: { u: { value: [0, 0, 0] } }, top: { u: { flux: '-load' } } },
    outputs: { work: { integrate: 'dot(load, u)', over: 'top' } },
  });
  const model = await train(problem, { parameters: [{ c: 0.3 }, { c: 0.2 }] });
  const truth = solve(problem, { c: 0.06 }).outputs.work;
  expect(model.quadrature.domain.weights.length).toBeLessThan(200);
  for (const strategy of ['auto', 'bulk', 'paper']) {
    const answer = predict(model, { c: 0.06 }, { strategy });
    expect(answer.converged).toBe(true);
    expect(relative(answer.steps[0].outputs.work, truth)).toBeGreaterThan(0.1);
    expect(relative(answer.outputs.work, truth)).toBeLessThan(1e-2);
  }
});
