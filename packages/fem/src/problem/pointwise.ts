import { InputError } from '@cggl/core';
import type { Graph, Scalar } from '@cggl/expr';
import type { Point, Pointwise } from './problem.ts';

/** Copies a point, with `convert` applied to each of its numbers in a fixed order. */
function mapPoint<A, B>(point: Point<A>, convert: (value: A) => B): Point<B> {
  const record = <V, W>(values: Readonly<Record<string, V>>, each: (value: V) => W): Record<string, W> =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, each(value)]));
  const list = (values: readonly A[]): B[] => values.map((value) => convert(value));
  return {
    x: list(point.x),
    normal: list(point.normal),
    ...(point.t !== undefined && { t: convert(point.t) }),
    parameters: record(point.parameters, convert),
    fields: record(point.fields, ({ value, gradient }) => ({ value: list(value), gradient: list(gradient) })),
    regions: record(point.regions, convert),
    ...(point.outputs && { outputs: record(point.outputs, convert) }),
  };
}

/** Each number of a nested object, as the object that holds it and its key. */
function leavesOf(holder: object): [Record<string, number>, string][] {
  return Object.entries(holder).flatMap(([key, value]): [Record<string, number>, string][] =>
    typeof value === 'number' ? [[holder as Record<string, number>, key]] : leavesOf(value),
  );
}

/** Puts a function of `size` numbers on the graph; `what` names it in messages. */
export function buildPointwise(
  graph: Graph,
  point: Point<Scalar>,
  pointwise: Pointwise | undefined,
  size: number,
  what: string,
): Scalar[] {
  const checkSize = (length: number | undefined): void => {
    if (length !== size) throw new InputError(`${what} must give ${size} number(s), not ${length ?? 'none'}`);
  };
  if (!pointwise) return new Array<Scalar>(size).fill(graph.zero);
  if (typeof pointwise !== 'function') {
    const scalars = pointwise.build(graph, point);
    checkSize(scalars.length);
    return scalars;
  }
  // One point is refilled for every call, so that evaluation allocates nothing.
  const numbers = mapPoint(point, () => 0);
  const leaves = leavesOf(numbers);
  const scalars = leavesOf(mapPoint(point, (scalar) => scalar)).map(([holder, key]) => holder[key]);
  const evaluateInto = (values: Float64Array, results: Float64Array): void => {
    for (let k = 0; k < leaves.length; k++) leaves[k][0][leaves[k][1]] = values[k];
    const result = pointwise(numbers);
    checkSize(typeof result === 'number' ? 1 : result?.length);
    if (typeof result === 'number') results[0] = result;
    else results.set(result);
  };
  return graph.external(evaluateInto, scalars, size);
}
