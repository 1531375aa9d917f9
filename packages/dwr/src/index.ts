/** @module @cggl/dwr */

export type { Approximation, ErrorEstimate, ErrorSplit, Estimator } from './estimator.ts';
export { exactEstimator } from './exact.ts';
export { fastEstimator } from './fast.ts';
export { type Gradient, outputGradient } from './gradient.ts';
export type { Iterate } from './iterate.ts';
export { meshError } from './mesh-error.ts';
export { timeStepError } from './time/step-error.ts';
