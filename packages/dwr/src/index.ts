/** @module @cggl/dwr */

export { meshError, outputGradient } from './analyses/index.ts';
export type { Approximation, ErrorEstimate, ErrorSplit, Estimator } from './estimator.ts';
export { exactEstimator } from './exact.ts';
export { fastEstimator } from './fast.ts';
export type { Gradient } from './gradient.ts';
export type { Iterate } from './iterate.ts';
export { timeStepError } from './time/step-error.ts';
