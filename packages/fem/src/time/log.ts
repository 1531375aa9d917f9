import { Graph } from '@cggl/expr';
import { oncePer } from '../kept/memo.ts';
import { formulasOf } from '../outputs/formula.ts';
import { type Clock, clockOf } from '../problem/clock.ts';
import { buildPointwise } from '../problem/pointwise.ts';
import { type Expressions, freePoint } from './expressions.ts';

/** Each output's value at each time, before any integral or maximum over time. */
export interface History {
  /** From 0, one for each step. */
  readonly times: Float64Array;
  readonly outputs: Record<string, Float64Array>;
}

/**
 * The outputs that have no value of their own at t = 0, and take the first step's: an outflow, which needs a rate, and
 * whatever reads a field that has neither storage nor an initial value, such as a pressure.
 */
export const lateOutputs = oncePer(({ problem }: Expressions): readonly number[] => {
  if (clockOf(problem).depth === 0) return [];
  const graph = new Graph();
  const { point } = freePoint(problem, graph);
  const unknown = problem.fields.flatMap(({ name, storage, initial }) =>
    storage || initial ? [] : [...point.fields[name].value, ...point.fields[name].gradient],
  );
  return [...problem.outputs.keys()].filter((output) => {
    const { name, kind, value } = problem.outputs[output];
    if (kind === 'outflow' || kind === 'formula') return kind === 'outflow';
    return graph.dependsOn(buildPointwise(graph, point, value, 1, `output ${name}`), unknown);
  });
});

/** The outputs of the steps so far. */
export class Log {
  private readonly expressions: Expressions;
  readonly clock: Clock;
  /** The problem's own parameters. */
  readonly own: Float64Array;
  /** For each output, its value at each step. */
  readonly series: readonly Float64Array[];
  count = 0;

  constructor(expressions: Expressions, own: Float64Array) {
    this.expressions = expressions;
    this.clock = clockOf(expressions.problem);
    this.own = own;
    this.series = expressions.problem.outputs.map(() => new Float64Array(this.clock.steps + 1));
  }

  push(outputs: Float64Array): void {
    const { expressions, series } = this;
    for (const [output, values] of series.entries()) values[this.count] = outputs[output];
    if (++this.count !== 2) return;
    for (const output of lateOutputs(expressions)) series[output][0] = outputs[output];
    for (const [output, formula] of formulasOf(expressions))
      series[output][0] = formula.value(this.clock.at(this.own, 0), this.row(0));
  }

  row(step: number): Float64Array {
    return Float64Array.from(this.series, (values) => values[step]);
  }

  history(): History {
    const { expressions, clock, count, series } = this;
    const named = expressions.problem.outputs.map(({ name }, k) => [name, series[k].slice(0, count)]);
    return {
      times: Float64Array.from({ length: count }, (_, step) => clock.timeAt(step)),
      outputs: Object.fromEntries(named),
    };
  }
}
