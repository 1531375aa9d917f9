import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import * as fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { JournalReader, JournalWriter, journalFiles } from '../src/resume/journal.ts';
import { readRecord } from '../src/resume/record.ts';
import { workersPay } from '../src/train/snapshots.ts';
import { BIN, MOVING_CASE, scratchFolder } from './cli.ts';
import { FAULT, linesOf, movingTable, rowsOf, start, until } from './sweeps.ts';

const { folder, json, text, run, read, write, path, refusal } = scratchFolder({
  'moving.yaml': MOVING_CASE,
  'other.yaml': MOVING_CASE.replace('0.1^2', '0.2^2'),
  'table.csv': movingTable(40),
  'other.csv': movingTable(40).replace('2.039', '3'),
  'train.csv': movingTable(6),
  'fault.cjs': FAULT,
});
const SWEEP = 'sweep moving.yaml --params table.csv';
const faulty = (env: object) => ({ NODE_OPTIONS: '--require ./fault.cjs', ...env });
let whole: Record<string, string>[];

beforeAll(() => {
  text(`${SWEEP} -o whole.csv --jobs 1`);
  whole = rowsOf(path('whole.csv'));
});

test('after kill -9, rows that finished out of turn are kept, and the table is guarded until it is whole', async () => {
  const { child, ended } = start(folder, `${SWEEP} -o killed.csv --jobs 2`, faulty({ AT: '2' }));
  const ahead = () =>
    existsSync(path('killed.csv.cggl-work'))
      ? journalFiles({
          folder: path('killed.csv.cggl-work'),
          run: readRecord(path('killed.csv.cggl-sweep'))?.run,
        }).flatMap(linesOf)
      : [];
  try {
    await until('the rows behind the one that hangs', () => ahead().length === 39);
    expect(refusal(`${SWEEP} -o killed.csv --resume`)).toContain(`being written by process ${child.pid}`);
  } finally {
    child.kill('SIGKILL');
  }
  await ended;
  const texts = ahead().map((line) => JSON.parse(line).text);
  appendFileSync(path('killed.csv'), '2,0.1,0.00');
  expect(refusal(`${SWEEP} -o killed.csv`)).toMatch(/unfinished, with 0 of 40 rows.*--resume/);
  text(`${SWEEP} -o killed.csv --resume --jobs 1`);
  expect(rowsOf(path('killed.csv'))).toEqual(whole);
  // The same times show that those rows were not solved again.
  for (const kept of texts) expect(read('killed.csv').toString()).toContain(kept);
  expect(existsSync(path('killed.csv.cggl-work'))).toBe(false);
});

test('Ctrl-C stops at once and says how to go on', async () => {
  const { child, ended } = start(folder, `${SWEEP} -o stopped.csv --jobs 1`, faulty({ AT: '2.001' }));
  await until('the first row', () => linesOf(path('stopped.csv')).length === 2);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({
    status: 130,
    stderr: expect.stringMatching(/1 of 40 rows, and --resume/),
  });
  expect(json(`${SWEEP} -o stopped.csv --resume`)).toMatchObject({ rows: 40, resumed: 1, converged: 40 });
  expect(rowsOf(path('stopped.csv'))).toEqual(whole);
});

test('a file that cannot grow is left with whole rows, and resumes', () => {
  const words = [process.execPath, BIN, ...`${SWEEP} -o full.csv --jobs 1`.split(' ')];
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 4; exec "$@"', 'sh', ...words], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/cannot write full.csv: file too large.*--resume/),
  ]);
  expect(read('full.csv').at(-1)).toBe(10);
  text(`${SWEEP} -o full.csv --resume`);
  expect(rowsOf(path('full.csv'))).toEqual(whole);
});

test('a row that kills its worker fails alone', async () => {
  const { ended } = start(folder, `${SWEEP} -o crash.csv --jobs 2`, faulty({ AT: '2.02', FAULT: 'crash' }));
  expect((await ended).status).toBe(1);
  const rows = rowsOf(path('crash.csv'));
  expect(rows[20]).toMatchObject({ a: '2.02', J: '', error: expect.stringMatching(/worker crashed/) });
  expect(rows.toSpliced(20, 1)).toEqual(whole.toSpliced(20, 1));
});

test('--resume leaves a whole table alone, and refuses what would not match', () => {
  const state = () => ['whole.csv', 'whole.csv.cggl-sweep'].map((name) => statSync(path(name)).mtimeMs);
  const before = state();
  expect(text(`${SWEEP} -o whole.csv --resume`)).toMatch(/already complete/);
  expect(refusal('sweep other.yaml --params table.csv -o whole.csv --resume')).toMatch(/another model/);
  expect(refusal('sweep moving.yaml --params other.csv -o whole.csv --resume')).toMatch(/other parameters/);
  expect(refusal(`${SWEEP} --gradient -o whole.csv --resume`)).toMatch(/no --gradient, and now --gradient/);
  expect(state()).toEqual(before);
  write('edited.csv', `${linesOf(path('whole.csv')).toSpliced(5, 1).join('\n')}\n`);
  expect(refusal(`${SWEEP} -o edited.csv --resume`)).toMatch(/missing or damaged/);
  write('edited.csv.cggl-sweep', read('whole.csv.cggl-sweep'));
  expect(refusal(`${SWEEP} -o edited.csv --resume`)).toMatch(/line 6 is not as the sweep wrote it/);
});

