import { type Model, type Prediction, predict, predictSteps } from '@cggl/adapt';
import { type ParameterValues, solve } from '@cggl/fem';
import { discretize, namedValues, parameterVector, queryWarnings, rangeWarnings } from '@cggl/fem/internal';
import type { DefinedProblem } from '@cggl/problems';
import { Prover } from '@cggl/proof';
import { isProofOf } from '@cggl/proof/internal';
import type { Calls, Query, Step } from '../protocol.ts';
import { Frames } from './frames.ts';
import { summarise } from './summary.ts';

export function solverCalls(model: Model<DefinedProblem>): Omit<Calls, 'paint' | 'solid' | 'vtu' | 'csv'> {
  const { problem, proof } = model;
  const prover = proof && isProofOf(proof, problem) ? new Prover(problem, proof) : undefined;
  const names = problem.outputs.map(({ name }) => name);
  const named = (parameters: readonly number[]): ParameterValues =>
    namedValues(problem.parameters, parameters);
  const frames = new Frames(problem);
  const { onTime } = frames;
  const listed = (record: Record<string, number>): number[] => names.map((name) => record[name]);

  function stepOf(parameters: readonly number[], prediction: Prediction): Step {
    const { outputs, unknowns, levels, seconds, warnings, converged, history } = prediction;
    const check = prediction.checked
      ? {
          estimates: listed(prediction.estimates),
          errorBars: listed(prediction.errorBars),
          cells: prediction.proved || history ? undefined : names.map((name) => prediction.split(name).cells),
          converged,
          proved: prediction.proved,
        }
      : undefined;
    const values = prediction.values();
    // Posting a view would copy the whole of its buffer.
    const own = values.byteLength < values.buffer.byteLength ? values.slice() : values;
    const inTime = history && { frames: frames.kept, history: names.map((name) => history.outputs[name]) };
    return {
      parameters,
      outputs: listed(outputs),
      check,
      unknowns,
      levels,
      seconds,
      warnings,
      values: own,
      ...inTime,
    };
  }

  function* stepsOf({ parameters, ...options }: Query): Generator<Step, undefined> {
    for (const prediction of predictSteps(model, named(parameters), { ...options, onTime }))
      yield stepOf(parameters, prediction);
  }

  /** The proof is asked first, since `predict` would go on to an estimate where the bound is too wide. */
  function quick({ parameters, ...options }: Query): Step {
    const began = performance.now();
    const vector = parameterVector(problem, named(parameters));
    const answer = options.strategy === 'auto' ? prover?.answer(vector) : undefined;
    if (!prover || !answer)
      return stepOf(parameters, predict(model, named(parameters), { estimate: false, onTime }));
    const { outputs, bounds } = answer;
    if (bounds.every((bound, k) => bound <= Math.max(options.tol * Math.abs(outputs[k]), options.atol)))
      return stepOf(parameters, predict(model, named(parameters), options));
    const values = prover.values(vector);
    return {
      parameters,
      outputs,
      unknowns: prover.modes,
      levels: discretize(problem).everyPatchAt(0),
      seconds: (performance.now() - began) / 1000,
      warnings: [
        ...rangeWarnings(problem, vector),
        ...(model.conditioning?.warnings ?? []),
        ...queryWarnings(discretize(problem), vector, () => values, false),
      ],
      values,
    };
  }

  let steps: Generator<Step, undefined> | undefined;
  return {
    summary: () => summarise(model),
    quick,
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
