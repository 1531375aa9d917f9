import { InputError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import type { Problem } from '@cggl/fem';
import { checkLength, discretize, parameterVector } from '@cggl/fem/internal';
import type { Approximation, ErrorEstimate } from './estimator.ts';
import { type Goal, Iterate } from './iterate.ts';

/** It is not enumerable, so a changed copy of an approximation does not inherit it. */
const ITERATE = Symbol('iterate');

export function outputIndices(problem: Problem, chosen: readonly string[]): number[] {
  const names = problem.outputs.map(({ name }) => name);
  return chosen.map((name) => {
    if (!names.includes(name)) throw new InputError(unknownName('output', name, names));
    return names.indexOf(name);
  });
}

/** Lets the estimators use the residuals and corrections that `iterate` already has. */
export function backedBy(iterate: Iterate, approximation: Approximation): Approximation {
  return Object.defineProperty(approximation, ITERATE, { value: iterate });
}

export function iterateOf(approximation: Approximation & { [ITERATE]?: Iterate }): Iterate {
  if (approximation[ITERATE]) return approximation[ITERATE];
  const { problem, parameters, values, outputs } = approximation;
  const discretization = discretize(problem);
  checkLength(discretization, values);
  const chosen = outputIndices(problem, Object.keys(outputs));
  return new Iterate(
    { discretization, parameters: parameterVector(problem, parameters), outputs: chosen },
    values,
  );
}

/** Names the estimates. `estimate` gets each output's place in the goal, and its reported value. */
export function byOutput(
  { discretization, outputs }: Goal,
  approximation: Approximation,
  estimate: (place: number, reported: number) => ErrorEstimate,
): Record<string, ErrorEstimate> {
  return Object.fromEntries(
    outputs.map((output, place) => {
      const { name } = discretization.problem.outputs[output];
      return [name, estimate(place, approximation.outputs[name])];
    }),
  );
}
