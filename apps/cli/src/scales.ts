import { InputError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import { type DefinedProblem, defineProblem } from '@cggl/problems';
import { withSolver } from './options/solver.ts';

/** The problem with the parameters of `--log` on a log scale. */
export function withLogScales(problem: DefinedProblem, names: readonly string[] = []): DefinedProblem {
  if (names.length === 0) return problem;
  const known = problem.parameters.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new InputError(`--log: ${unknownName('parameter', unknown, known)}`);
  const changed = problem.parameters.flatMap(({ name, range, distribution }) => {
    if (!names.includes(name)) return [];
    if (range[0] <= 0) throw new InputError(`--log: the range of ${name} starts at ${range[0]}, not above 0`);
    return [[name, { range, scale: 'log', ...(distribution && { distribution }) }]];
  });
  const { definition, mesh, patches } = problem;
  const parameters = { ...definition.parameters, ...Object.fromEntries(changed) };
  return withSolver(defineProblem({ ...definition, parameters }, { mesh, patches }), problem);
}