test('a missing or refusing sbatch is one clear error', async () => {
  mkdirSync(path('bin'));
  const submit = () => start(folder, `${SWEEP} -o none.csv --executor slurm`, { PATH: path('bin') }).ended;
  expect(await submit()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: cannot run sbatch.*\n$/),
  });
  appendFileSync(path('bin/sbatch'), '#!/bin/sh\necho "sbatch: error: no funds" >&2; exit 1\n', {
    mode: 0o755,
  });
  expect(await submit()).toMatchObject({ status: 2, stderr: 'error: sbatch failed: no funds\n' });
});

test('training goes on from its snapshots to the same model', async () => {
  const line = 'train moving.yaml --params train.csv --no-eqp';
  text(`${line} -o whole.cggl`);
  const { child, ended } = start(
    folder,
    `${line} -o cut.cggl --jobs 1`,
    faulty({ AT: '2.004', ANY_THREAD: '1', ONCE: 'hung' }),
  );
  await until('the fifth snapshot to hang', () => existsSync(path('hung')));
  child.kill('SIGKILL');
  await ended;
  expect(refusal(`${line.replace('moving', 'other')} -o cut.cggl --resume`)).toMatch(/another model or case/);
  expect(json(`${line} -o cut.cggl --resume`).resumed).toBe(4);
  expect(read('cut.cggl').equals(read('whole.cggl'))).toBe(true);
  expect(readdirSync(folder).filter((name) => name.startsWith('cut.cggl.'))).toEqual([]);
});

test('slow snapshots move to workers, and give the same model', async () => {
  write('slow.csv', movingTable(12).replace(/^2[.\d]*/gm, '2.5'));
  const line = 'train moving.yaml --params slow.csv --no-eqp';
  const slow = faulty({ AT: '2.5', FAULT: 'slow', ANY_THREAD: '1', ONCE: 'worked' });
  const { ended } = start(folder, `${line} --jobs 4 -o parallel.cggl`, slow);
  text(`${line} --jobs 1 -o serial.cggl`);
  expect((await ended).status).toBe(0);
  expect(existsSync(path('worked'))).toBe(true);
  expect(read('parallel.cggl').equals(read('serial.cggl'))).toBe(true);
});

test('greedy training prints its decay, and stops at the tolerance', () => {
  const { status, stdout } = run(
    'train other.yaml --greedy 20 --candidates 20 --tol 2e-2 --no-eqp --log a -o greedy.cggl',
  );
  expect(status).toBe(0);
  const decay = [...stdout.matchAll(/^ +\d+ +(\S+) {2}a=/gm)].map(([, estimate]) => Number(estimate));
  expect(stdout).toContain(`Stopped at ${decay.length} snapshots`);
  expect(decay[0]).toBeGreaterThan(0.5);
  expect(decay.at(-1)).toBeLessThanOrEqual(2.1e-2);
});

test('workers start only where they would finish sooner', () => {
  // A kept factor: the first solve is nearly all of the work.
  expect(workersPay(20, 2, [], 0)).toBe(false);
  expect(workersPay(19, 2, [5], 0)).toBe(false);
  expect(workersPay(18, 2, [5, 0.1], 0)).toBe(false);
  expect(workersPay(400, 2, [5, 0.1], 0)).toBe(true);
  expect(workersPay(8, 2, [], 2)).toBe(true);
  expect(workersPay(8, 1, [], 2)).toBe(false);
  expect(workersPay(1, 8, [], 2)).toBe(false);
});

test('the journal gives back every row that any writer of its run finished, in any order, and no other', () => {
  let runs = 0;
  const batches = fc.array(fc.uniqueArray(fc.nat(40), { maxLength: 6 }), { maxLength: 12 });
  fc.assert(
    fc.property(batches, fc.nat(20), (lists, from) => {
      const place = { folder: path(`journal-${runs++}`), run: 'new' };
      mkdirSync(place.folder);
      new JournalWriter({ ...place, run: 'old' }).append(
        [0, 20, 40].map((index) => ({ index, text: 'stale' })),
      );
      const writers = [new JournalWriter(place), new JournalWriter(place)];
      for (const [k, list] of lists.entries())
        writers[k % 2].append(list.toSorted((a, b) => a - b).map((index) => ({ index, text: `é${index}` })));
      writers[0].dropBefore(from);
      for (const file of journalFiles(place)) appendFileSync(file, '{"index":40,"text":"cut');
      const reader = new JournalReader(place, from);
      for (let index = from; index <= 40; index++)
        expect(reader.take(index)?.text).toBe(lists.flat().includes(index) ? `é${index}` : undefined);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('a sweep of a case that commit 66ad151 began goes on', () => {
  const begun = [
    'k1,k2,k3,k4,base_temperature,base_temperature_estimate,converged,unknowns,seconds,error',
    '0.2521440955051141,1.0293390797386484,0.5307521920506251,5.056175492343515,1.22263738422062,0,true,16641,0.5406,',
  ];
  write('old.csv', `${begun.join('\n')}\n`);
  write(
    'old.csv.cggl-sweep',
    `{"source":"e87b1945d00ece2315a5e8b784f6a938","input":"a268e4edcece8279dfb107e04b705d46","count":2,"options":{"--samples":2}}\n`,
  );
  expect(json('sweep thermal-block --samples 2 -o old.csv --resume')).toMatchObject({ rows: 2, resumed: 1 });
  expect(linesOf(path('old.csv')).slice(0, 2)).toEqual(begun);
});
