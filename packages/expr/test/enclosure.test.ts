import { seededRandom } from '@cggl/core';
import { expect, test } from 'vitest';
import { Graph } from '../src/index.ts';
import { ARITHMETIC, asProducts, enclosure, rebuild } from '../src/internal.ts';

const ARITY = { select: 3, negate: 1, mark: 1, min: 2, max: 2, atan2: 2, power: 2 };

test.each(Object.keys(ARITHMETIC))('the enclosure of %s holds its every value', (operation) => {
  const random = seededRandom(7);
  const graph = new Graph();
  const inputs = Array.from({ length: ARITY[operation] ?? ARITHMETIC[operation].length }, () =>
    graph.input(),
  );
  const root = rebuild(graph, operation, inputs);
  for (let round = 0; round < 100; round++) {
    // Halves, so that ends meet each other, zero and whole numbers.
    const half = (most) => Math.floor(random() * 2 * most) / 2;
    const ranges = inputs
      .map(() => [half(8) - 4, half(round % 2 ? 1 : 7)])
      .map(([low, width]) => [low, low + width]);
    const [low, high] = enclosure(graph, root, (input) => ranges[inputs.indexOf(input)]);
    const values = Array.from({ length: 20 }, (_, k) =>
      ARITHMETIC[operation](...ranges.map(([a, b]) => a + (b - a) * (k % 2 ? random() : half(1.5)))),
    );
    expect(
      values.filter((value) => value < low - 1e-12 || value > high + 1e-12),
      `${ranges}`,
    ).toEqual([]);
  }
});

test('an enclosure is sharp where each input stands once', () => {
  const graph = new Graph();
  const [a, b] = [graph.input(), graph.input()];
  const root = graph.divide(graph.multiply(a, a), b);
  expect(enclosure(graph, root, (input) => (input === a ? [-1, 2] : [2, 4]))).toEqual([0, 2]);
});

test('products part the chosen inputs from the others, where they can be parted', () => {
  const graph = new Graph();
  const [a, x] = [graph.input(), graph.input()];
  const shifted = graph.divide(graph.subtract(x, a), graph.multiply(a, graph.call('exp', x)));
  const root = graph.select(graph.compare('<', a, graph.one), shifted, graph.select(x, a, x));
  const products = asProducts(graph, root, [a]);
  expect(
    products.some(([factor, rest]) => graph.dependsOn([factor], [x]) || graph.dependsOn([rest], [a])),
  ).toBe(false);
  const sum = graph.sum(products.map(([factor, rest]) => graph.multiply(factor, rest)));
  for (const value of [0.5, 2]) {
    const [whole, parted] = graph.evaluate([root, sum], (input) => (input === a ? value : 0.3));
    expect(parted).toBeCloseTo(whole, 14);
  }
  expect(asProducts(graph, graph.call('sin', graph.add(x, a)), [a])).toBeUndefined();
});
