// A pattern that backtracks, or a loop that rescans, shows only on a long run of one piece of text.
import { readFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import { InputError, seededRandom } from '@cggl/core';
import { readCase, readNpy, readParameterTable, writeNpy } from '@cggl/io';
import { parseParameters } from '@cggl/io/internal';
import { readMesh } from '@cggl/mesh';
import ndarray from 'ndarray';
import { expect, test } from 'vitest';
import { EXACT_CASE } from '../apps/cli/test/cli.ts';
import { parseExpression } from '../packages/expr/src/language/parse.ts';
import { readCurve } from '../packages/io/src/table/curve.ts';

/** A read takes milliseconds, so this stops only a hang. */
const LIMIT_MILLISECONDS = 5000;
/** Just under the longest row of a table. */
const RUN_LENGTH = 95_000;
const TRIALS = 20;
const PIECES = [
  ' ',
  '\t',
  '\n',
  ' \n',
  '1',
  'a',
  '1,',
  '"',
  '(',
  '[',
  '.',
  '$   \n',
  '#',
  '*',
  '<!a> ',
  '?',
  '=',
];

/** `sample` with a long run of one piece put in: a common one, or some characters or lines of its own. */
function stretched(sample: string, random: () => number): string {
  const below = (count: number) => Math.floor(random() * count);
  const kind = below(3);
  const anywhere = random() < 0.3 ? below(Math.min(40, sample.length)) : below(sample.length);
  const at = kind === 2 || random() < 0.3 ? sample.lastIndexOf('\n', anywhere) + 1 : anywhere;
  const lines = sample.slice(at).split('\n', 1 + below(3));
  const piece =
    [PIECES[below(PIECES.length)], sample.slice(at, at + 1 + below(6)), `${lines.join('\n')}\n`][kind] || ' ';
  return sample.slice(0, at) + piece.repeat(RUN_LENGTH / piece.length) + sample.slice(at);
}

/** Unlike a test's timeout, that of a script stops a pattern in the middle of its match. */
function withinLimit(work: () => void): void {
  const global = globalThis as { limitedWork?: () => void };
  global.limitedWork = work;
  try {
    runInThisContext('limitedWork()', { timeout: LIMIT_MILLISECONDS });
  } finally {
    delete global.limitedWork;
  }
}

type Reader = [name: string, sample: string, read: (bytes: Buffer) => unknown];

function meshReader(fixture: string, file = fixture): Reader {
  const sample = readFileSync(
    new URL(`../packages/mesh/test/fixtures/${fixture}`, import.meta.url),
    'latin1',
  );
  return [file, sample, (bytes) => readMesh(bytes, { file })];
}

const MESHES =
  'bend-22.msh bend-41.msh assembly.inp bend-large.bdf bend.mesh bend-text-51.vtk bend-appended.vtu';
const TABLE = '# runs\nsep=;\n"a";b (m);note\n[-];[m];\n1,5;2e3;"one ""two"""\n1.234,5;4;Total\n';
const NAMES = ['a', 'b (m)'];
const array = ndarray(new Float64Array(6), [2, 3]);

const READERS: Reader[] = [
  ...MESHES.split(' ').map((fixture) => meshReader(fixture)),
  meshReader('bend-free.bdf', 'unknown.dat'),
  ['a table', TABLE, (bytes) => readParameterTable(bytes, { file: 'a.csv', names: NAMES })],
  ['a curve', 'T [K],k (W)\n1,2\n3,4.5\n', (bytes) => readCurve(bytes, { file: 'a.csv', names: ['T', 'k'] })],
  ['a case', EXACT_CASE, (bytes) => readCase(bytes, { file: 'a.yaml' })],
  ['an expression', 'a > 1 ? -sin(x)^2 : [1.5e3, b][0] * 2', (bytes) => parseExpression(String(bytes))],
  ['parameters', 'a = 1,5; b=-2e3', (bytes) => parseParameters(String(bytes), ['a', 'b'])],
  ['an array', Buffer.from(writeNpy(array)).toString('latin1'), (bytes) => readNpy(bytes, 'a.npy')],
];

test('keys without end inside braces are refused', () => {
  const text = `mesh: { ${'a: '.repeat(20_000)}}`;
  expect(() => readCase(Buffer.from(text), { file: 'a.yaml' })).toThrow(InputError);
});

test.each(READERS)('%s is read or refused promptly, however it is stretched', (_, sample, read) => {
  expect(read(Buffer.from(sample, 'latin1'))).toBeDefined();
  const random = seededRandom(sample.length);
  for (let trial = 0; trial < TRIALS; trial++) {
    const bytes = Buffer.from(stretched(sample, random), 'latin1');
    withinLimit(() => {
      try {
        read(bytes);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
  }
});
