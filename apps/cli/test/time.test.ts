import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXACT_CASE, scratchFolder } from './cli.ts';

/** u = a t everywhere, unless the source has no value. */
const RAMP = `
mesh: { box: { from: [0, 0], to: [1, 1], cells: [3, 3] }, refine: 2 }
time: { end: 1, steps: 4 }
parameters: { a: [1, 4], stop: [2, 3] }
fields: { u: { degree: 1 } }
equations: { u: { storage: u, flux: -(1 + u^2) * grad(u), source: a + 0 * x + 1e-30 * sqrt(stop - t) } }
outputs: { last: { integrate: u }, t: { integrate: u, time: integral } }
`;
/** The energy is a times the integral of the duty. */
const DUTY = `
mesh: { box: { from: [0], to: [1], cells: [4] } }
time: { end: 1 }
parameters: { a: [1, 2] }
fields: { u: { degree: 1, initial: 0 } }
define: { duty: { table: [[0, 1], [0.25, 1], [0.25, 0]], of: t }, k: { table: [[0, 1], [1, 2]], of: x } }
equations: { u: { storage: u, flux: -k * grad(u), source: a * duty } }
outputs: { energy: { integrate: u } }
`;
const { json, run, text, read, refusal, path } = scratchFolder({
  'duty.yaml': DUTY,
  'long.csv': 'Time (s),Power\n0,1\n1,1\n1,3\n3,3\n',
  'a.csv': 'a\n1\n1.5\n2\n',
  'ramp.yaml': RAMP,
  'exact.yaml': EXACT_CASE,
});
const table = (file) =>
  read(file)
    .toString()
    .trim()
    .split('\n')
    .map((line) => line.split(','));
const frames = (file) =>
  [
    ...read(file)
      .toString()
      .matchAll(/timestep="(.*?)".*file="(.*?)"/g),
  ].map((found) => found.slice(1));

test('solve writes a history, a series and a picture, and gives both errors and the gradient', () => {
  const result = json(
    'solve ramp.yaml --mu a=2,stop=2 --estimate --gradient --history h.csv --vtu r&d.pvd --plot p.svg',
  );
  expect(result).toMatchObject({
    outputs: { last: expect.closeTo(2, 7), t: expect.closeTo(1, 7) },
    estimates: { last: expect.closeTo(0, 7) },
    timeEstimates: { last: expect.closeTo(0, 7) },
    gradient: { t: { a: expect.closeTo(0.5, 5) } },
  });
  const [header, ...rows] = table('h.csv');
  expect(header).toEqual(['t_', 'last', 't']);
  expect(rows.map((row) => row.map(Number))).toEqual(
    [0, 0.25, 0.5, 0.75, 1].map((t) => [t, expect.closeTo(2 * t, 7), expect.closeTo(2 * t, 7)]),
  );
  expect(frames('r&d.pvd')[3]).toEqual(['0.75', 'r&#38;d_0003.vtu']);
  expect(read('r&d_0004.vtu').toString()).toMatch(/NumberOfCells="36".*Name="u"/s);
  expect(read('p.svg').toString()).toContain('last against time');
});

test('a failed step names its time, and leaves what came before', () => {
  const { status, stderr } = run('solve ramp.yaml --mu a=2,stop=0.6 --history f.csv --vtu f.pvd');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^error: at t = 0.75, step 3 of 4: .*not finite.*what came before is in f.csv and f.pvd\n$/,
  );
  expect([table('f.csv').length, frames('f.pvd').length]).toEqual([4, 3]);
});

test('a model predicts and sweeps, and flags for steady problems are refused by name', () => {
  text('train ramp.yaml --samples 2 -o ramp.cggl');
  expect(json('info ramp.cggl')).toMatchObject({
    time: { end: 1, steps: 4, scheme: 'bdf2' },
    snapshots: 2,
    proves: false,
  });
  const answer = json(
    'predict ramp.cggl --mu a=3,stop=2 --strategy levels --history p.csv --vtu p.pvd --plot p.svg',
  );
  expect(answer).toMatchObject({ converged: true, outputs: { last: expect.closeTo(3, 5) } });
  expect([table('p.csv').length, frames('p.pvd').length]).toEqual([6, 5]);
  expect(json('sweep ramp.cggl --samples 3 -o s.csv --jobs 1')).toMatchObject({ converged: 3 });
  expect(refusal('train ramp.yaml --greedy 3 -o g.cggl')).toContain(
    '--greedy does not apply to a problem in time',
  );
  expect(refusal('sweep ramp.cggl --samples 3 -o l.csv --strategy paper')).toContain(
    '--strategy paper does not apply',
  );
  expect(refusal('solve exact.yaml --mu a=1,b=0 --history e.csv')).toContain(
    '--history needs a problem in time',
  );
  expect(refusal('solve exact.yaml --mu a=1,b=0 --vtu e.pvd')).toContain(
    '.pvd series needs a problem in time',
  );
});

test('another table and another end reach solve, predict and sweep', () => {
  json('train duty.yaml --samples 2 -o duty.cggl --jobs 1');
  const other = '--table duty=long.csv --end 3';
  for (const command of ['solve duty.yaml', 'predict duty.cggl'])
    expect(json(`${command} --mu a=2 ${other}`).outputs.energy).toBeCloseTo(2 * 7, 6);
  for (const source of ['duty.yaml', 'duty.cggl']) {
    json(`sweep ${source} --params a.csv ${other} -o long-${source}.csv --jobs 1`);
    const energies = table(`long-${source}.csv`).map((row) => Number(row[1]));
    expect(energies.slice(1)).toEqual([1, 1.5, 2].map((a) => expect.closeTo(7 * a, 6)));
  }
  expect(json('predict duty.cggl --mu a=2 --steps 3').warnings).toEqual([
    expect.stringMatching(/steps miss/),
  ]);
  expect(run('solve duty.yaml --mu a=2 --table duty=long.csv').stderr).toMatch(/goes on to t = 3.*--end/);
  expect(refusal('solve duty.yaml --mu a=2 --table k=long.csv')).toMatch(/k is not a table of t/);
});

test("a sweep's histories lie in one table, which is cut back to the finished rows on resuming", () => {
  const sweep = 'sweep duty.yaml --params a.csv -o rows.csv --history all.csv --jobs 1';
  json(`${sweep} --plot bundle.svg`);
  const [whole, rows] = ['all.csv', 'rows.csv'].map((file) => read(file).toString());
  const [header, ...lines] = table('all.csv');
  expect(header).toEqual(['row', 't', 'energy']);
  expect(lines.filter(([, t]) => t === '0.25').map((line) => line.map(Number))).toEqual(
    [1, 1.5, 2].map((a, k) => [k + 1, 0.25, expect.closeTo(a / 4, 7)]),
  );
  expect(read('bundle.svg').toString()).toContain('energy against time, 3 rows');

  const killed = (histories) => {
    writeFileSync(path('rows.csv'), `${rows.split('\n').slice(0, 2).join('\n')}\n`);
    writeFileSync(path('all.csv'), histories);
  };
  killed(whole.slice(0, whole.indexOf('\n3,') + 5));
  expect(json(`${sweep} --resume`).resumed).toBe(1);
  expect(read('all.csv').toString()).toBe(whole);
  killed(whole.slice(0, whole.indexOf('\n1,0.25')));
  expect(refusal(`${sweep} --resume`)).toMatch(/lacks the history of row 1/);
});
