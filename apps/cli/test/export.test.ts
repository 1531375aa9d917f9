import { expect, test } from 'vitest';
import { scratchFolder } from './cli.ts';

const rod = (flux) => `
mesh: { box: { from: [0], to: [1], cells: [8] } }
time: { end: 1, steps: 10 }
parameters: { h: [1, 8] }
fields: { T: { degree: 1 } }
define: { duty: { table: [[0, 0], [0.5, 1]], of: t } }
equations: { T: { storage: T, flux: ${flux}, source: duty } }
boundary: { left: { T: { flux: h * T } } }
outputs: { mean: { integrate: T }, hottest: { max: T } }
`;
const cli = scratchFolder({ 'rod.yaml': rod('-grad(T)'), 'hot.yaml': rod('-(1 + T) * grad(T)') });

test('export writes the linear outputs of a model, and says how far they may be off', () => {
  cli.text('train rod.yaml --tol 1e-3 -j 1 -o rod.cggl');
  const { inputs, outputs, leftOut, errorBars } = cli.json('export rod.cggl --mu h=2 -o plant.mat');
  expect([inputs, outputs, leftOut]).toEqual([['duty'], ['mean'], ['hottest']]);
  expect(errorBars.mean).toBeLessThan(1e-3);
  expect(String(cli.read('plant.mat'))).toMatch(/^MATLAB 5.0 MAT-file/);
});

test.each([
  ['hot.yaml --mu h=2 -o plant.npz', 'the flux of T is not linear in the fields'],
  ['rod.yaml --mu h=2 -o plant.txt', 'is written as .mat or .npz'],
])('export refuses %s', (line, message) => {
  expect(cli.refusal(`export ${line}`)).toContain(message);
});
