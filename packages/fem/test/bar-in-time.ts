import { defineProblem } from '@cggl/problems';

/** An insulated bar of unit length and capacity, so that its `energy` is the integral of its source. */
export function bar(time, source, more = {}) {
  return defineProblem({
    mesh: { box: { from: [0], to: [1], cells: [10] } },
    time,
    fields: { T: { degree: 1, initial: 0 } },
    equations: { T: { storage: 'T', flux: '-grad(T)', source } },
    outputs: { energy: { integrate: 'T' } },
    ...more,
  });
}

/** A table from its arguments and values in turn. */
export function table(of, ...numbers) {
  return { of, table: Array.from({ length: numbers.length / 2 }, (_, k) => numbers.slice(2 * k, 2 * k + 2)) };
}

const ROOT_PI = Math.sqrt(Math.PI);

/** Loads that a hundred equal steps up to t = 100 miss, each with its integral. */
export const BRIEF_LOADS = [
  ['q', 1, { define: { q: table('t', 0, 0, 10.1, 0, 10.2, 10, 10.3, 0) } }],
  ['q', 15, { define: { q: table('mod(t, 2)', 0, 1, 0.3, 1, 0.3, 0, 2, 0) } }],
  ['mod(t, 10) < 5.1', 51],
  ['(t > 5.2) * x * (t < 5.21)', 0.005],
  ['x * (t > 5.2) - x * (t > 5.21)', 0.005],
  ['t < 5.2 ? 0 : t < 5.21 ? x : 0', 0.005],
  ['1 + 100 * max(0, 1 - abs(t - 7.5) / 0.01)', 101],
  ['exp(-((t - 37.31) / 0.003)^2)', 0.003 * ROOT_PI],
  ['exp(-((t - 37.31) / 0.003)^2 - x)', 0.003 * ROOT_PI * (1 - 1 / Math.E)],
  ['tanh((t - 3.3) / 0.001) - tanh((t - 3.4) / 0.001)', 0.2],
  ['exp(-((x - 5 * (t - 20.2)) / 0.05)^2)', 0.01 * ROOT_PI],
];
