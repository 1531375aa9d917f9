/** @module @cggl/studies */

export {
  type CalibrateOptions,
  type Calibration,
  calibrate,
  type FittedReading,
} from './calibrate/calibrate.ts';
export { drawParameters } from './distributions.ts';
export {
  type ConstraintResult,
  type OptimiseOptions,
  type Optimum,
  optimise,
  type SearchStep,
} from './optimise/optimise.ts';
export type { Answered, Question, Reply, Subject } from './reply.ts';
export type { Queries, StudyOptions, StudyResult } from './study.ts';
export type { Chance } from './uncertainty/chances.ts';
export type { SobolIndices } from './uncertainty/sobol.ts';
export type { Statistics } from './uncertainty/statistics.ts';
export { type Uncertainty, type UncertaintyOptions, uncertainty } from './uncertainty/uncertainty.ts';
