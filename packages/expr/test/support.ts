import { Graph } from '../src/index.ts';
import { compileKernel } from '../src/internal.ts';

/** Runs `outputs` over one row of points; `columns[k]` holds the values of `inputs[k]`. */
export function runPoints(graph, inputs, columns, outputs) {
  const count = columns[0].length;
  const stride = count + (count % 2);
  const pages = Math.ceil(((inputs.length + outputs.length) * stride) / 8192);
  const memory = new WebAssembly.Memory({ initial: pages });
  const data = new Float64Array(memory.buffer);
  for (const [k, values] of columns.entries()) data.set(values, k * stride);
  const placed = outputs.map((scalar, k) => ({ scalar, address: (inputs.length + k) * stride }));
  compileKernel(graph, {
    memory,
    rows: 1,
    stride,
    inputs: inputs.map((scalar, k) => ({ scalar, address: k * stride, varies: 'point' })),
    outputs: placed,
  })(count);
  return placed.map(({ address }) => [...data.subarray(address, address + count)]);
}

/** A graph of well-conditioned random expressions. Kinks are optional, for differences. */
export function randomGraph(random, inputCount, steps, kinks) {
  const g = new Graph();
  const inputs = Array.from({ length: inputCount }, () => g.input());
  const nodes = [...inputs, g.zero, g.one, g.constant(-1), g.constant(0.7)];
  const pick = (list) => list[Math.floor(random() * list.length)];
  const positive = (a) => g.add(g.one, g.multiply(a, a));
  const bounded = (a) => g.divide(a, positive(a));
  const mix = (args, results) => {
    results[0] = Math.sin(args[0] + 2 * args[1]);
    results[1] = Math.cos(args[0]) * Math.atan(args[1]);
  };
  const makers = [
    (a, b) => g.add(a, b),
    (a, b) => g.subtract(a, b),
    (a, b) => g.multiply(a, bounded(b)),
    (a, b) => g.divide(a, positive(b)),
    (a) => g.negate(a),
    (a) => g.mark(a),
    (a, b) => g.power(positive(a), bounded(b)),
    (a) => g.power(positive(bounded(a)), g.constant(pick([-2, -0.5, 1.5, 3, 0.3]))),
    (a) => g.call(pick(['sin', 'cos', 'atan', 'tanh', 'erf']), a),
    (a) => g.call(pick(['exp', 'tan', 'asin', 'acos', 'sinh', 'cosh']), bounded(a)),
    (a) => g.call(pick(['log', 'log10', 'sqrt', 'cbrt']), positive(a)),
    (a, b) => g.call('atan2', a, positive(b)),
    (a, b) => pick(g.external(mix, [a, b], 2)),
  ];
  const test = () => g.compare(pick(['<', '<=', '>', '>=', '==', '!=']), pick(inputs), pick(inputs));
  if (kinks) {
    makers.push(
      (a, b) => g.call(pick(['min', 'max']), a, b),
      (a) => g.call('abs', a),
      () => g.call(pick(['sign', 'floor', 'ceil']), pick(inputs)),
      (a, b) => g.select(pick([test(), g.call('floor', pick(inputs))]), a, b),
      test,
    );
  }
  for (let i = 0; i < steps; i++) nodes.push(pick(makers)(pick(nodes), pick(nodes)));
  return { g, inputs, nodes, pick };
}
