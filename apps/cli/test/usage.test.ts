import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import { LIMITS } from '@cggl/core';
import { expect, test, vi } from 'vitest';
import { checkWritable, readInput, writeOutput } from '../src/files.ts';
import { nonNegative, wholeNumber } from '../src/options/parsers.ts';
import { Progress } from '../src/progress.ts';
import { BIN, EXACT_CASE, scratchFolder } from './cli.ts';

const { text, run, read, write, path, folder, refusal } = scratchFolder({ 'exact.yaml': EXACT_CASE });

test('--version and --help succeed, and no command is a usage error', () => {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  expect(text('--version')).toBe(`${version}\n`);
  expect(text('predict --help')).toMatch(/--tol.*Examples:/s);
  expect(run('').status).toBe(2);
});

test.each([
  ['solve poison', 'did you mean "poisson"'],
  ['solve exact.yaml --mu a=1', '--mu: no value for parameter b'],
  ['solve exact.yaml --refine 2.5', 'whole number'],
  ['solve exact.yaml --mu a=1,b=1 --plot u.jpg', '.png or .svg'],
  ['solve exact.yaml --refine 9999', '(unknowns)'],
  ['predict exact.yaml', 'not a trained model'],
  ['train exact.yaml --samples 2 --params t.csv -o m.cggl', 'cannot be used with'],
  ['train exact.yaml --samples 1e9 -o m.cggl', 'past the limit'],
  ['train exact.yaml -o missing/m.cggl', 'there is no folder missing'],
  ['train exact.yaml -o exact.yaml', 'it is an input'],
])('%s is refused in one line', (line, message) => {
  expect(refusal(line)).toContain(message);
});

test('control characters in a name never reach the terminal', () => {
  write('evil.yaml', `name: "\\e[2J\\x9b31m\\u202e"${EXACT_CASE}`);
  const [plain, json] = [text('info evil.yaml'), text('info evil.yaml --json')];
  expect(`${plain}${json}${refusal('info \x1b[2J.msh')}`.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(JSON.parse(json).name).toBe('\x1b[2J\x9b31m\u202e');
});

test('a closed pipe is no failure, and files are still written', async () => {
  const child = spawn(process.execPath, [BIN, ...'solve exact.yaml --mu a=1,b=1 --npy u.npy'.split(' ')], {
    cwd: folder,
  });
  child.stdout.destroy();
  const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  expect([errors.join(''), status, existsSync(path('u.npy'))]).toEqual(['', 0, true]);
});

test('a file past its limit is refused unread', () => {
  write('huge.msh', '');
  truncateSync(path('huge.msh'), 2 ** 34);
  expect(() => readInput(path('huge.msh'), 'meshFileBytes')).toThrow(
    LIMITS.meshFileBytes.toLocaleString('en-US'),
  );
  expect(() => readInput(folder, 'meshFileBytes')).toThrow('it is a folder');
});

test('writing replaces a file whole, through a link, and leaves nothing behind', () => {
  write('old.txt', 'old contents');
  symlinkSync('old.txt', path('link.txt'));
  const [names, { ino }] = [readdirSync(folder), statSync(path('old.txt'))];
  expect(() => checkWritable(path('old.txt'), path('link.txt'))).toThrow('two outputs');
  writeOutput(path('link.txt'), 'new');
  expect(read('old.txt').toString()).toBe('new');
  expect(statSync(path('old.txt')).ino).not.toBe(ino);
  expect(readdirSync(folder)).toEqual(names);
});

test('numbers in flags are decimal and finite', () => {
  expect(['1e-3', '.5', '0'].map(nonNegative)).toEqual([1e-3, 0.5, 0]);
  for (const bad of ['', ' ', '0x10', '1,5', '1e999', 'Infinity', '-1', '3%'])
    expect(() => nonNegative(bad)).toThrow('Expected');
  expect(() => wholeNumber(1)('0')).toThrow('from 1');
});

test('off a terminal, an hour of progress is a few lines with the time left', () => {
  let time = 0;
  const lines = [];
  vi.spyOn(performance, 'now').mockImplementation(() => 1000 * time);
  vi.spyOn(process.stderr, 'write').mockImplementation((line) => lines.push(line) > 0);
  const progress = new Progress();
  for (; time <= 3600; time++) progress.update('snapshots', time, 3600);
  vi.restoreAllMocks();
  expect(lines[0]).toBe('snapshots 2/3,600, 60 min left\n');
  expect(lines.length).toBeLessThan(70);
});
