// What the other cggl packages build on. It changes freely between releases; programs use index.ts.

export { addProductInto, addTransposedProductInto, RowBuilder, type SparseRows } from '@cggl/linalg/internal';
export { gradientWarnings } from './checks/gradient.ts';
export { queryWarnings, solutionWarnings } from './checks/index.ts';
export { Discretization, discretize } from './discretization.ts';
export { cofactorsOf } from './forms/cell-map.ts';
export { type Batch, Form } from './forms/form.ts';
export { goalForms } from './forms/goal.ts';
export { buildPointwise } from './forms/pointwise.ts';
export { compileSampler } from './forms/sampler.ts';
export { byParameter, freeSite, type Site, withState } from './forms/site.ts';
export { formsOf, gramForm } from './forms/standard.ts';
export { jacobianKey, traitsOf } from './forms/traits.ts';
export { byState, residualTerms, tangentTerms } from './forms/weak-form.ts';
export { nodeCount } from './grid/addresses.ts';
export { sitesOfOutput } from './grid/boundary.ts';
export { type CellSet, cellSets } from './grid/cell-set.ts';
export { entitiesOf } from './grid/entities.ts';
export type { Grid } from './grid/grid.ts';
export { Ladder } from './grid/ladder.ts';
export { CELL, fitsGrid, POINT, piecesOf, type Rule, seenFromOtherSides } from './grid/pieces.ts';
export { Sites, siteNames } from './grid/sites.ts';
export { oncePer, remembered } from './memo.ts';
export { MeshEquations } from './mesh-equations.ts';
export { derivativeOf, deriveInto } from './outputs/derived.ts';
export { Formula, formulasOf, sourcesOf } from './outputs/formula.ts';
export { isDerived, outputTerms } from './outputs/kinds.ts';
export { highest, type Peak, peakOf } from './outputs/peak.ts';
export { testFunctionsOf } from './outputs/test-functions.ts';
export { namedValues, parameterVector, rangeWarnings } from './parameters.ts';
export { reportTime, watchSteps, watchTime } from './progress.ts';
export { cornersOf, sampleParameters, unitCoordinates } from './sampling.ts';
export { checkShape, cornerWarnings, extremeShapes, isSoundShape, worstShape } from './shape/check.ts';
export { buildDisplacement } from './shape/displacement.ts';
export { gradientsOf, shapeContrast } from './shape/distortion.ts';
export { normalAt, pointsOn } from './shape/misfit.ts';
export { shapeKey } from './shape/motion.ts';
export { meshAt } from './shape/moved-mesh.ts';
export { checkLength, massProduct } from './solution.ts';
export { DefectCorrection, FieldNorm } from './solve/defect-correction.ts';
export { FieldScales } from './solve/field-scales.ts';
export {
  checkOutputs,
  looksSuspect,
  outputsOf,
  type Root,
  solveFromRest,
  solveFull,
  solveNear,
} from './solve/full.ts';
export { correct, LocalSystem, startFrom } from './solve/local-system.ts';
export { isMonotone } from './solve/monotone.ts';
export {
  between,
  checkFinite,
  continuation,
  newton,
  orFailure,
  PATIENT,
  relativeNorm,
  type System,
} from './solve/newton.ts';
export { initialState } from './solve/rest.ts';
export { Assembler } from './spaces/assembler.ts';
export { Lifting, lift, liftingOf } from './spaces/lifting.ts';
export { Operator, operatorFor, type Tiers, uniformTiers } from './spaces/operator.ts';
export { SolverCosts } from './spaces/solver-costs.ts';
export { checkRoom, fullPlan, limitMemory, type Plan, planFor } from './spaces/solver-plan.ts';
export { hierarchyFor } from './spaces/solvers.ts';
export { Space } from './spaces/space.ts';
export { Chord } from './time/chord.ts';
export { type Clock, clockOf, isClocked, ownParameters, refuseTime } from './time/clock.ts';
export { type Expressions, expressionsOf } from './time/expressions.ts';
export { Extrapolation } from './time/extrapolation.ts';
export { stepFormsOf, withPast } from './time/forms.ts';
export { Log } from './time/log.ts';
export { March } from './time/march.ts';
export { Pace } from './time/pace.ts';
export { reportsOf, type Weights } from './time/reports.ts';
export { type Run, runInFull, runOf } from './time/run.ts';
export { Scheme } from './time/scheme.ts';
export { type OpenStep, type Pause, Stepper, type Trajectory } from './time/stepper.ts';
