// The page's worker, on models as the page stores them: each kind of check must still answer, and be right.
import { predict, train } from '@cggl/adapt';
import { solve } from '@cggl/fem';
import { readCase } from '@cggl/io';
import { expect, test } from 'vitest';
import { packModel, unpackModel } from '../src/compact/format.ts';
import { partsOf } from '../src/compact/parts.ts';
import { stepsFor } from '../src/compact/rounding.ts';
import { solverCalls } from '../src/worker/solver.ts';

const plate = (conductivity, outputs, time = '') => `
mesh: { box: { from: [0, 0], to: [1, 1], cells: [10, 10] } }
${time}
parameters: { k: [1, 3], h: [1, 4] }
fields: { T: { degree: 2 } }
equations: { T: { storage: T, flux: "-${conductivity} * grad(T)", source: 5 * x } }
boundary: { left: { T: { value: 1 } }, top: { T: { flux: h * T } } }
outputs: { ${outputs} }`;
const [MEAN, PEAK, TIME] = ['mean: { integrate: T }', 'peak: { max: T }', 'time: { end: 1, steps: 8 }'];

test.each([
  ['steady and linear', 'proof', plate('k', MEAN)],
  ['linear, with a peak', 'proof', plate('k', PEAK)],
  ['linear, in time', 'proof', plate('k', PEAK, TIME)],
  ['nonlinear, with a peak', 'sample', plate('(k + T)', PEAK)],
  ['nonlinear, in time', 'sample', plate('(k + T)', MEAN, TIME)],
])('%s: the %s follows a slider from rounded modes', async (_, by, text) => {
  const model = await train(readCase(Buffer.from(text), { file: 'case' }), { tol: 1e-3 });
  const parts = partsOf(model.problem);
  const calls = solverCalls(unpackModel(packModel(model, parts, stepsFor(model, parts, 1e-3, 0))));
  const query = { parameters: [1.7, 2.9], tol: 1e-3, atol: 0, strategy: 'auto' } as const;
  const point = { k: 1.7, h: 2.9 };
  const truth = solve(model.problem, point);
  const [exact] = Object.values(truth.outputs);

  for (const step of [calls.quick(query), calls.firstStep(query)]) {
    expect(step.check).toMatchObject({ by, converged: true });
    expect(step.outputs).toEqual(Object.values(predict(model, point, { tol: 1e-3 }).outputs));
    expect(Math.abs(step.outputs[0] - exact)).toBeLessThanOrEqual(step.check.errorBars[0]);
    expect(Math.max(...step.values.map((value, at) => Math.abs(value - truth.values[at])))).toBeLessThan(
      5e-3,
    );
    expect(step.frames?.length).toBe(model.problem.time?.steps);
  }
  // A tolerance that the check cannot meet, or a page that refuses it, gets no checked quick answer.
  expect(calls.quick({ ...query, tol: 1e-16 }).check).toBeUndefined();
  if (by === 'proof') return;
  expect(calls.quick({ ...query, check: 'mesh' }).check).toBeUndefined();
  let last = calls.firstStep({ ...query, check: 'mesh' });
  while (!last.check.converged) last = calls.nextStep();
  expect(['mesh', 'solve']).toContain(last.check.by);
  expect(Math.abs(last.outputs[0] - exact)).toBeLessThanOrEqual(last.check.errorBars[0] + 1e-9);
});
