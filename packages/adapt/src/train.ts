import { InputError } from '@cggl/core';
import type { Problem } from '@cggl/fem';
import { checkTruncation } from '@cggl/rom/internal';
import { analysisOf } from './analyses/index.ts';
import type { Model, TrainOptions } from './model.ts';
import { trainOnSamples, tryShapes } from './train-on-samples.ts';
import { trainToTolerance } from './train-to-tolerance.ts';

/** A model from full solves: as many as `tol` and `atol` need, or else those at `parameters` or at a sample. */
export async function train<P extends Problem>(problem: P, options: TrainOptions = {}): Promise<Model<P>> {
  checkTruncation(options);
  analysisOf(problem).checkTraining?.(problem, options);
  tryShapes(problem, options);
  if (options.snapshots && !options.parameters)
    throw new InputError('snapshots need the parameters that they were taken at');
  return (options.tol ?? options.atol) === undefined
    ? trainOnSamples(problem, options)
    : trainToTolerance(problem, options);
}
