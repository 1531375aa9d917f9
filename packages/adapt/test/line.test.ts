import { fieldMesh, solve } from '@cggl/fem';
import { type CaseDefinition, defineProblem } from '@cggl/problems';
import { expect, test } from 'vitest';
import { predict, train } from '../src/index.ts';

/** A fin: u = cosh(m (1 − x)) / cosh(m), which takes in m tanh(m) at its root. */
const fin = (degree: number, refine: number): CaseDefinition => ({
  mesh: { box: { from: [0], to: [1], cells: [4] }, refine },
  parameters: { m: [1, 4] },
  fields: { u: { degree } },
  equations: { u: { flux: '-grad(u)', source: '-m^2 * u' } },
  boundary: { left: { u: { value: 1 } } },
  outputs: { root: { outflow: 'u', over: 'left' }, tip: { integrate: 'u * n[0]', over: 'right' } },
});

test.each([1, 2, 3, 4])('lines of degree %i converge at twice that order', (degree) => {
  const [coarse, fine] = [1, 2].map((refine) => solve(defineProblem(fin(degree, refine)), { m: 3 }).outputs);
  for (const [name, exact] of Object.entries({ root: -3 * Math.tanh(3), tip: 1 / Math.cosh(3) }))
    expect(Math.log2((coarse[name] - exact) / (fine[name] - exact))).toBeCloseTo(2 * degree, 0);
});

test('a wall of two layers has the flux of resistances in series, on either side of its joint', () => {
  const problem = defineProblem({
    mesh: { box: { from: [0], to: [3], cells: [6] }, refine: 3, regions: { brick: 'x < 1', wool: 'x > 1' } },
    fields: { T: { degree: 2 } },
    define: { k: { regions: { brick: 2, wool: 0.5 } } },
    equations: { T: { flux: '-k * grad(T)' } },
    boundary: { left: { T: { value: 11 } }, right: { T: { flux: 'T' } } },
    outputs: { loss: { outflow: 'T', over: 'right' }, joint: { value: 'T', at: [1] }, least: { min: 'T' } },
  });
  const { outputs, values } = solve(problem);
  expect(Object.values(outputs)).toEqual([2, 10, 2].map((value) => expect.closeTo(value, 10)));
  expect(fieldMesh(problem, values).points).toHaveLength(37);
});

test('a model of a nonlinear rod answers within its bar', async () => {
  const problem = defineProblem({
    ...fin(2, 16),
    equations: { u: { flux: '-grad(u)', source: '-m^2 * u^4' } },
  });
  const model = await train(problem, { samples: 2 });
  const { outputs, errorBars, converged } = predict(model, { m: 3.3 }, { tol: 1e-5 });
  expect(converged).toBe(true);
  const { root } = solve(problem, { m: 3.3 }).outputs;
  expect(Math.abs(outputs.root - root)).toBeLessThanOrEqual(errorBars.root + 1e-9);
});
