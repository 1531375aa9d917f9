import { existsSync, rmSync } from 'node:fs';
import { readNpy, writeNpy } from '@cggl/io';
import ndarray from 'ndarray';
import { beforeAll, expect, test } from 'vitest';
import { EXACT_CASE, MOVING_CASE, scratchFolder } from './cli.ts';

const { json, text, run, read, write, path, refusal } = scratchFolder({
  'exact.yaml': EXACT_CASE,
  'moving.yaml': MOVING_CASE,
  'train.csv': 'C;A\n0,8;1\n0,6;2\n',
});
const FAR = 'predict moving.cggl --mu a=2,c=0.2';
let trained: { modes: number; training: object[] };

beforeAll(() => {
  trained = json('train moving.yaml --params train.csv -o moving.cggl --save-modes modes.npy');
  // A model needs no other file.
  rmSync(path('moving.yaml'));
});

test('train and info describe the model', () => {
  expect(trained.training).toEqual([
    { a: 1, c: 0.8 },
    { a: 2, c: 0.6 },
  ]);
  expect(readNpy(read('modes.npy'), 'modes.npy').shape).toEqual([2, 33 ** 2]);
  expect(text('info moving.cggl')).toMatch(/patches +4\n.*snapshots +2\nmodes +2\n/s);
});

test('a linear model says that it proves its answers, and another why not', () => {
  expect(text('train exact.yaml --samples 2 --no-eqp -o proved.cggl')).toMatch(/error bars +proved bounds/);
  const { proved, outputs, errorBars } = json('predict proved.cggl --mu a=3,b=0.5');
  expect(proved).toBe(true);
  expect(Math.abs(outputs.mean - 0.75)).toBeLessThanOrEqual(errorBars.mean);
  const [, value, bar] = /^mean +(\S+) +± (\S+)/m.exec(text('predict proved.cggl --mu a=2,b=0 --tol 1e-7'));
  expect(Math.abs(Number(value) - 1 / 3)).toBeLessThanOrEqual(Number(bar));
  expect(trained).toMatchObject({
    proves: false,
    obstacle: 'the source of u mixes c with the position in exp',
  });
});

/** The values of a cell array in a VTU file. */
function cellArray(vtu: string, name: string) {
  const [, type, data] = new RegExp(`type="(\\w+)" Name="${name}"[^>]*>([^<]*)`).exec(vtu);
  const { buffer } = new Uint8Array(Buffer.from(data, 'base64').subarray(8));
  return [...(type === 'Int32' ? new Int32Array(buffer) : new Float64Array(buffer))];
}

test('a query far from training adapts to within its tolerance of solve, and writes its files', () => {
  const answer = json(`${FAR} --tol 2e-2 --strategy bulk --verify --gradient --vtu a.vtu --plot a.svg`);
  const { outputs } = json('solve moving.cggl --mu a=2,c=0.2');
  expect(answer).toMatchObject({ converged: true, checked: true });
  for (const name of ['J', 'mean']) {
    expect(answer.reference.outputs[name] / outputs[name]).toBeCloseTo(1, 10);
    expect(Math.abs(answer.outputs[name] / outputs[name] - 1)).toBeLessThan(2e-2);
  }
  expect(answer.steps[0]).toMatchObject({ localPatches: 0, unknowns: 2 });
  expect(answer.steps[0].estimates.J / (answer.steps[0].outputs.J - outputs.J)).toBeCloseTo(1, 1);
  // J is quadratic in a.
  expect(answer.gradient.J.a / outputs.J).toBeCloseTo(1, 1);

  const vtu = read('a.vtu').toString();
  expect(cellArray(vtu, 'level')).toEqual(cellArray(vtu, 'patch').map((patch) => answer.levels[patch]));
  const total = cellArray(vtu, 'J_estimate').reduce((a, b) => a + b);
  expect(Math.abs(total - answer.estimates.J)).toBeLessThan(1e-3 * outputs.J);
  expect(read('a.svg').toString()).toMatch(/Estimate for J.*Estimate against step/s);
});

test('an answer short of the tolerance exits with 3, and an unchecked one with 0', () => {
  const short = run(`${FAR} --tol 1e-9 --max-steps 1 --strategy paper --no-eqp --output J`);
  expect(short.status).toBe(3);
  expect(short.stdout).toMatch(/^ +1 +1\/4 .*^mean .* unchecked$.*Not converged at step 1/ms);
  expect(short.stderr).toContain('short of the tolerance at --max-steps 1');
  expect(json(`${FAR} --no-estimate`)).toMatchObject({ checked: false, converged: false, estimates: {} });
});

test('--verify exits with 3 on a true error past the tolerance, in a query and in a sweep', () => {
  const refuted = run(`${FAR} --no-estimate --verify --output J`);
  expect([refuted.status, refuted.stderr]).toEqual([
    3,
    expect.stringMatching(/--verify finds J off by \S+$/m),
  ]);
  const sweep = 'sweep moving.cggl --samples 2 --jobs 1 --no-estimate --verify --tol 1e-6 -o refuted.csv';
  for (const line of [sweep, `${sweep} --resume`]) expect(run(line).status).toBe(3);
});

test('snapshots computed elsewhere on the nodes train a model, as rows or as columns', () => {
  text('info exact.yaml --nodes nodes.npy');
  const nodes = readNpy(read('nodes.npy'), 'nodes.npy');
  const [size] = nodes.shape;
  const exact = (a, b) =>
    Array.from({ length: size }, (_, node) => nodes.get(node, 0)).map((x) => a * x * (1 - x) + b * x);
  write('one.csv', 'a,b\n1,0\n');
  write('two.csv', 'a,b\n1,0\n2,1\n');
  write('columns.npy', writeNpy(ndarray([...exact(1, 0), ...exact(2, 1)], [2, size]).transpose(1, 0)));
  text('train exact.yaml --params two.csv --snapshots columns.npy --no-eqp -o exact.cggl');
  expect(json('predict exact.cggl --mu a=3,b=0.5 --no-estimate').outputs.mean).toBeCloseTo(0.75, 10);
  expect(refusal('train exact.yaml --params one.csv --snapshots columns.npy -o no.cggl')).toContain(
    `(1, ${size})`,
  );
  expect(existsSync(path('no.cggl'))).toBe(false);
});

test('saved snapshots and their parameters give the same model again', () => {
  text(
    'train moving.cggl --samples 3 --seed 5 --no-eqp -o a.cggl --save-snapshots s.npy --save-params s.csv',
  );
  text('train moving.cggl --params s.csv --snapshots s.npy --seed 5 --no-eqp -o b.cggl');
  expect(read('b.cggl').equals(read('a.cggl'))).toBe(true);
});

test('a cut-off model and an unknown output are refused', () => {
  write('cut.cggl', read('moving.cggl').subarray(0, 5000));
  expect(refusal('predict cut.cggl --mu a=2,c=0.2')).toContain('cut.cggl: the model file is cut off');
  expect(refusal(`${FAR} --output maen`)).toContain('"mean"');
});
