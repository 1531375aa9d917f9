import { seededRandom } from '@cggl/core';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Graph } from '../src/index.ts';
import { compileKernel } from '../src/internal.ts';
import { randomGraph, runPoints } from './support.ts';

const VARIATIONS = ['uniform', 'row', 'column', 'point'];

test('kernels of random graphs agree with the interpreter, and write nowhere else', () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const data = new Float64Array(memory.buffer);
  const [stride, block] = [6, 25];
  const sizes = [fc.integer({ min: 1, max: 4 }), fc.integer({ min: 0, max: stride })];
  const property = fc.property(fc.nat(), ...sizes, (seed, rows, columns) => {
    const random = seededRandom(seed);
    const { g, inputs, nodes, pick } = randomGraph(random, 5, 50, true);
    const bindings = inputs.map((scalar, k) => ({ scalar, address: k * block, varies: pick(VARIATIONS) }));
    const outputs = Array.from({ length: 12 }, (_, k) => ({
      scalar: pick(nodes),
      address: (5 + k) * block,
      sum: random() < 0.4,
    }));
    for (let i = 0; i < 18 * block; i++) data[i] = 4 * random() - 2;
    const expected = data.slice(0, 18 * block);
    const padded = columns + (columns % 2);
    for (let column = 0; column < padded; column++) {
      for (let row = 0; row < rows; row++) {
        const offsets = { uniform: 0, row, column, point: row * stride + column };
        const values = g.evaluate(
          outputs.map((output) => output.scalar),
          (input) => {
            const { address, varies } = bindings[inputs.indexOf(input)];
            return column < columns ? data[address + offsets[varies]] : Number.NaN;
          },
        );
        for (const [k, { address, sum }] of outputs.entries()) {
          const at = address + (sum ? column : offsets.point);
          expected[at] = values[k] + (sum && row > 0 ? expected[at] : 0);
          if (column === columns) expected[at] = Number.NaN;
        }
      }
    }
    compileKernel(g, { memory, rows, stride, inputs: bindings, outputs })(columns);
    const wrong = [...expected].findIndex((x, i) => !Number.isNaN(x) && !(Math.abs(data[i] - x) < 1e-12));
    expect(wrong).toBe(-1);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('externals run once for each distinct point, and never on padding', () => {
  const g = new Graph();
  const inputs = VARIATIONS.map((varies) => ({ scalar: g.input(), address: 0, varies }));
  const seen = { uniform: [], row: [], column: [], point: [] };
  const outputs = inputs.map(({ scalar, varies }, k) => ({
    scalar: g.external((args) => seen[varies].push(args[0]), [scalar], 1)[0],
    address: 8 * (k + 1),
  }));
  const memory = new WebAssembly.Memory({ initial: 1 });
  new Float64Array(memory.buffer).set([0, 1, 2, 3, 4, 5, 6, 7]);
  compileKernel(g, { memory, rows: 2, stride: 4, inputs, outputs })(3);
  expect(seen.uniform).toEqual([0]);
  expect(seen.column).toEqual([0, 1, 2]);
  expect(seen.point.sort()).toEqual([0, 1, 2, 4, 5, 6]);
});

test('an external may throw, or run another kernel', () => {
  const g = new Graph();
  const x = g.input();
  const failure = new RangeError('outside the table');
  const nested = (args, results) => {
    if (args[0] < 0) throw failure;
    results[0] = runPoints(g, [x], [[args[0]]], [g.call('cbrt', x)])[0][0];
  };
  const y = g.call('log10', g.external(nested, [x], 1)[0]);
  expect(() => runPoints(g, [x], [[1, -1]], [y])).toThrow(failure);
  expect(runPoints(g, [x], [[1e3, 1e6, 1e9]], [y])).toEqual([[1, 2, 3]]);
});

test('a NaN in the branch not taken reaches neither the value nor the derivative', () => {
  const g = new Graph();
  const x = g.input();
  const y = g.select(g.compare('>', x, g.zero), g.call('sqrt', x), x);
  expect(runPoints(g, [x], [[-4, 4]], [y, g.derivative(y, x)])).toEqual([
    [-4, 2],
    [1, 0.25],
  ]);
});

test('a quotient that decides a jump is exact', () => {
  const g = new Graph();
  const x = g.input();
  const ratio = g.divide(x, g.constant(49));
  const jumps = [g.call('floor', ratio), g.compare('>=', ratio, g.one)];
  expect(runPoints(g, [x], [[49]], jumps)).toEqual([[1], [1]]);
});

test('a graph with more live values than an engine has locals compiles', () => {
  const g = new Graph();
  const x = g.input();
  const count = 51000;
  const terms = [x];
  while (terms.length < count) terms.push(g.add(terms.at(-1), g.one));
  const [forward, backward] = runPoints(g, [x], [[1, 2]], [g.sum(terms), g.sum(terms.toReversed())]);
  expect(forward).toEqual([(count * (count + 1)) / 2, (count * (count + 3)) / 2]);
  expect(backward).toEqual(forward);
}, 60000);

test('a layout that cannot work is refused', () => {
  const g = new Graph();
  const memory = new WebAssembly.Memory({ initial: 1 });
  const layout = { memory, rows: 1, stride: 2, inputs: [], outputs: [] };
  const outputs = [{ scalar: g.input(), address: 0 }];
  expect(() => compileKernel(g, { ...layout, outputs })).toThrow(/no binding/);
  expect(() => compileKernel(g, { ...layout, stride: 3 })).toThrow(/even/);
  expect(() => compileKernel(g, layout)(3)).toThrow(/stride/);
});
