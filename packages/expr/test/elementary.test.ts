import { seededRandom } from '@cggl/core';
import { expect, test } from 'vitest';
import { Graph } from '../src/index.ts';
import { FUNCTIONS } from '../src/internal.ts';
import { runPoints } from './support.ts';

const SPECIAL = [0, 5e-324, 1e-310, 1e-20, 0.5, 1, 2, 3, 344, 709.7, 710.3, 711, 1e22, 1.7e308]
  .concat(Infinity, Number.NaN)
  .flatMap((x) => [x, -x]);

function samples(seed) {
  const random = seededRandom(seed);
  return Array.from({ length: 8000 }, (_, i) => {
    const signed = 2 * random() - 1;
    return [
      4 * signed,
      720 * signed,
      signed * 10 ** (20 * random() - 10),
      (i * Math.PI) / 2,
      1 + signed / 50,
    ][i % 5];
  });
}

/** The worst relative error, in units of 2⁻⁵². Results below 1e-149 may have been flushed. */
function worstError(actual, expected) {
  const errors = expected.map((x, i) => {
    if (x === actual[i] || (Number.isNaN(x) && Number.isNaN(actual[i]))) return 0;
    if (actual[i] === 0 && Math.abs(x) < 1e-149) return 0;
    return Math.abs(actual[i] / x - 1) / Number.EPSILON;
  });
  return Math.max(...errors);
}

function compiled(build, ...columns) {
  const g = new Graph();
  const inputs = columns.map(() => g.input());
  return runPoints(g, inputs, columns, [build(g, ...inputs)])[0];
}

const firsts = [...SPECIAL.flatMap((x) => SPECIAL.map(() => x)), ...samples(1)];
const seconds = [...SPECIAL.flatMap(() => SPECIAL), ...samples(2).reverse()];

test.each(Object.keys(FUNCTIONS).filter((name) => name !== 'erf'))('%s matches Math', (name) => {
  const columns = [firsts, seconds].slice(0, FUNCTIONS[name]);
  const actual = compiled((g, ...args) => g.call(name, ...args), ...columns);
  const expected = firsts.map((x, i) => Math[name](x, seconds[i]));
  expect(worstError(actual, expected)).toBeLessThanOrEqual(3);
});

test('powers match Math to 1e-14, for any sign of the base', () => {
  const bases = firsts.map((x) => x + 0);
  const actual = compiled((g, x, p) => g.power(x, p), bases, seconds);
  const expected = bases.map((x, i) => x ** seconds[i]);
  expect(worstError(actual, expected) * Number.EPSILON).toBeLessThan(1e-14);
});

test('erf matches the C library', () => {
  const table = [
    [0, 0.0],
    [1e-9, 1.1283791670955127e-9],
    [-0.3, -0.3286267594591274],
    [1, 0.8427007929497149],
    [2, 0.9953222650189527],
    [2.49, 0.9995707121322661],
    [2.51, 0.9996142945182758],
    [-3.5, -0.9999992569016276],
    [5, 0.9999999999984626],
    [7, 1.0],
  ];
  const actual = compiled(
    (g, x) => g.call('erf', x),
    table.map(([x]) => x),
  );
  expect(
    worstError(
      actual,
      table.map(([, y]) => y),
    ),
  ).toBeLessThanOrEqual(4);
});

test('familiar values are exact, and tiny exponentials are zero', () => {
  const at = (name, ...xs) => compiled((g, x) => g.call(name, x), xs);
  expect(at('exp', 0, -346, -720, -5000)).toEqual([1, 0, 0, 0]);
  expect(at('sin', 0, Math.PI / 2, -Math.PI / 2)).toEqual([0, 1, -1]);
  expect(at('cos', 0, Math.PI, 2 * Math.PI)).toEqual([1, -1, 1]);
  expect(at('log', 1)).toEqual([0]);
  expect(at('tanh', 0, 30)).toEqual([0, 1]);
});
