import { gunzipSync } from 'node:zlib';
import { predict, sampleParameters, train } from '@cggl/adapt';
import { solve } from '@cggl/fem';
import { readCase, writeModel } from '@cggl/io';
import { boxMesh } from '@cggl/mesh';
import { expect, test } from 'vitest';
import { MOVING_CASE } from '../../cli/test/cli.ts';
import { compactModel } from '../src/compact/compact.ts';
import { packModel, rowsOf, unpackModel } from '../src/compact/format.ts';
import { partsOf } from '../src/compact/parts.ts';
import { stepsFor } from '../src/compact/rounding.ts';

/** Its temperatures lie within a few parts in a thousand of 300. */
const PROVED = `
mesh: { box: { from: [0, 0], to: [1, 1], cells: [8, 8], shape: triangle }, refine: 2, patches: [2, 2] }
parameters: { k: [0.2, 5], h: [1, 9] }
fields: { T: { degree: 2 } }
equations: { T: { flux: "-(x + y < 1 ? k : 1) * grad(T)", source: 1 } }
boundary: { left: { T: { flux: h * (T - 300) } } }
outputs: { rise: { integrate: T - 300 } }`;

/** A vector, a field of a lower degree, and a multiplier. */
const STOKES = `
mesh: { box: { from: [0, 0], to: [1, 1], cells: [3, 3] } }
parameters: { a: [1, 2] }
fields: { v: { degree: 2, components: 2 }, p: { degree: 1, mean: 0 } }
equations: { v: { flux: p * I - grad(v), source: "[sin(a * y), x]" }, p: { source: div(v) } }
boundary: { all: { v: { value: [0, 0] } } }
outputs: { J: { integrate: "dot(v, v)" } }`;

/** On a mesh whose top slants. */
const SLIDING = `
mesh: { refine: 4 }
parameters: { a: [1, 2] }
fields: { u: { degree: 2, components: 2 } }
equations: { u: { flux: -grad(u), source: "[sin(a * y), 5 * exp(a * x)]" } }
boundary: { left: { u: { value: [0, 0] } }, top: { u: { normal: 0 } } }
outputs: { lean: { integrate: "u[1]" }, leak: { integrate: "abs(dot(u, n))", over: top } }`;
const square = boxMesh({ from: [0, 0], to: [1, 1], cells: [4, 4] });
const slanted = { ...square, points: square.points.map((x, k, all) => x + (k % 2) * 0.3 * all[k - (k % 2)]) };

const trained = (text, mesh?) =>
  train(readCase(Buffer.from(text), { file: 'case', mesh }), { samples: 3, quadrature: false });
const peakOf = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

test('a small model keeps 22 bits of every mode, and every bit at a tolerance of 0', async () => {
  const model = await trained(STOKES);
  const file = writeModel(model);
  const { data } = unpackModel(gunzipSync(compactModel(file, 1e-3))).basis.modes;
  const whole = model.basis.modes.data;
  expect(peakOf(data.map((value, at) => value - whole[at]))).toBeLessThan(2 ** -22 * peakOf(whole));
  expect(data.every((value, at) => whole[at] !== 0 || value === 0)).toBe(true);
  expect(gunzipSync(compactModel(file, 0)).equals(file)).toBe(true);
});

test.each([
  ['estimated', MOVING_CASE],
  ['proved', PROVED],
])('%s bars hold with modes of six bits', async (_, text) => {
  const model = await trained(text);
  const { problem, basis, proof } = model;
  const modes = [basis.modes.data, proof?.modes ?? []].flatMap((all) => rowsOf(all, basis.modes.shape[1]));
  const coarse = unpackModel(
    packModel(
      model,
      partsOf(problem),
      modes.map((mode) => [peakOf(mode) / 64]),
    ),
  );
  expect(coarse.basis.modes.data).not.toEqual(basis.modes.data);
  for (const point of sampleParameters(problem, 2, 5)) {
    const truth = solve(problem, point).outputs;
    for (const options of [
      { tol: 1e-2 },
      { tol: 1e-9 },
      { tol: 1e-3, strategy: 'relax' },
      { tol: 1e-3, strategy: 'levels' },
    ]) {
      const { outputs, errorBars, converged } = predict(coarse, point, options);
      expect(converged).toBe(true);
      for (const name in truth)
        expect(Math.abs(outputs[name] - truth[name])).toBeLessThan(
          errorBars[name] + 1e-9 * Math.abs(truth[name]),
        );
    }
  }
});

test('a field that varies little on a large value keeps its variation, by more bits', async () => {
  const model = await trained(PROVED);
  const parts = partsOf(model.problem);
  const [loose, tight] = [1e-2, 1e-4].map((tol) => stepsFor(model, parts, tol, 0));
  expect(loose[0][0]).toBeGreaterThan(10 * tight[0][0]);
  const coarse = unpackModel(packModel(model, parts, loose));
  for (const options of [{}, { estimate: false }]) {
    const [values, whole] = [coarse, model].map((own) => predict(own, { k: 2, h: 4 }, options).values());
    const range = Math.max(...whole) - Math.min(...whole);
    expect(peakOf(values.map((value, at) => value - whole[at]))).toBeLessThan(1e-2 * range);
  }
});

test('rounded modes still slide along a slanting wall, so that bars hold', async () => {
  const model = await trained(SLIDING, slanted);
  const { problem, basis } = model;
  const parts = partsOf(problem);
  const steps = rowsOf(basis.modes.data, basis.modes.shape[1]).map((mode) =>
    parts.map(() => peakOf(mode) / 64),
  );
  const coarse = unpackModel(packModel({ ...model, proof: undefined }, parts, steps));
  const truth = solve(problem, { a: 1.4 }).outputs;
  for (const strategy of ['relax', 'levels'] as const) {
    const { outputs, errorBars } = predict(coarse, { a: 1.4 }, { tol: 1e-4, strategy, outputs: ['lean'] });
    expect(Math.abs(outputs.lean - truth.lean)).toBeLessThan(errorBars.lean + 1e-9 * truth.lean);
    expect(predict(coarse, { a: 1.4 }, { estimate: false }).outputs.leak).toBeLessThan(1e-12);
  }
});
