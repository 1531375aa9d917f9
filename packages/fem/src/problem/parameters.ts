import { InputError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import type { ParameterValues, Problem } from './problem.ts';

/** The values in the order of `problem.parameters`. Refuses a missing, unknown or non-finite one. */
export function parameterVector(problem: Problem, values: ParameterValues): Float64Array {
  const names = problem.parameters.map(({ name }) => name);
  for (const name of Object.keys(values)) {
    if (!names.includes(name)) throw new InputError(unknownName('parameter', name, names));
  }
  const missing = names.filter((name) => !Object.hasOwn(values, name));
  if (missing.length > 0) throw new InputError(`missing parameter ${missing.join(', ')}`);
  return Float64Array.from(names, (name) => {
    if (Number.isFinite(values[name])) return values[name];
    throw new InputError(`parameter ${name} must be a finite number, not ${values[name]}`);
  });
}

export function namedValues(
  list: readonly { name: string }[],
  values: ArrayLike<number>,
): Record<string, number> {
  return Object.fromEntries(list.map(({ name }, index) => [name, values[index]]));
}

export function rangeWarnings(problem: Problem, parameters: Float64Array): string[] {
  return problem.parameters.flatMap(({ name, range: [low, high] }, index) => {
    const value = parameters[index];
    return value < low || value > high ? [`${name} = ${value} is outside its range [${low}, ${high}]`] : [];
  });
}
