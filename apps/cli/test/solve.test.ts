import { readNpy } from '@cggl/io';
import { builtinCases } from '@cggl/problems';
import { expect, test } from 'vitest';
import { EXACT_CASE, MOVING_CASE, scratchFolder } from './cli.ts';

const { json, text, run, read, write, refusal } = scratchFolder({
  'exact.yaml': EXACT_CASE,
  'moving.yaml': MOVING_CASE,
});

test('solve gives the exact solution, its gradient, and values that match the nodes of info', () => {
  const result = json('solve exact.yaml --mu a=3 --mu b=0.5 --refine 3 --gradient --npy u.npy --vtu u.vtu');
  expect(result.outputs.mean).toBeCloseTo(3 / 6 + 0.5 / 2, 12);
  expect(result.gradient.mean.a).toBeCloseTo(1 / 6, 7);
  expect(result.gradient.mean.b).toBeCloseTo(1 / 2, 7);
  expect(result.unknowns).toBe(25 ** 2);
  expect(read('u.vtu').toString()).toMatch(/NumberOfCells="144".*Name="u".*Name="patch"/s);

  const info = json('info exact.yaml --refine 3 --patches 4x2 --nodes x.npy');
  expect(info).toMatchObject({ kind: 'case', cells: 16, patches: 8, unknowns: 625, boundaries: { left: 1 } });
  const [values, nodes] = ['u.npy', 'x.npy'].map((file) => readNpy(read(file), file));
  expect([values.shape, nodes.shape]).toEqual([[625], [625, 2]]);
  for (let node = 0; node < 625; node++) {
    const x = nodes.get(node, 0);
    expect(values.get(node)).toBeCloseTo(3 * x * (1 - x) + 0.5 * x, 11);
  }
});

test('--estimate is the distance to a mesh twice as fine', () => {
  const coarse = json('solve moving.yaml --mu a=1,c=0.4 --estimate');
  const fine = json('solve moving.yaml --mu a=1,c=0.4 --refine 4');
  expect(coarse.estimates.J / (coarse.outputs.J - fine.outputs.J)).toBeCloseTo(1, 1);
});

test('a value outside its range gets a warning, an answer and a picture', () => {
  const { status, stdout, stderr } = run('solve exact.yaml --mu a=6,b=0 --plot u.png');
  expect([status, stderr]).toEqual([0, 'warning: a = 6 is outside its range [1, 4]\n']);
  expect(stdout).toMatch(/^mean +1$/m);
  expect(read('u.png').subarray(1, 4).toString()).toBe('PNG');
});

test('a built-in problem is listed, and runs as printed or as written with its mesh', () => {
  expect(json('list').problems.map(({ name }) => name)).toEqual([...builtinCases.keys()]);
  const query = '--refine 1 --mu power=20,cx=3.4,cy=1.5,clamp_temperature=0';
  const { outputs } = json(`solve plate ${query}`);
  write('printed.yaml', text('case plate'));
  expect(json(`solve printed.yaml ${query}`).outputs).toEqual(outputs);
  text('case plate -o mine.yaml');
  expect(read('mine.yaml').toString()).toContain('file: mine.msh');
  expect(json(`solve mine.yaml ${query}`).outputs).toEqual(outputs);
  expect(refusal('case plate -o mine.yaml')).toContain('--force');
  expect(json('info mine.msh --plot mesh.svg')).toMatchObject({ kind: 'mesh', dimension: 2 });
  expect(read('mesh.svg').toString()).toContain('channels');
});

test('a singular system exits with 1', () => {
  write('floating.yaml', EXACT_CASE.replace(/^boundary.*$/m, ''));
  expect(refusal('solve floating.yaml --mu a=1,b=0', 1)).toContain('singular');
});
