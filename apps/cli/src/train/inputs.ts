import { sampleParameters, type TrainOptions } from '@cggl/adapt';
import { sampleCount } from '@cggl/adapt/internal';
import { InputError } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';
import { nodalLayout, type ParameterValues, type Problem } from '@cggl/fem';
import { readNpy, readParameterTable } from '@cggl/io';
import { snapshotLength } from '@cggl/rom/internal';
import ndarray, { type NdArray } from 'ndarray';
import type { TrainFlags } from '../commands/train.ts';
import { readInput } from '../files.ts';

type Warn = (message: string) => void;

function readPoints(problem: Problem, file: string, warn: Warn): ParameterValues[] {
  const names = problem.parameters.map(({ name }) => name);
  const { rows, warnings = [] } = readParameterTable(readInput(file, 'tableFileBytes'), { file, names });
  for (const warning of warnings) warn(warning);
  return rows.map(({ values }) => values);
}

function checkCount(problem: Problem, count: number): void {
  checkLimit('tableRowsInMemory', count, 'snapshots');
  checkLimit('expandedBytes', 8 * count * snapshotLength(problem), `bytes of ${count} snapshots`);
}

/** The parameters to take snapshots at. */
export function trainingPoints(problem: Problem, flags: TrainFlags, warn: Warn): ParameterValues[] {
  if (flags.params !== undefined) {
    const points = readPoints(problem, flags.params, warn);
    checkCount(problem, points.length);
    return points;
  }
  const count = sampleCount(problem, { samples: flags.samples });
  checkCount(problem, count);
  return [...sampleParameters(problem, count, flags.seed)];
}

/** The snapshots of `--snapshots`, as [count, nodal values]. The file may hold them as rows or as columns. */
export function readSnapshots(problem: Problem, count: number, file: string): NdArray<Float64Array> {
  const array = readNpy(readInput(file, 'expandedBytes'), file);
  const { size } = nodalLayout(problem);
  const shape = array.shape.join(', ');
  const isRows = shape === `${count}, ${size}` || (count === 1 && shape === `${size}`);
  if (!isRows && shape !== `${size}, ${count}`) {
    throw new InputError(
      `${file}: expected the shape (${count}, ${size}), for the rows of --params and the nodal values, not (${shape})`,
    );
  }
  const snapshots = isRows ? ndarray(array.data, [count, size]) : array.transpose(1, 0);
  const bad = array.data.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return snapshots;
  const [row, value] = isRows ? [Math.floor(bad / size), bad % size] : [bad % count, Math.floor(bad / count)];
  throw new InputError(
    `${file}: value ${value} of snapshot ${row} is ${array.data[bad]} (both count from 0)`,
  );
}

/** The further parameters that the quadrature is fitted at. Another seed keeps them off the snapshots'. */
function quadraturePoints(
  problem: Problem,
  { eqpParams, eqpSamples, seed = 0 }: TrainFlags,
  warn: Warn,
): ParameterValues[] {
  const listed = eqpParams === undefined ? [] : readPoints(problem, eqpParams, warn);
  if (!eqpSamples) return listed;
  checkLimit('tableRowsInMemory', eqpSamples, '--eqp-samples');
  return [...listed, ...sampleParameters(problem, eqpSamples, (seed + 1) % 2 ** 32)];
}

/** The library's options for the modes, the quadrature and the proof. */
export function reductionOptions(problem: Problem, flags: TrainFlags, warn: Warn): TrainOptions {
  const { modes, energy, joint, seed, eqp, eqpTol, eqpAtol } = flags;
  const quadrature = eqp && {
    tolerance: eqpAtol ?? eqpTol,
    absolute: eqpAtol !== undefined,
    parameters: quadraturePoints(problem, flags, warn),
  };
  return { modes, energy, joint, seed, quadrature, proof: flags.proof && { tol: flags.proofTol } };
}
