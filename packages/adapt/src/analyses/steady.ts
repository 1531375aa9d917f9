import { SolveError } from '@cggl/core';
import { calibrate } from '@cggl/dwr/internal';
import type { ParameterValues, Problem } from '@cggl/fem';
import {
  checkLength,
  type Discretization,
  discretize,
  orFailure,
  outputsOf,
  solutionWarnings,
  solveFromRest,
} from '@cggl/fem/internal';
import { type ReducedModel, reduce } from '@cggl/rom';
import { contiguous, rowOf, rowsOf } from '@cggl/rom/internal';
import type { NdArray } from 'ndarray';
import { branchesAtCorners } from '../branches.ts';
import { measureRounding } from '../conditioning.ts';
import { checkSnapshotOutputs } from '../finite-outputs.ts';
import type { Model, Results, TrainOptions } from '../model.ts';
import { proofPartsOf } from '../proving.ts';
import { withQuadrature } from '../quadrature.ts';
import { cheapestRoute } from '../rehearsal/choose.ts';
import { rehearsed } from '../rehearsal/rehearse.ts';
import { mayResonate, measureAmplification } from '../resonance.ts';
import { bySteadySolve, byStrategy } from '../routes/strategy.ts';
import type { ModelAnalysis } from './analysis.ts';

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
  checkSnapshotOutputs(discretization, parameters, snapshots, options.warn);
  for (const warning of solutionWarnings(discretization, solutions[0].parameters, solutions[0].values))
    options.warn?.(warning);
  const calibration = calibrate(discretization, solutions);
  const conditioning = measureRounding(discretization, solutions);
  const proofParts = proofPartsOf(problem, parameters, snapshots, options);
  options.onProgress?.('modes', 1, 1);
  return withQuadrature({ ...reduced, calibration, conditioning, ...proofParts }, options);
}

/** Adds what only the last model of a training needs. */
export function finished<P extends Problem>(model: Model<P>, branches: boolean): Model<P> {
  const known = { ...model, branches: branches || branchesAtCorners(model) };
  // A model with branches takes the full solve anyway.
  const amplification = known.branches ? undefined : measureAmplification(model);
  return rehearsed({
    ...known,
    conditioning: model.conditioning && { ...model.conditioning, amplification },
  });
}

function resultsOf(
  discretization: Discretization,
  parameters: Float64Array,
  values: Float64Array,
  warnings: readonly string[] = [],
): Results {
  return {
    outputs: [...outputsOf(discretization, parameters, values)],
    warnings: [...warnings, ...solutionWarnings(discretization, parameters, values)],
  };
}

export const steady: ModelAnalysis = {
  routes: [byStrategy, bySteadySolve],
  snapshot(discretization, parameters) {
    const { values, branches, warnings } = solveFromRest(discretization, parameters);
    // A solution with an output that is not finite still makes a mode.
    const results = orFailure(() => resultsOf(discretization, parameters, values, warnings));
    return { values, branches, results: results instanceof SolveError ? undefined : results };
  },
  results: resultsOf,
  mayResonate,
  modesOfSnapshot: 1,
  trials: 400,
  reduce,
  checkSnapshot: (problem, values) => checkLength(discretize(problem), values),
  model: async (problem, points, snapshots, options, branches) =>
    finished(await modelOf(problem, points, snapshots, options), branches),
  outlook: cheapestRoute,
};
