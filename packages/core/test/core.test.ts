import { expect, test } from 'vitest';
import { InputError, LIMITS, SolveError, seededRandom } from '../src/index.ts';
import { checkLimit, decodeText, unknownName } from '../src/internal.ts';

test('the two errors are told apart by class and by name', () => {
  expect([new InputError('a').name, new SolveError('a').name]).toEqual(['InputError', 'SolveError']);
  expect(new SolveError('a')).not.toBeInstanceOf(InputError);
});

test('a limit admits its own value and nothing past it', () => {
  expect(() => checkLimit('cells', LIMITS.cells, 'cells')).not.toThrow();
  expect(() => checkLimit('components', 1234, 'all fields')).toThrow(
    'all fields: 1,234 is past the limit of 64 (components)',
  );
  for (const value of [Number.NaN, Infinity])
    expect(() => checkLimit('cells', value, 'cells')).toThrow(InputError);
});

test('an unknown name gets the nearest one, or else a short list', () => {
  expect(unknownName('boundary', 'Inlte', ['wall', 'inlet'])).toBe(
    'unknown boundary "Inlte"; did you mean "inlet"?',
  );
  expect(unknownName('field', 'pressure', ['u', 'v'])).toBe('unknown field "pressure"; choose from u, v');
  expect(unknownName('region', 'steel', [])).toBe('unknown region "steel"; there are none');
  const many = Array.from({ length: 1000 }, (_, k) => `k${k}`);
  expect(unknownName('key', 'x'.repeat(1e5), many).length).toBeLessThan(200);
});

test('random numbers depend on the seed alone, and pairs of them fill the square evenly', () => {
  const draw = (seed, length) => Array.from({ length }, seededRandom(seed));
  expect(draw(7, 5)).toEqual(draw(7, 5));
  expect(new Set([0, 1, 2].flatMap((seed) => draw(seed, 100))).size).toBe(300);
  const random = seededRandom(0);
  const counts = new Array(100).fill(0);
  for (let k = 0; k < 50_000; k++) counts[10 * Math.floor(10 * random()) + Math.floor(10 * random())]++;
  // χ² with 99 degrees of freedom has mean 99 and standard deviation 14.
  const chiSquared = counts.reduce((sum, count) => sum + (count - 500) ** 2 / 500, 0);
  expect(Math.abs(chiSquared - 99)).toBeLessThan(3 * 14);
});

test.each(['', '\ufeff'])('UTF-8 and UTF-16 are decoded, with or without a byte-order mark (%#)', (mark) => {
  const text = 'a: é\nb: σ';
  const wide = () => Buffer.from(mark + text, 'utf16le');
  for (const bytes of [Buffer.from(mark + text), wide(), wide().swap16()])
    expect(decodeText(bytes, 'f')).toBe(text);
});

test('a code page is refused with its line, and an empty file is empty text', () => {
  expect(() => decodeText(Buffer.from('a\nb\né', 'latin1'), 'case.yaml')).toThrow(
    'case.yaml:3: not valid UTF-8',
  );
  expect(decodeText(new Uint8Array(0), 'f')).toBe('');
});
