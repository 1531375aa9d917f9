import type { Answer } from '@cggl/adapt';
import { InputError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import { fieldMesh, movedMesh, type ParameterValues, type Problem } from '@cggl/fem';
import { writeNpy, writeVtu } from '@cggl/io';
import type { Mesh } from '@cggl/mesh';
import type { DefinedProblem } from '@cggl/problems';
import ndarray from 'ndarray';
import { checkWritable, writeOutput } from '../files.ts';
import type { ResultFlags } from '../options/results.ts';

export interface DrawnField {
  readonly field: string;
  readonly component?: number;
}

/** The fields that `--field` names, each as `u` or `u[0]`. */
export function drawnFields({ fields }: Problem, { field: asked }: ResultFlags): DrawnField[] {
  const names = fields.map(({ name }) => name);
  return (asked ?? names).map((text) => {
    const [, field = text, index] = /^(.*)\[(\d+)\]$/.exec(text) ?? [];
    if (!names.includes(field)) throw new InputError(`--field: ${unknownName('field', field, names)}`);
    const { components = 1 } = fields[names.indexOf(field)];
    if (Number(index) >= components)
      throw new InputError(`--field: the components of ${field} are numbered 0 to ${components - 1}`);
    return { field, component: index === undefined ? undefined : Number(index) };
  });
}

export function checkSlice({ dimension, points }: Mesh, { slice, plot }: ResultFlags): void {
  if (!slice) return;
  if (plot === undefined) throw new InputError('--slice needs --plot');
  if (dimension !== 3) throw new InputError('--slice needs a 3D mesh');
  const { axis = 2, position } = slice;
  if (position === undefined) return;
  const along = points.filter((_, index) => index % 3 === axis);
  const [low, high] = [Math.min, Math.max].map((pick) => along.reduce((a, b) => pick(a, b)));
  if (Math.max(low - position, position - high) > 1e-6 * (high - low))
    throw new InputError(`--slice misses the mesh, which spans ${low} to ${high} along ${'xyz'[axis]}`);
}

/** Refuses, before solving, whatever would keep the results from being written. */
export function checkResultFlags(problem: Problem, parameters: ParameterValues, flags: ResultFlags): void {
  if (flags.field && flags.plot === undefined) throw new InputError('--field needs --plot');
  drawnFields(problem, flags);
  if (flags.slice) checkSlice(movedMesh(problem, parameters), flags);
  checkWritable(flags.vtu, flags.npy, flags.plot);
  checkWritable(flags.vtu, flags.npy, flags.plot, flags.history);
}

export function patchesOf({ patches }: DefinedProblem): Int32Array {
  if (!patches) throw new Error('a defined problem has no patches');
  return patches;
}

/** Each base cell's share of an estimate is spread over its cells, so that the file's cells sum to the estimate. */
function answerCells(problem: DefinedProblem, answer: Answer): Record<string, ArrayLike<number>> {
  const children = (problem.refine ?? 1) ** problem.mesh.dimension;
  const estimates = Object.keys(problem.time ? {} : answer.estimates).map((output) => [
    `${output}_estimate`,
    answer.split(output).cells.map((share) => share / children),
  ]);
  return { level: patchesOf(problem).map((patch) => answer.levels[patch]), ...Object.fromEntries(estimates) };
}

export function isSeries(vtu: string | undefined): vtu is `${string}.pvd` {
  return /\.pvd$/i.test(vtu ?? '');
}

/** Writes `--npy` and `--vtu`. An `answer` adds its levels and estimates. */
export function writeValues(
  problem: DefinedProblem,
  parameters: ParameterValues,
  values: () => Float64Array,
  { npy, vtu }: ResultFlags,
  answer?: Answer,
): void {
  if (npy !== undefined) writeOutput(npy, writeNpy(ndarray(values())));
  if (vtu === undefined || isSeries(vtu)) return;
  const cells = { patch: patchesOf(problem), ...(answer && answerCells(problem, answer)) };
  writeOutput(vtu, writeVtu(fieldMesh(problem, values(), parameters), cells));
}
