/** @module @cggl/eqp */

export { type QuadratureOptions, type QuadratureReports, trainQuadrature } from './train.ts';
export {
  loadWeightSolver,
  type SparseWeights,
  type WeightProblem,
  type WeightSolver,
} from './weights/index.ts';
