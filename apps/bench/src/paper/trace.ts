import { type Answer, type Model, type Prediction, predict } from '@cggl/adapt';
import { type ParameterValues, type Problem, relativeError, type Solution } from '@cggl/fem';
import { mean } from '../measure/statistics.ts';
import { progress } from '../progress.ts';
import type { Errors } from './plotted.ts';
import { asPaper } from './setup.ts';

/** One query, step by step, against the full solve. */
export interface Trace extends Errors {
  readonly output: readonly number[];
  /** |estimate| / |true output|. */
  readonly estimate: readonly number[];
  readonly levels: readonly (readonly number[])[];
}

/** The paper's set-up, the same with exact quadrature, and cggl's default strategy. */
export type Variants<T> = Record<'ours' | 'exact' | 'auto', T>;

export interface Models {
  readonly paper: Model;
  readonly auto: Model;
}

export function traceOf(problem: Problem, { steps, warnings }: Prediction, truth: Solution): Trace {
  for (const warning of warnings) progress(`warning: ${warning}`);
  const { J } = truth.outputs;
  const outputError = steps.map(({ outputs }) => Math.abs((outputs.J - J) / J));
  const estimate = steps.map(({ estimates }) => Math.abs(estimates.J / J));
  const solutionError = (step: Answer): number => relativeError(problem, step.values(), truth.values);
  return {
    output: steps.map(({ outputs }) => outputs.J),
    solutionError: steps.map(solutionError),
    outputError,
    estimate,
    estimateError: estimate.map((size, step) => Math.abs(size - outputError[step])),
    levels: steps.map(({ levels }) => levels),
  };
}

export function traceVariants(
  models: Models,
  parameters: ParameterValues,
  steps: number,
  truth: Solution,
): Variants<Trace> {
  const { paper, auto } = models;
  return {
    ours: traceOf(paper.problem, predict(paper, parameters, asPaper(steps)), truth),
    exact: traceOf(paper.problem, predict(paper, parameters, { ...asPaper(steps), eqp: false }), truth),
    auto: traceOf(auto.problem, predict(auto, parameters), truth),
  };
}

export function mapVariants<T>(make: (variant: keyof Variants<T>) => T): Variants<T> {
  return { ours: make('ours'), exact: make('exact'), auto: make('auto') };
}

/** The value at a step. A query that has stopped keeps its last answer. */
export const atStep = (values: readonly number[], step: number): number =>
  values[Math.min(step, values.length - 1)];

export function meanErrors(traces: readonly Errors[]): Errors {
  const meanOf = (measure: keyof Errors): number[] =>
    Array.from({ length: Math.max(...traces.map((trace) => trace[measure].length)) }, (_, step) =>
      mean(traces.map((trace) => atStep(trace[measure], step))),
    );
  return {
    solutionError: meanOf('solutionError'),
    outputError: meanOf('outputError'),
    estimateError: meanOf('estimateError'),
  };
}
