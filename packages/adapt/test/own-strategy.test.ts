import { predict, type Strategy, train } from '@cggl/adapt';
import { exactEstimator } from '@cggl/dwr';
import { equationsOf, keptWork, solve } from '@cggl/fem';
import { expect, test } from 'vitest';
import { heat, relative } from '../../rom/test/support.ts';

const mu = { c: 1.7, wall: 1.9, wind: 3 };
const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);

test("a strategy and an estimator from public names alone give the paper's numbers", async () => {
  const model = await train(heat({ refine: 2, nonlinear: false }), { samples: 2 });
  const own: Strategy = {
    begin: (query) => ({
      start: () => query.solveReduced(),
      estimate(stage) {
        const { equations, values, residuals } = stage.iterate();
        const adjoint = equations.jacobian(values).solve(residuals.adjoint[0], true);
        const error = stage.outputs[0] - residuals.outputs[0] + dot(adjoint, residuals.primal);
        const { split } = exactEstimator(query.approximationOf(stage)).mean;
        return { mean: { error, bar: Math.abs(error), split } };
      },
      mark: ({ levels }, { indicators }) => {
        const worst = indicators.indexOf(Math.max(...indicators));
        return levels.with(worst, levels[worst] + 1);
      },
      enrich: (stage, levels) => query.solveWithModes(stage, levels),
    }),
  };
  const options = { outputs: ['mean'], tol: 1e-9, maxSteps: 2 };
  const [mine, paper] = [own, 'paper'].map((strategy) => predict(model, mu, { ...options, strategy }));
  expect([mine.levels, mine.outputs]).toEqual([paper.levels, paper.outputs]);
  expect(relative(mine.estimates.mean, paper.estimates.mean)).toBeLessThan(1e-9);
});

test('the equations vanish at the full solution, and their Jacobian is their slope', () => {
  const problem = heat({ refine: 2 });
  const equations = equationsOf(problem, mu);
  const { values, outputs } = solve(problem, mu);
  const jacobian = equations.jacobian(values);
  expect(Math.max(...jacobian.solve(equations.residuals(values).primal).map(Math.abs))).toBeLessThan(1e-9);
  expect([...equations.outputs(values)]).toEqual(Object.values(outputs));
  const direction = jacobian.solve(values.map((_, k) => Math.sin(k)));
  solve(problem, { ...mu, wind: 0 });
  const back = jacobian.solve(
    equations.residuals(values.map((value, k) => value + 1e-6 * direction[k])).primal,
  );
  expect(relative(dot(back, direction), 1e-6 * dot(direction, direction))).toBeLessThan(1e-3);
});

test('an estimator that is handed an array again, with new values, uses those', () => {
  const problem = heat({ refine: 2 });
  const [first, second] = [0.3, 1].map((wind) => solve(problem, { ...mu, c: 0.2 + wind, wind }));
  const about = (values) => ({
    problem,
    parameters: mu,
    values,
    outputs: second.outputs,
    levels: new Array(8).fill(0),
  });
  const reused = first.values.slice();
  exactEstimator(about(reused));
  reused.set(second.values);
  expect(exactEstimator(about(reused)).mean.error).toBe(
    exactEstimator(about(second.values.slice())).mean.error,
  );
});

test('kept work can be sized and let go of, and is dropped when its problem changes', () => {
  const problem = { ...heat({ refine: 2 }) };
  const kept = keptWork(problem);
  expect(kept.bytes).toBe(0);
  const { outputs, unknowns } = solve(problem, mu);
  expect(kept.bytes).toBeGreaterThan(100 * unknowns);
  kept.dispose();
  expect([kept.bytes, solve(problem, mu).outputs]).toEqual([0, outputs]);
  problem.refine = 1;
  expect(solve(problem, mu).outputs).toEqual(solve(heat({ refine: 1 }), mu).outputs);
});

test('a solve sees a change to any one coordinate of its mesh', () => {
  const [problem, fresh] = [0, 1].map(() => heat({ refine: 1 }));
  const before = solve(problem, mu).outputs;
  for (const { mesh } of [problem, fresh]) mesh.points[21] += 0.01;
  expect(solve(problem, mu).outputs).toEqual(solve(fresh, mu).outputs);
  expect(solve(problem, mu).outputs).not.toEqual(before);
});

test('a Jacobian keeps its own factor while others are made for the same problem', () => {
  const problem = heat({ refine: 2 });
  const { values } = solve(problem, mu);
  const jacobian = equationsOf(problem, mu).jacobian(values);
  const before = jacobian.solve(values);
  solve(problem, { ...mu, wind: 0.5 });
  expect(jacobian.solve(values)).toEqual(before);
});
