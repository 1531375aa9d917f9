// What sibling packages and the apps build on. It changes freely between releases; programs use index.ts.
export { checkLimit } from './limits.ts';
export { unknownName } from './names.ts';
export { decodeText } from './text.ts';
