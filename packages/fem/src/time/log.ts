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
  /** Of a proved answer: the most that each output is off at each time. */
  readonly errorBars?: Record<string, Float64Array>;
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

/** One entry longer. The memory behind it doubles when it is full. */
function lengthened(values: Float64Array): Float64Array {
  const { length, buffer } = values;
  if (buffer.byteLength > values.byteLength) return new Float64Array(buffer, 0, length + 1);
  const longer = new Float64Array(2 * length);
  longer.set(values);
  return longer.subarray(0, length + 1);
}

/** The outputs of the steps so far. */
export class Log {
  private readonly expressions: Expressions;
  readonly clock: Clock;
  /** The problem's own parameters. */
  readonly own: Float64Array;
  /** For each output, its value at each step. */
  series: readonly Float64Array[];
  count = 0;

  /** Chosen steps are known only to the `clock` that they were added to. */
  constructor(expressions: Expressions, own: Float64Array, clock: Clock = clockOf(expressions.problem)) {
    this.expressions = expressions;
    this.clock = clock;
    this.own = own;
    this.series = expressions.problem.outputs.map(() => new Float64Array(clock.steps + 1));
  }

  push(outputs: Float64Array): void {
    if (this.count > this.clock.steps) throw new Error("A log needs its trajectory's clock");
    if (this.count === this.series[0]?.length) this.series = this.series.map(lengthened);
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

/** Two trajectories that each choose their steps may each be off by the tolerance. */
const CHOICES = 2;

/** For each output at each step: how far it may be from the full solve's because that chooses other steps. */
export function choiceErrors({ clock, series }: Log): Float64Array[] {
  return series.map((values) => {
    const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
    return values.map(() => (clock.choice ? CHOICES * clock.timing.tolerance * (high - low) : 0));
  });
}
