import { fieldMesh, type Problem } from '@cggl/fem';
import { discretize, namedValues } from '@cggl/fem/internal';
import { writeVtu } from '@cggl/io';
import { formatCsvRow } from '@cggl/io/internal';
import type { Calls, Step } from '../protocol.ts';

/** The arrays of `cggl predict --vtu`. */
function vtu(problem: Problem, { parameters, values, levels, check }: Step): Blob {
  const { patches, reference, mesh } = discretize(problem);
  const cells: Record<string, ArrayLike<number>> = {
    patch: patches,
    level: patches.map((patch) => levels[patch]),
  };
  const children = reference.level ** mesh.dimension;
  for (const [output, shares] of check?.cells?.entries() ?? [])
    cells[`${problem.outputs[output].name}_estimate`] = shares.map((share) => share / children);
  const bytes = writeVtu(
    fieldMesh(problem, values, namedValues(problem.parameters, parameters)),
    cells,
  ) as Uint8Array<ArrayBuffer>;
  return new Blob([bytes], { type: 'application/octet-stream' });
}

/** One row, under the names that a sweep's table has. */
function csv(problem: Problem, { parameters, outputs, check, unknowns, seconds }: Step): Blob {
  const columns: (string | number | boolean)[][] = [
    ...problem.parameters.map(({ name }, index) => [name, parameters[index]]),
    ...problem.outputs.flatMap(({ name }, index) => [
      [name, outputs[index]],
      [`${name}_estimate`, check?.estimates[index] ?? ''],
      [`${name}_error_bar`, check?.errorBars[index] ?? ''],
    ]),
    ['converged', check?.converged ?? false],
    ['unknowns', unknowns],
    ['seconds', seconds],
    ['proved', check?.proved ?? false],
  ];
  const rows = [0, 1].map((row) => formatCsvRow(columns.map((column) => column[row])));
  return new Blob(rows, { type: 'text/csv' });
}

export function fileCalls(problem: Problem): Pick<Calls, 'vtu' | 'csv'> {
  return { vtu: (step) => vtu(problem, step), csv: (step) => csv(problem, step) };
}
