import { seededRandom } from '@cggl/core';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Graph } from '../src/index.ts';
import { randomGraph } from './support.ts';

describe('building', () => {
  test('equal expressions are one node, and trivial ones none', () => {
    const g = new Graph();
    const [x, y] = [g.input(), g.input()];
    expect(g.multiply(x, y)).toBe(g.multiply(g.negate(y), g.negate(x)));
    expect(g.add(g.negate(y), x)).toBe(g.subtract(x, y));
    expect(g.compare('>', x, y)).toBe(g.compare('<', y, x));
    expect(g.power(x, g.constant(1.5))).toBe(g.multiply(x, g.call('sqrt', x)));
    expect(g.dot([g.zero, g.one], [x, y])).toBe(y);
    expect(g.subtract(x, x)).toBe(g.zero);
    expect(g.select(x, y, y)).toBe(y);
    expect(g.constantValue(g.power(g.constant(2), g.constant(10)))).toBe(1024);
  });

  test('a mark is a leaf for its own derivative, and transparent for others', () => {
    const g = new Graph();
    const x = g.input();
    const [marked, markedZero] = [g.mark(x), g.mark(g.zero)];
    const y = g.multiply(g.add(marked, markedZero), x);
    expect(g.derivative(y, marked)).toBe(x);
    expect(g.derivative(y, markedZero)).toBe(x);
    expect(g.evaluate([g.derivative(y, x)], () => 3)).toEqual([6]);
    expect(g.dependsOn([y], [marked])).toBe(true);
    expect(g.dependsOn([g.derivative(y, marked)], [marked])).toBe(false);
  });

  test('depth does not overflow the stack', () => {
    const g = new Graph();
    const x = g.input();
    const y = g.sum(new Array(50000).fill(x));
    expect(g.evaluate([y, g.derivative(y, x)], () => 2)).toEqual([100000, 50000]);
  });
});

describe('derivatives', () => {
  test('first and second ones of random graphs match differences', () => {
    const property = fc.property(fc.nat(), (seed) => {
      const random = seededRandom(seed);
      const { g, inputs, nodes, pick } = randomGraph(random, 3, 30, true);
      const point = new Map(inputs.map((input) => [input, 4 * random() - 2]));
      const check = (functions, by, tolerance) => {
        const at = (list, step) => g.evaluate(list, (x) => point.get(x) + (x === by ? step : 0));
        const slopes = functions.map((f) => g.derivative(f, by));
        const [above, below] = [at(functions, 1e-5), at(functions, -1e-5)];
        for (const [i, slope] of at(slopes, 0).entries()) {
          const error = Math.abs((above[i] - below[i]) / 2e-5 - slope);
          expect(error).toBeLessThan(tolerance * (1 + Math.abs(slope)));
        }
        return slopes;
      };
      // Slopes of externals are good to about 1e-10, and a difference of them to 1e-10 / 1e-5.
      check(check(nodes, pick(inputs), 1e-6), pick(inputs), 1e-3);
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });

  test('norms and powers are linearised finitely at zero', () => {
    const g = new Graph();
    const [x, y, p] = [g.input(), g.input(), g.input()];
    const squared = g.dot([x, y], [x, y]);
    const slopes = (f, exponent) =>
      g.evaluate([g.derivative(f, x), g.derivative(f, y), g.derivative(f, p)], (input) =>
        input === p ? exponent : 0,
      );
    for (const exponent of [g.constant(0.5), g.constant(0.25), p]) {
      expect(slopes(g.multiply(g.power(squared, exponent), x), 0.3)).toEqual([0, 0, 0]);
    }
    expect(slopes(g.multiply(g.power(squared, p), x), 0)).toEqual([1, 0, 0]);
    expect(slopes(g.power(g.call('abs', x), g.constant(1.5)), 0)).toEqual([0, 0, 0]);
    expect(slopes(g.power(x, p), 1)).toEqual([1, 0, 0]);
    expect(slopes(g.power(x, p), 1.2)).toEqual([0, 0, 0]);
    expect(slopes(g.derivative(g.power(squared, g.constant(1.5)), x), 0)).toEqual([0, 0, 0]);
  });
});

describe('derivatives of externals', () => {
  function slopes(f, at) {
    const g = new Graph();
    const x = g.input();
    const [y] = g.external((args, results) => results.fill(f(args[0])), [x], 1);
    const first = g.derivative(y, x);
    return g.evaluate([first, g.derivative(first, x)], () => at);
  }

  test.each([0, 1e-17, 1e-6, 0.01, 0.2, -3, 40])('suit a function of order 1 at %d', (x) => {
    const [first, second] = slopes(Math.exp, x);
    expect(first / Math.exp(x)).toBeCloseTo(1, 7);
    expect(second / Math.exp(x)).toBeCloseTo(1, 4);
  });

  test('suit a function on a scale of 1e-6', () => {
    const [first, second] = slopes(Math.log, 1e-6);
    expect(first / 1e6).toBeCloseTo(1, 6);
    expect(second / -1e12).toBeCloseTo(1, 3);
    expect(slopes((x) => Math.tanh(x / 1e-6), 0)[0] / 1e6).toBeCloseTo(1, 6);
  });

  test('are one-sided at the edge of the domain', () => {
    expect(slopes((x) => (x < 0 ? Number.NaN : Math.exp(x)), 0)[0]).toBeCloseTo(1, 4);
    expect(slopes((x) => (x > 1 ? Infinity : x * x), 1)[0]).toBeCloseTo(2, 4);
  });

  test('share one difference among the results, and only for arguments that vary', () => {
    const g = new Graph();
    const [x, y] = [g.input(), g.input()];
    let calls = 0;
    const scaled = (args, results) => {
      calls++;
      results.set([args[0] * args[1], 3 * args[0]]);
    };
    const derivatives = g.external(scaled, [x, y], 2).map((f) => g.derivative(f, x));
    expect(g.evaluate(derivatives, () => 2)).toEqual([expect.closeTo(2, 8), expect.closeTo(3, 8)]);
    expect(calls).toBe(2);
  });
});

test('a jump is found only by the inputs that throw its switch', () => {
  const g = new Graph();
  const [x, y] = [g.input(), g.input()];
  for (const term of [g.select(x, y, g.one), g.multiply(y, g.call('floor', x)), g.compare('>', x, g.one)]) {
    expect([g.jumpsWith([term], [x]), g.jumpsWith([term], [y])]).toEqual([true, false]);
  }
});
