import { seededRandom } from '@cggl/core';
import { expect, test } from 'vitest';
import { randomCoupled, randomPeaks, randomTransient } from './cascade-cases.ts';
import { heat } from './cases.ts';
import { expectAllBounded, proverOf } from './shares.ts';

test.each([
  ['peaks and quadratic outputs', randomPeaks, [4, 5, 6, 7, 8, 9]],
  ['time', randomTransient, [4, 5, 6, 7, 8, 9]],
  ['one-way coupling', randomCoupled, [1, 2]],
])('no error exceeds its bound on more random problems with %s', (_, make, seeds) => {
  expectAllBounded(make, seeds, [1e-3, 1e3, 3]);
});

test('a fin with five coefficients over two decades each is proved at 99.9 % of its points', () => {
  const wide = (low) => ({ range: [low, 100 * low], scale: 'log' });
  const problem = heat(
    {
      parameters: { a: wide(0.1), b: wide(0.1), c: wide(0.1), d: wide(0.1), Bi: wide(0.1) },
      flux: '-(x < 0.125 ? 1 : y < 0.25 ? a : y < 0.5 ? b : y < 0.75 ? c : d) * grad(T)',
      source: 'x < 0.125 ? 0 : -Bi * T',
      boundary: { left: { T: { flux: 'y < 0.25 ? -1 : 0' } }, right: { T: { flux: 'Bi * T' } } },
      outputs: { root: { integrate: 'T', over: 'left' }, tip: { value: 'T', at: [0.9, 0.9] } },
    },
    { cells: 24 },
  );
  const prover = proverOf(problem, { tol: 1e-3 / 3 });
  const random = seededRandom(7);
  const missed = Array.from({ length: 3000 }, () =>
    prover.answer(new Float64Array(5).map(() => 0.1 * 100 ** random())),
  ).filter(({ outputs, bounds }) => bounds.some((bound, k) => bound > 1e-3 * outputs[k]));
  expect(missed.length).toBeLessThanOrEqual(3);
});
