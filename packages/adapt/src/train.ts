import { InputError } from '@cggl/core';
import { calibrate } from '@cggl/dwr/internal';
import type { Problem } from '@cggl/fem';
import { discretize, parameterVector, rangeWarnings, sampleParameters } from '@cggl/fem/internal';
import { computeSnapshots, type ReducedModel, reduce } from '@cggl/rom';
import { checkTruncation } from '@cggl/rom/internal';
import type { NdArray } from 'ndarray';
import type { Model, TrainOptions } from './model.ts';

const DEFAULT_SAMPLES = 8;
/** The snapshots that the estimator is calibrated on. */
const CALIBRATION_POINTS = 3;

function calibrationOf(problem: Problem, points: readonly Float64Array[], snapshots: NdArray): number {
  const solutions = points.slice(0, CALIBRATION_POINTS).map((parameters, row) => {
    const values = new Float64Array(snapshots.shape[1]);
    for (let k = 0; k < values.length; k++) values[k] = snapshots.get(row, k);
    return { parameters, values };
  });
  return calibrate(discretize(problem), solutions);
}

/** Adds the empirical quadrature. Only this loads HiGHS. */
export async function withQuadrature<M extends ReducedModel>(model: M, options: TrainOptions): Promise<M> {
  if (options.quadrature === false) return model;
  const { trainQuadrature } = await import('@cggl/eqp');
  const quadrature = await trainQuadrature(model, {
    ...options.quadrature,
    warn: options.warn,
    onProgress: (done, total) => options.onProgress?.('quadrature', done, total),
  });
  return { ...model, quadrature };
}

/** Takes snapshots, and builds the modes, the empirical quadrature and the estimator's calibration from them. */
export async function train<P extends Problem>(problem: P, options: TrainOptions = {}): Promise<Model<P>> {
  const { samples = problem.training?.samples ?? DEFAULT_SAMPLES, onProgress } = options;
  const truncation = { ...options, modes: options.modes ?? problem.training?.modes };
  checkTruncation(truncation);
  if (options.snapshots && !options.parameters)
    throw new InputError('snapshots need the parameters that they were taken at');
  const parameters = options.parameters ?? [...sampleParameters(problem, samples, options.seed)];
  if (parameters.length === 0) throw new InputError('training needs at least one point');
  const points = parameters.map((values) => parameterVector(problem, values));
  points.forEach((point, index) => {
    for (const warning of rangeWarnings(problem, point))
      options.warn?.(`training point ${index + 1}: ${warning}`);
  });
  const snapshots =
    options.snapshots ??
    computeSnapshots(problem, parameters, (done) => onProgress?.('snapshots', done, parameters.length));
  onProgress?.('modes', 0, 1);
  const reduced = reduce(problem, parameters, snapshots, truncation);
  const calibration = calibrationOf(problem, points, snapshots);
  onProgress?.('modes', 1, 1);
  return withQuadrature({ ...reduced, calibration }, options);
}
