// What the other cggl packages build on. It changes freely between releases; programs use index.ts.
export { backedBy, outputIndices } from './approximation.ts';
export { calibrate } from './calibrate.ts';
export { gradientAt } from './gradient.ts';
export { improved, solvedInFull } from './improve.ts';
export { type Goal, Iterate } from './iterate.ts';
