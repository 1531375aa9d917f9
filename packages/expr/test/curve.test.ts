import { seededRandom } from '@cggl/core';
import { expect, test } from 'vitest';
import { Graph } from '../src/index.ts';
import { Curve, enclosure, Outliner, rewrite } from '../src/internal.ts';
import { interpolate } from '../src/language/table.ts';

function randomCurve(random, rows) {
  let x = -3;
  const points = Float64Array.from({ length: rows }, (_, k) => {
    x += k % 5 === 3 ? 0 : random();
    return x;
  });
  return new Curve(
    'q',
    points,
    points.map(() => random() - 0.5),
  );
}

test('a table that is looked up agrees with its ramps, also at its rows and jumps', () => {
  const random = seededRandom(1);
  for (const rows of [2, 3, 12, 41]) {
    const curve = randomCurve(random, rows);
    const graph = new Graph();
    const x = graph.input();
    const scope = { x: [x], normal: [], parameters: {}, fields: {}, regions: {} };
    const nodes = [interpolate(graph, scope, curve, x), graph.lookUp(curve, x)];
    expect(nodes[0]).not.toBe(nodes[1]);
    const slopes = nodes.map((node) => graph.derivative(node, x));
    for (const at of [...curve.points, ...Array.from({ length: 50 }, () => 25 * random() - 5)]) {
      const [ramps, table, rampSlope, tableSlope] = graph.evaluate([...nodes, ...slopes], () => at);
      expect(table).toBeCloseTo(ramps, 11);
      expect(tableSlope).toBeCloseTo(rampSlope, 9);
    }
  }
});

test("a table's enclosure is the range of its values, in another graph too", () => {
  const random = seededRandom(2);
  const curve = randomCurve(random, 137);
  const [first, second] = [new Graph(), new Graph()];
  const [x, y] = [first.input(), second.input()];
  const [node] = rewrite(first, [first.lookUp(curve, x)], second, new Map([[x, y]]));
  for (let k = 0; k < 200; k++) {
    const [low, high] = [random(), random()].map((share) => 70 * share - 8).sort((a, b) => a - b);
    const inside = curve.values.filter((_, row) => curve.points[row] > low && curve.points[row] < high);
    const values = [curve.at(low), curve.at(high), ...inside];
    expect(enclosure(second, node, () => [low, high])).toEqual([Math.min(...values), Math.max(...values)]);
  }
});

test('an outline stays near a function with a bump and a switch anywhere, however narrow', () => {
  const random = seededRandom(3);
  for (let k = 0; k < 20; k++) {
    const [centre, width, at] = [random(), 10 ** (-1 - 7 * random()), random()];
    const graph = new Graph();
    const t = graph.input();
    const scaled = graph.divide(graph.subtract(t, graph.constant(centre)), graph.constant(width));
    const bump = graph.call('exp', graph.negate(graph.multiply(scaled, scaled)));
    const root = graph.sum([bump, graph.call('sin', t), graph.compare('<', t, graph.constant(at))]);
    const outliner = new Outliner(graph, root, t);
    const { times, values } = outliner.trace({ end: 1, tolerance: 1e-3, leastSize: 0, mostVertices: 2000 });
    expect(times.at(-1)).toBe(1);
    const outline = new Curve('', Float64Array.from(times), Float64Array.from(values));
    const near = Array.from({ length: 40 }, () => centre + 6 * width * (random() - 0.5));
    for (const time of [...near, at * (1 - 1e-14), at * (1 + 1e-14)].filter((each) => each > 0 && each < 1))
      expect(Math.abs(outline.at(time) - outliner.at(time))).toBeLessThan(3e-3);
  }
});
