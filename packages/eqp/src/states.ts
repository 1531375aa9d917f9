import { SolveError, seededRandom } from '@cggl/core';
import { orFailure, parameterVector, sampleParameters } from '@cggl/fem/internal';
import type { ReducedModel } from '@cggl/rom';
import { nearestTraining, rowsOf, solveSpace } from '@cggl/rom/internal';

/** Parameters and mode coefficients at which a rule must integrate well. */
export interface TrainingState {
  readonly parameters: Float64Array;
  readonly coefficients: Float64Array;
}

/** A probe moves each coefficient by up to this share of its usual size. */
const SHAKE = 0.3;
/** A mode that the snapshots hardly use, such as a supremizer, is shaken by this share of its field's largest. */
const LEAST_SIZE = 0.03;

/** A snapshot whose coefficients a reduced solve moves by less than this share lies in the span of the modes. */
const IN_SPAN = 1e-6;

export function distance(a: Float64Array, b: Float64Array): number {
  return Math.hypot(...a.map((value, k) => value - b[k]));
}

/** The reduced model's solutions with the full rule, at its training points and at `extra`, where it has one. */
export function solvedStates(model: ReducedModel, extra: readonly Float64Array[]): TrainingState[] {
  // A copy, so that the modes gathered on the whole mesh are not kept with the model.
  const exact = { ...model };
  const solve = (parameters: Float64Array): TrainingState[] => {
    const solved = orFailure(() => solveSpace(exact, parameters, [], false));
    return solved instanceof SolveError ? [] : [{ parameters, coefficients: solved.coefficients }];
  };
  const coefficients = rowsOf(model.training.coefficients);
  const known = rowsOf(model.training.parameters).map((parameters, k) => ({
    parameters,
    coefficients: coefficients[k],
  }));
  // Unless modes were cut, every snapshot is its own reduced solution. One solve tells which it is.
  const solvedAlready = known
    .slice(-1)
    .every((last) =>
      solve(last.parameters).some(
        (state) =>
          distance(state.coefficients, last.coefficients) <= IN_SPAN * Math.hypot(...last.coefficients),
      ),
    );
  return [
    ...(solvedAlready ? known : known.flatMap(({ parameters }) => solve(parameters))),
    ...extra.flatMap(solve),
  ];
}

/** Gives coefficients near the given ones, off in a seeded random direction. */
export function shaker(model: ReducedModel, seed: number): (coefficients: Float64Array) => Float64Array {
  const { fields } = model.basis;
  const known = rowsOf(model.training.coefficients);
  const usual = Array.from(
    fields,
    (_, mode) => Math.hypot(...known.map((row) => row[mode])) / Math.sqrt(known.length),
  );
  const sizes = usual.map((size, mode) =>
    Math.max(size, LEAST_SIZE * Math.max(...usual.filter((_, other) => fields[other] === fields[mode]))),
  );
  const random = seededRandom(seed);
  return (coefficients) =>
    coefficients.map((value, mode) => value + SHAKE * sizes[mode] * (2 * random() - 1));
}

/**
 * States that solve nothing, spread over the parameter box. The residual at a solution is zero and so says little;
 * matching it at these too pins the Jacobian along random directions, and shows the rule other parameters.
 */
export function probeStates(model: ReducedModel, count: number): TrainingState[] {
  const shake = shaker(model, 1);
  return Array.from(sampleParameters(model.problem, count, 7919), (values) => {
    const parameters = parameterVector(model.problem, values);
    return { parameters, coefficients: shake(nearestTraining(model, parameters).coefficients) };
  });
}
