import { spawnSync } from 'node:child_process';
import { closeSync, lstatSync, mkdirSync, openSync, readdirSync, symlinkSync } from 'node:fs';
import { readNpy } from '@cggl/io';
import { expect, test } from 'vitest';
import { checkWritable, writeOutput } from '../src/files.ts';
import { BIN, EXACT_CASE, scratchFolder } from './cli.ts';
import { linesOf } from './sweeps.ts';

const { folder, json, path, read, write } = scratchFolder({
  'exact.yaml': EXACT_CASE,
  'totals.csv': 'run,a,b\nfirst,1,0\nsecond,2,1\nTotal,3,1\n',
});

function shell(line: string) {
  const words = ['-c', `"$@" ${line}`, 'sh', process.execPath, BIN];
  const { status, stderr } = spawnSync('sh', words, { cwd: folder, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  return stderr;
}

test('a sweep to /dev/stdout adds to a log, leaves no file beside it, and warns of totals', () => {
  write('log', 'earlier\n');
  const said = shell('sweep exact.yaml --params totals.csv -j 1 -o /dev/stdout >> log; echo later >> log');
  expect(said).toMatch(/warning: totals.csv:4: the row labelled "Total".*Wrote 3 rows/s);
  const starts = linesOf(path('log')).map((line) => line.split(',')[0]);
  expect(starts).toEqual(['earlier', 'run', 'first', 'second', 'Total', 'later']);
  expect(readdirSync(folder).filter((name) => name.startsWith('log'))).toEqual(['log']);
});

test('training warns of totals too', () => {
  expect(json('train exact.yaml --params totals.csv --no-eqp -o m.cggl').warnings).toContainEqual(
    expect.stringContaining('"Total"'),
  );
});

test('standard output that holds a file holds nothing else', () => {
  expect(shell('solve exact.yaml --mu a=1,b=1 --npy /dev/stdout > u.npy')).toContain('Solved');
  expect(read('u.npy')).toHaveLength(128 + 8 * 17 ** 2);
  expect(readNpy(read('u.npy'), 'u.npy').shape).toEqual([17 ** 2]);
});

test('a descriptor is written where it stands, by any name', () => {
  write('kept', 'a');
  const [open, readOnly] = [openSync(path('kept'), 'a'), openSync(path('kept'), 'r')];
  symlinkSync(`/dev/fd/${open}`, path('to-descriptor'));
  writeOutput(`/dev/fd/${open}`, 'b');
  writeOutput(path('to-descriptor'), 'c');
  expect(read('kept').toString()).toBe('abc');
  expect(() => checkWritable(`/dev/fd/${readOnly}`)).toThrow('bad file descriptor');
  for (const descriptor of [open, readOnly]) closeSync(descriptor);
});

test('links to a file that is not there yet stay links', () => {
  mkdirSync(path('deep/er'), { recursive: true });
  symlinkSync('deep/er', path('short'));
  symlinkSync('../new.txt', path('deep/er/second'));
  symlinkSync('short/second', path('first'));
  expect(() => checkWritable(path('first'), path('deep/new.txt'))).toThrow('two outputs');
  writeOutput(path('first'), 'text');
  expect(read('deep/new.txt').toString()).toBe('text');
  expect(['first', 'short/second'].map((name) => lstatSync(path(name)).isSymbolicLink())).toEqual([
    true,
    true,
  ]);

  symlinkSync('nowhere/x', path('lost'));
  symlinkSync('loop', path('loop'));
  expect(() => checkWritable(path('lost'))).toThrow(/there is no folder .*nowhere/);
  expect(() => checkWritable(path('loop'))).toThrow('too many symbolic links');
});
