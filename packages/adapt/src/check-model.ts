import { InputError } from '@cggl/core';
import { discretize, fitsGrid } from '@cggl/fem/internal';
import { faultyArray } from '@cggl/proof/internal';
import type { QuadratureRule } from '@cggl/rom';
import type { NdArray } from 'ndarray';
import { fitsCount } from './conditioning.ts';
import type { Model } from './model.ts';
import { fitsOutputs, fitsProblem } from './rehearsal/rehearsal.ts';
import { provingOf } from './routes/proof.ts';

function allFinite(values: Float64Array): boolean {
  let zero = 0;
  for (let k = 0; k < values.length; k++) zero += values[k] * 0;
  return zero === 0;
}

function isMatrix(
  { data, shape, stride, offset }: NdArray<Float64Array>,
  rows: number,
  columns: number,
): boolean {
  const contiguous = offset === 0 && (data.length === 0 || stride.join() === `${columns},1`);
  return (
    shape.join() === `${rows},${columns}` && data.length === rows * columns && contiguous && allFinite(data)
  );
}

/** Refuses a model from outside whose parts do not fit its problem or one another. */
export function checkModel(model: Model): void {
  const { problem, basis, training, quadrature, calibration, proof, rehearsal, timeRehearsal } = model;
  const { reference, patches, patchCount } = discretize(problem);
  const modes = basis.fields.length;
  const [points] = training.parameters.shape;
  const fits = (rule: QuadratureRule | undefined, patch?: number): boolean =>
    !rule ||
    (fitsGrid(reference, rule) &&
      (patch === undefined || rule.pieces.every((cell, at) => at % 3 > 0 || patches[cell] === patch)));
  const parts = {
    modes:
      isMatrix(basis.modes, modes, reference.size) &&
      basis.fields.every((f) => f >= -1 && f < problem.fields.length),
    'singular values': basis.singularValues.length === modes && allFinite(basis.singularValues),
    'training parameters': isMatrix(training.parameters, points, problem.parameters.length),
    'training coefficients': isMatrix(training.coefficients, points, modes),
    'quadrature rules':
      !quadrature ||
      (quadrature.patches.length <= patchCount && quadrature.patches.every(fits) && fits(quadrature.domain)),
    'calibration factor': calibration > 0 && calibration < Infinity,
    rehearsal:
      (!rehearsal || fitsOutputs(rehearsal, problem.outputs.length)) &&
      (!timeRehearsal || fitsProblem(timeRehearsal, problem)),
    conditioning: !model.conditioning || fitsCount(model.conditioning, problem.outputs.length),
    proof: !(proof && problem.time),
  };
  const array = proof && faultyArray(proof, problem, reference.size);
  const [bad = array && `proof.${array}`] = Object.entries(parts).find(([, good]) => !good) ?? [];
  if (bad) throw new InputError(`the model does not fit its problem, or is not finite, in its ${bad}`);
  // Comparing a proof with its mesh is a check too, and so no part of the first query's time.
  provingOf(model);
}
