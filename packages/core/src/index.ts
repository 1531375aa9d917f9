export { InputError, SolveError } from './errors.ts';
export { checkLimit, LIMITS } from './limits.ts';
export { unknownName } from './names.ts';
export { seededRandom } from './random.ts';
export { decodeText } from './text.ts';
