import { seededRandom } from '@cggl/core';
import { expect, test } from 'vitest';
import { NonNegativeFit } from '../src/build/nonnegative.ts';

// By Tchakaloff's theorem, n moments are matched by n points or fewer, with positive weights.
test.each([1, 2, 3])('a rule of few points integrates polynomials exactly (seed %i)', (seed) => {
  const random = seededRandom(seed);
  const [moments, count] = [16, 600];
  const points = Array.from({ length: count }, () => 2 * random() - 1);
  const fit = new NonNegativeFit(moments, count, 100);
  fit.columns.set(points.flatMap((x) => Array.from({ length: moments }, (_, n) => x ** n)));
  const exact = Float64Array.from({ length: moments }, (_, n) => (n % 2 === 0 ? 2 / (n + 1) : 0));
  const { columns, weights } = fit.solve(exact, 1e-11);
  expect(columns.length).toBeLessThanOrEqual(moments);
  expect(Math.min(...weights)).toBeGreaterThan(0);
  for (const [n, moment] of exact.entries())
    expect(columns.reduce((sum, column, k) => sum + weights[k] * points[column] ** n, 0)).toBeCloseTo(
      moment,
      10,
    );
});
