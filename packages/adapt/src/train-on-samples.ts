import { InputError } from '@cggl/core';
import type { ParameterValues, Problem } from '@cggl/fem';
import {
  cornerWarnings,
  discretizeVerified,
  parameterVector,
  rangeWarnings,
  sampleParameters,
} from '@cggl/fem/internal';
import { analysisOf } from './analyses/index.ts';
import { finished, modelOf } from './analyses/steady.ts';
import type { Model, TrainOptions } from './model.ts';
import { Snapshots } from './snapshots.ts';

const DEFAULT_SAMPLES = 8;

export function sampleCount(problem: Problem, { samples }: TrainOptions): number {
  // Without parameters there is only one solution.
  return problem.parameters.length === 0 ? 1 : (samples ?? problem.training?.samples ?? DEFAULT_SAMPLES);
}

/** Tries the extreme shapes, before any time is spent. */
export function tryShapes(problem: Problem, { warn }: TrainOptions): void {
  for (const warning of cornerWarnings(discretizeVerified(problem))) warn?.(warning);
}

/** The given points, or a space-filling sample. */
export function trainingPoints(problem: Problem, options: TrainOptions): readonly ParameterValues[] {
  const parameters = options.parameters ?? [
    ...sampleParameters(problem, sampleCount(problem, options), options.seed),
  ];
  if (parameters.length === 0) throw new InputError('training needs at least one point');
  parameters.forEach((values, index) => {
    for (const warning of rangeWarnings(problem, parameterVector(problem, values)))
      options.warn?.(`training point ${index + 1}: ${warning}`);
  });
  return parameters;
}

/** Takes snapshots, and builds the modes, the empirical quadrature and the estimator's calibration from them. */
export async function trainOnSamples<P extends Problem>(
  problem: P,
  options: TrainOptions,
): Promise<Model<P>> {
  const parameters = trainingPoints(problem, options);
  if (options.snapshots)
    return finished(await modelOf(problem, parameters, options.snapshots, options), false);
  const taken = new Snapshots(problem, options);
  await options.prepare?.(parameters);
  for (const [index, point] of parameters.entries()) {
    await taken.take(point);
    options.onProgress?.('snapshots', index + 1, parameters.length);
  }
  return analysisOf(problem).model(problem, taken.points, taken.finish(), options, taken.branches);
}
