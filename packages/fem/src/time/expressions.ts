import type { Graph, Scalar } from '@cggl/expr';
import { Kept } from '../kept/kept.ts';
import { timeIn, withClock } from '../problem/clock.ts';
import type { Point, Problem } from '../problem/problem.ts';

/** The problem of a step, and the work that is kept for it. A `Discretization` is one, but this needs no mesh set up. */
export interface Expressions {
  readonly problem: Problem;
  readonly kept: Kept;
}

/** Keep the result for as long as the problem is asked. */
export function expressionsOf(problem: Problem): Expressions {
  return { problem: withClock(problem), kept: new Kept() };
}

/** A point at which everything is a plain input, and the inputs that stand for the problem's parameters. */
export function freePoint(problem: Problem, graph: Graph): { point: Point<Scalar>; parameters: Scalar[] } {
  const { dimension, regions } = problem.mesh;
  const inputs = (length: number): Scalar[] => Array.from({ length }, () => graph.input());
  const parameters = inputs(problem.parameters.length);
  const fields = problem.fields.map(({ name, components = 1 }) => [
    name,
    { value: inputs(components), gradient: inputs(components * dimension) },
  ]);
  const point = {
    x: inputs(dimension),
    normal: inputs(dimension),
    ...timeIn(problem, parameters),
    parameters: Object.fromEntries(problem.parameters.map(({ name }, k) => [name, parameters[k]])),
    fields: Object.fromEntries(fields),
    regions: Object.fromEntries(Array.from(regions.keys(), (name) => [name, graph.input()])),
  };
  return { point, parameters };
}
