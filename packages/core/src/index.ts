/** @module @cggl/core */

export { InputError, SolveError } from './errors.ts';
export { formatInterval, type PrintedInterval } from './interval.ts';
export { LIMITS } from './limits.ts';
export { seededRandom } from './random.ts';
