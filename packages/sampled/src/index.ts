/** @module @cggl/sampled */

export type { SampledCheck } from './check.ts';
