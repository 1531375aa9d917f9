import { type Model, type Prediction, predict, predictSteps } from '@cggl/adapt';
import { type ParameterValues, solve } from '@cggl/fem';
import { namedValues } from '@cggl/fem/internal';
import type { DefinedProblem } from '@cggl/problems';
import type { Calls, Query, Step } from '../protocol.ts';
import { summarise } from './summary.ts';

export function solverCalls(model: Model<DefinedProblem>): Omit<Calls, 'paint' | 'vtu' | 'csv'> {
  const { problem } = model;
  const names = problem.outputs.map(({ name }) => name);
  const named = (parameters: readonly number[]): ParameterValues =>
    namedValues(problem.parameters, parameters);
  const listed = (record: Record<string, number>): number[] => names.map((name) => record[name]);

  function stepOf(parameters: readonly number[], prediction: Prediction): Step {
    const { outputs, unknowns, levels, seconds, warnings, converged } = prediction;
    const check = prediction.checked
      ? {
          estimates: listed(prediction.estimates),
          errorBars: listed(prediction.errorBars),
          cells: names.map((name) => prediction.split(name).cells),
          converged,
          proved: prediction.proved,
        }
      : undefined;
    const values = prediction.values();
    // Posting a view would copy the whole of its buffer.
    const own = values.byteLength < values.buffer.byteLength ? values.slice() : values;
    return { parameters, outputs: listed(outputs), check, unknowns, levels, seconds, warnings, values: own };
  }

  function* stepsOf({ parameters, ...options }: Query): Generator<Step, undefined> {
    for (const prediction of predictSteps(model, named(parameters), options))
      yield stepOf(parameters, prediction);
  }

  let steps: Generator<Step, undefined> | undefined;
  return {
    summary: () => summarise(model),
    reduced: (parameters) => stepOf(parameters, predict(model, named(parameters), { estimate: false })),
    firstStep(query) {
      steps = stepsOf(query);
      return steps.next().value;
    },
    nextStep: () => steps?.next().value,
    fullSolve(parameters) {
      // Timed as `verify` does it: on a copy, which has none of the orderings and factors of earlier solves.
      const { outputs, seconds } = solve({ ...problem }, named(parameters));
      return { outputs: listed(outputs), seconds };
    },
  };
}
