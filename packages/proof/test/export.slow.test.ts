import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { solve } from '@cggl/fem';
import { writeStateSpace } from '@cggl/io';
import { buildProof, stateSpaceOf } from '@cggl/proof';
import { expect, onTestFinished, test } from 'vitest';
import { heat } from './cases.ts';

const MU = { a: 0.7, b: 0.4 };
const TABLES = {
  duty: [
    [0, 0],
    [0.2, 1],
    [0.6, 1],
    [0.8, 0.3],
  ],
  wall: [
    [0, 2],
    [0.5, 3],
    [1, 1],
  ],
};
const plant = (parts = {}, equation = {}) =>
  heat(
    {
      time: { end: 1, steps: 1000 },
      fields: { T: { degree: 2, initial: '2 + b * x' }, u: { degree: 1, components: 2 } },
      define: { duty: { table: TABLES.duty, of: 't' }, wall: { table: TABLES.wall, of: 't' } },
      equations: {
        T: { storage: '(1 + x) * T', flux: '-a * grad(T)', source: '5 * b * (1.5 - duty) * y', ...equation },
        u: { flux: '-(sym(grad(u)) - (T - 2) * I)' },
      },
      boundary: {
        left: { T: { value: 'wall' }, u: { value: [0, 0] } },
        right: { T: { flux: 'b * (T - 1)' } },
      },
      outputs: {
        mean: { integrate: 'T' },
        top: { max: 'T' },
        growth: { integrate: 'u[0]', over: 'right' },
        loss: { outflow: 'T', over: 'right' },
        rise: { formula: '2 * mean - a' },
        ratio: { formula: 'loss / mean' },
      },
      ...parts,
    },
    { cells: 3 },
  );

const SIMULATION = `
import json, sys, numpy, scipy.io, scipy.signal
folder, tables = sys.argv[1], json.loads(sys.argv[2])
t = numpy.linspace(0, 1, 1001)
def run(data):
    names = lambda key: [str(name) for name in numpy.atleast_1d(data[key])]
    u = numpy.column_stack([t * 0 + 1 if name == '1' else numpy.interp(t, *zip(*tables[name])) for name in names('inputs')])
    y = scipy.signal.lsim([data[key] for key in 'ABCD'], u, t, data['x0'])[1]
    return dict(zip(names('outputs'), y.T.tolist()))
print(json.dumps([run(scipy.io.loadmat(folder + '/plant.mat', squeeze_me=True)), run(numpy.load(folder + '/plant.npz'))]))
`;
const python = ['python3', '/usr/bin/python3'].find(
  (name) => spawnSync(name, ['-c', 'import scipy']).status === 0,
);

test.skipIf(!python)("SciPy reads both files, and its lsim gives the full solve's history", () => {
  const problem = plant();
  const system = stateSpaceOf(problem, MU, { inputs: ['duty', 'wall'], tol: 1e-4 });
  expect([system.inputs, system.outputs]).toEqual([
    ['duty', 'wall', '1'],
    ['mean', 'growth', 'loss', 'rise'],
  ]);
  const folder = mkdtempSync(join(tmpdir(), 'cggl-export-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const format of ['mat', 'npz'])
    writeFileSync(join(folder, `plant.${format}`), writeStateSpace(system, format));
  const [mat, npz] = JSON.parse(
    execFileSync(python, ['-c', SIMULATION, folder, JSON.stringify(TABLES)], { encoding: 'utf8' }),
  );
  const { outputs } = solve(problem, MU).history;
  for (const [k, name] of system.outputs.entries()) {
    expect(system.errorBars[k]).toBeLessThan(1e-3);
    // The steps' own error is largest at the start, which does not meet the flux on the right.
    for (let step = 50; step <= 1000; step += 50) {
      expect(Math.abs(npz[name][step] - outputs[name][step]), `${name} at step ${step}`).toBeLessThan(
        system.errorBars[k] + 2e-5,
      );
      expect(mat[name][step]).toBeCloseTo(npz[name][step], 9);
    }
  }
});

test("an insulated body's export has a pole at zero, and no constant that it does not need", () => {
  const problem = heat({
    time: { end: 1, steps: 10 },
    define: { duty: { table: TABLES.duty, of: 't' } },
    equations: { T: { storage: '2 * T', flux: '-a * grad(T)' } },
    boundary: { left: { T: { flux: '-b * duty' } } },
  });
  const { A, B, C, inputs } = stateSpaceOf(problem, MU, { proof: buildProof(problem).proof });
  expect(inputs).toEqual(['duty']);
  expect(A[0][0]).toBeCloseTo(0, 6);
  expect(C[0][0] * B[0][0]).toBeCloseTo(MU.b / 2, 6);
});

test.each([
  [{}, { flux: '-(a + T) * grad(T)' }, 'cannot be exported: the flux of T is not linear in the fields'],
  [{ time: { end: 1, steps: 5 } }, { source: 'duty^2' }, 'the source of T is not linear in the tables of t'],
  [
    { time: { end: 1, steps: 5 } },
    { source: 'x * sin(t)' },
    'the source of T is not linear in the tables of t',
  ],
  [{ time: { end: 1, steps: 5 }, outputs: { top: { max: 'T' } } }, {}, 'none of its outputs is linear'],
])('an export is refused with the term that prevents it: %#', (parts, equation, message) => {
  expect(() => stateSpaceOf(plant(parts, equation), MU, { tol: 1 })).toThrow(message);
});
