import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { inputText } from '../src/page/format.ts';
import { readNumber } from '../src/page/number-text.ts';
import { stepAlong, stepRound } from '../src/page/scale.ts';

test.each([
  ['10^-3', 1e-3],
  ['2 × 10⁻³', 2e-3],
  ['2*10**(-3)', 2e-3],
  ['-2^2', -4],
  ['0,001', 1e-3],
  ['1,5', 1.5],
  ['1,5E+3', 1500],
  ['1234,567', 1234.567],
  ['1.500', 1.5],
  [' −,5 ', -0.5],
  ['1/8', 0.125],
  ['0,07 %', 7e-4],
])('%s is read as %s', (text, value) => expect(readNumber(text, true)).toBe(value));

test.each([
  '',
  'abc',
  '1,500',
  '1,000,000',
  '1.000,5',
  '1 1/2',
  '1 5',
  '1/0',
  '1/2/3',
  '1/2*3',
  '0x10',
  '1e',
  '1e999',
  '5%',
  '2mm',
  '1-2',
  '10^2^3',
])('“%s” is refused', (text) => expect(readNumber(text)).toBeTypeOf('string'));

test('every number that the page writes is read back', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(finite, (value) => void expect(readNumber(inputText(value))).toBe(value + 0)),
    { seed: 1, numRuns: 1000 },
  );
});

test('a key steps on the scale of its number', () => {
  const steps = [
    [5e-4, 1],
    [5e-4, -1],
    [4e-4, 1],
    [3e-4, -1],
    [2, 10],
    [0, 1],
    [0, -1],
  ];
  expect(steps.map(([value, count]) => stepRound(value, count, 1e-6))).toEqual([
    1e-3, 2e-4, 5e-4, 2e-4, 20, 1e-6, 0,
  ]);
  const linear = { range: [0, 200] } as const;
  expect([100, 199, 300].map((value) => stepAlong(value, 1, linear))).toEqual([102, 200, 302]);
  expect(stepAlong(1, 10, { range: [1e-5, 1e5], scale: 'log' })).toBe(10);
});
