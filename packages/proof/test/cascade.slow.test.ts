import { test } from 'vitest';
import { randomCoupled, randomPeaks, randomTransient } from './cascade-cases.ts';
import { expectAllBounded } from './shares.ts';

test.each([
  ['peaks and quadratic outputs', randomPeaks, [4, 5, 6, 7, 8, 9, 10, 11]],
  ['time', randomTransient, [4, 5, 6, 7, 8, 9, 10, 11]],
  ['one-way coupling', randomCoupled, [1, 2]],
])('no error exceeds its bound on more random problems with %s', (_, make, seeds) => {
  expectAllBounded(make, seeds, [1e-3, 1e3, 3]);
});
