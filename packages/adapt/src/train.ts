import { InputError } from '@cggl/core';
import { calibrate } from '@cggl/dwr/internal';
import type { ParameterValues, Problem } from '@cggl/fem';
import {
  cornerWarnings,
  discretize,
  parameterVector,
  rangeWarnings,
  refuseTime,
  sampleParameters,
  solutionWarnings,
} from '@cggl/fem/internal';
import { type ReducedModel, reduce } from '@cggl/rom';
import { checkTruncation, contiguous, rowOf, rowsOf } from '@cggl/rom/internal';
import type { NdArray } from 'ndarray';
import { branchesAtCorners } from './branches.ts';
import type { Model, TrainOptions } from './model.ts';
import { proofPartsOf } from './proving.ts';
import { withQuadrature } from './quadrature.ts';
import { rehearsed } from './rehearsal/rehearse.ts';
import { Snapshots } from './snapshots.ts';
import { modelInTime } from './time/train.ts';

const DEFAULT_SAMPLES = 8;
/** The snapshots that the estimator is calibrated on. */
const CALIBRATION_POINTS = 3;

function firstSolutions(
  { training }: ReducedModel,
  snapshots: NdArray,
): { parameters: Float64Array; values: Float64Array }[] {
  const points = rowsOf(training.parameters).slice(0, CALIBRATION_POINTS);
  const values = contiguous(snapshots.hi(points.length, snapshots.shape[1]));
  return points.map((parameters, row) => ({ parameters, values: rowOf(values, row) }));
}

/** The model of `snapshots`, the full solutions at `parameters`. */
export async function modelOf<P extends Problem>(
  problem: P,
  parameters: readonly ParameterValues[],
  snapshots: NdArray,
  options: TrainOptions,
): Promise<Model<P>> {
  options.onProgress?.('modes', 0, 1);
  const reduced = reduce(problem, parameters, snapshots, {
    ...options,
    modes: options.modes ?? problem.training?.modes,
  });
  const solutions = firstSolutions(reduced, snapshots);
  const discretization = discretize(problem);
  for (const warning of solutionWarnings(discretization, solutions[0].parameters, solutions[0].values))
    options.warn?.(warning);
  const calibration = calibrate(discretization, solutions);
  const proofParts = proofPartsOf(problem, parameters, snapshots, options);
  options.onProgress?.('modes', 1, 1);
  return withQuadrature({ ...reduced, calibration, ...proofParts }, options);
}

/** Adds what only the last model of a training needs. */
export function finished<P extends Problem>(model: Model<P>, branches: boolean): Model<P> {
  return rehearsed({ ...model, branches: branches || branchesAtCorners(model) });
}

export function sampleCount(problem: Problem, { samples }: TrainOptions): number {
  // Without parameters there is only one solution.
  return problem.parameters.length === 0 ? 1 : (samples ?? problem.training?.samples ?? DEFAULT_SAMPLES);
}

/** Tries the extreme shapes, before any time is spent. */
export function tryShapes(problem: Problem, { warn }: TrainOptions): void {
  for (const warning of cornerWarnings(discretize(problem))) warn?.(warning);
}

/** Takes snapshots, and builds the modes, the empirical quadrature and the estimator's calibration from them. */
export async function train<P extends Problem>(problem: P, options: TrainOptions = {}): Promise<Model<P>> {
  checkTruncation(options);
  if (options.snapshots) refuseTime(problem, 'training on given snapshots');
  if (options.quadrature !== false && options.quadrature?.parameters?.length)
    refuseTime(problem, 'a quadrature at more parameters');
  tryShapes(problem, options);
  if (options.snapshots && !options.parameters)
    throw new InputError('snapshots need the parameters that they were taken at');
  const parameters = options.parameters ?? [
    ...sampleParameters(problem, sampleCount(problem, options), options.seed),
  ];
  if (parameters.length === 0) throw new InputError('training needs at least one point');
  parameters.forEach((values, index) => {
    for (const warning of rangeWarnings(problem, parameterVector(problem, values)))
      options.warn?.(`training point ${index + 1}: ${warning}`);
  });
  if (options.snapshots)
    return finished(await modelOf(problem, parameters, options.snapshots, options), false);
  const taken = new Snapshots(problem, options);
  for (const [index, point] of parameters.entries()) {
    await taken.take(point);
    options.onProgress?.('snapshots', index + 1, parameters.length);
  }
  if (problem.time) return modelInTime(problem, taken.points, taken.finish().data, options);
  return finished(await modelOf(problem, taken.points, taken.finish(), options), taken.branches);
}
