import { seededRandom } from '@cggl/core';
import { defineProblem } from '@cggl/problems';
import { expect, test } from 'vitest';
import { solve } from '../src/index.ts';
import { expressionsOf, Log, reportsOf, Scheme } from '../src/internal.ts';

const UNEQUAL = [
  [0.01, 3],
  [0.5, 1],
  [0.7, 4],
  [3, 5],
] as const;

const rateAt = (scheme: Scheme, step: number, stored: (step: number) => number): number =>
  scheme.weights(step).reduce((sum, weight, age) => sum + weight * stored(Math.max(0, step - age)), 0);

test.each([1, 2])('unequal steps of order %d differentiate polynomials of that degree', (order) => {
  const scheme = new Scheme(UNEQUAL, order);
  expect([scheme.steps, scheme.timeAt(4), scheme.timeAt(13)]).toEqual([13, 0.5, 3]);
  for (let step = order; step <= scheme.steps; step++)
    expect(rateAt(scheme, step, (k) => (1 + scheme.timeAt(k)) ** order)).toBeCloseTo(
      order * (1 + scheme.timeAt(step)) ** (order - 1),
      10,
    );
});

test.each([1, 2])('the balance rule of order %d sums any rates to the change', (order) => {
  const scheme = new Scheme(UNEQUAL, order);
  const stored = Array.from({ length: scheme.steps + 1 }, seededRandom(order));
  const sum = scheme
    .balanceRule()
    .reduce((total, weight, step) => total + weight * rateAt(scheme, step, (k) => stored[k]), 0);
  expect(sum).toBeCloseTo(stored[scheme.steps] - stored[0], 10);
});

const SLAB = {
  mesh: { box: { from: [0], to: [1], cells: [10] } },
  fields: { T: { degree: 2, initial: 50 } },
  equations: { T: { storage: 'T + T^2 / 100', flux: '-grad(T)' } },
  boundary: { left: { T: { value: 0 } }, right: { T: { flux: '3 * T' } } },
  outputs: {
    held: { integrate: 'T + T^2 / 100' },
    left: { outflow: 'T', over: 'left', time: 'integral' },
    right: { outflow: 'T', over: 'right', time: 'mean' },
    rate: { outflow: 'T', over: 'all' },
    lost: { formula: '2 * rate', time: 'integral' },
  },
};

test.each(['euler', 'bdf2'])('what leaves a slab under %s is what it no longer holds', (scheme) => {
  const { outputs } = solve(defineProblem({ ...SLAB, time: { end: 0.2, steps: 7, scheme } }));
  expect(outputs.left + 0.2 * outputs.right).toBeCloseTo(75 - outputs.held, 5);
  expect(outputs.lost / 2).toBeCloseTo(75 - outputs.held, 5);
});

test('a history is reduced with no mesh set up', () => {
  const expressions = expressionsOf(
    defineProblem({
      ...SLAB,
      time: { end: 2, steps: 4 },
      outputs: { mean: { integrate: 'T', time: 'mean' }, top: { integrate: 'T', time: 'max' } },
    }),
  );
  const log = new Log(expressions, new Float64Array(0));
  for (const t of [0, 0.5, 1, 1.5, 2]) log.push(Float64Array.of(3 * t, t * (2 - t)));
  expect([...reportsOf(expressions).outputs(log)]).toEqual([3, 1]);
});
