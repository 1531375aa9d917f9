// What is reported of an output is a weighted sum of its values at the steps. A formula with no `time` of its own is
// taken of the reported values, and any other at each step.
import { InputError, SolveError } from '@cggl/core';
import { addScaledInto } from '@cggl/linalg/internal';
import type { Discretization } from '../discretization.ts';
import { oncePer } from '../memo.ts';
import { Formula, formulasOf } from '../outputs/formula.ts';
import { highest } from '../outputs/peak.ts';
import type { Output } from '../problem.ts';
import { type Clock, clockOf } from './clock.ts';
import { type Log, lateOutputs } from './log.ts';

const spansTime = ({ time = 'end' }: Output): boolean => time !== 'end';

/** How a reported output changes with each output that is no formula at each step, and with the parameters. */
export interface Weights {
  readonly bySeries: readonly Float64Array[];
  readonly byParameter: Float64Array;
}

class Reports {
  private readonly discretization: Discretization;
  private readonly clock: Clock;
  /** The formulas of reported values. */
  private readonly formulas = new Map<number, Formula>();

  constructor(discretization: Discretization) {
    const { problem } = discretization;
    this.discretization = discretization;
    this.clock = clockOf(problem);
    const outputs = problem.outputs.map((output) =>
      spansTime(output) ? { ...output, kind: undefined } : output,
    );
    for (const output of formulasOf(discretization).keys()) {
      const own = problem.outputs[output];
      const formula = new Formula({ ...problem, outputs: outputs.with(output, own) }, output);
      const spanning = formula.sources.map((source) => outputs[source]).find(spansTime);
      if (!spansTime(own)) this.formulas.set(output, formula);
      else if (spanning)
        throw new InputError(
          `output ${own.name} is taken at each time, so it cannot use ${spanning.name}, which has "time: ${spanning.time}"`,
        );
    }
  }

  /** All the outputs of a finished log. Throws unless they are finite. */
  outputs(log: Log): Float64Array {
    const { clock } = this;
    const outputs = Float64Array.from(log.series, (series, output) => this.reduce(output, series));
    for (const [output, formula] of this.formulas)
      outputs[output] = formula.value(clock.at(log.own, clock.steps), outputs);
    const bad = outputs.findIndex((value) => !Number.isFinite(value));
    if (bad < 0) return outputs;
    const output = this.discretization.problem.outputs[bad];
    const step = spansTime(output) ? log.series[bad].findIndex((value) => !Number.isFinite(value)) : -1;
    const when = step < 0 ? '' : ` at t = ${Number(clock.timeAt(step).toPrecision(10))}`;
    throw new SolveError(`output ${output.name} is not finite (NaN or infinity)${when}`);
  }

  /** The most that each output can move while its value at each step stays within `doubts`. */
  bars(log: Log, doubts: readonly Float64Array[]): Float64Array {
    const outputs = this.outputs(log);
    const bars = outputs.map((value, output) => {
      const moved = (sign: number): number =>
        this.reduce(
          output,
          log.series[output].map((own, step) => own + sign * doubts[output][step]),
        );
      const bar = Math.max(moved(1) - value, value - moved(-1));
      return bar >= 0 ? bar : Infinity;
    });
    const parameters = this.clock.at(log.own, this.clock.steps);
    for (const [output, formula] of this.formulas)
      bars[output] = formula.bar(parameters, outputs, (source) => bars[source]);
    return bars;
  }

  weights(log: Log, output: number): Weights {
    const { clock, discretization } = this;
    const bySeries = log.series.map(({ length }) => new Float64Array(length));
    const byParameter = new Float64Array(log.own.length);
    const add = (
      factor: number,
      formula: Formula,
      step: number,
      row: Float64Array,
      each: (source: number, slope: number) => void,
    ): void => {
      const slopes = formula.slopes(clock.at(log.own, step), row);
      for (const k of byParameter.keys()) byParameter[k] += factor * slopes.byParameter[k];
      for (const [place, source] of formula.sources.entries()) each(source, factor * slopes.bySource[place]);
    };
    const report = (source: number, factor: number): void => {
      const weights = this.stepWeights(source, log.series[source]);
      const formula = formulasOf(discretization).get(source);
      if (!formula) addScaledInto(factor, weights, bySeries[source]);
      for (const [step, weight] of formula ? weights.entries() : []) {
        if (weight === 0) continue;
        add(factor * weight, formula as Formula, step, log.row(step), (own, slope) => {
          bySeries[own][step] += slope;
        });
      }
    };
    const formula = this.formulas.get(output);
    if (formula) add(1, formula, clock.steps, this.outputs(log), report);
    else report(output, 1);
    for (const late of lateOutputs(discretization))
      bySeries[late].set([0, bySeries[late][0] + bySeries[late][1]]);
    return { bySeries, byParameter };
  }

  private reduce(output: number, series: Float64Array): number {
    return this.stepWeights(output, series).reduce(
      (sum, weight, step) => (weight === 0 ? sum : sum + weight * series[step]),
      0,
    );
  }

  private stepWeights(output: number, series: Float64Array): Float64Array {
    const { steps, stride } = this.clock;
    const { time = 'end' } = this.discretization.problem.outputs[output];
    const weights = new Float64Array(steps + 1);
    if (time === 'end' || time === 'max') weights[time === 'end' ? steps : highest(series)] = 1;
    else {
      weights.fill(time === 'mean' ? 1 / steps : stride);
      for (const edge of [0, steps]) weights[edge] /= 2;
    }
    return weights;
  }
}

export const reportsOf = oncePer((discretization: Discretization) => new Reports(discretization));
