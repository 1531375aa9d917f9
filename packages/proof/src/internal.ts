// What sibling packages build on. It changes freely between releases; programs use index.ts.
export { ProofBuilder } from './build/builder.ts';
export { candidatesOf } from './build/candidates.ts';
export { DEFAULT_TOLERANCE, extendProof, orObstacle } from './build/prove.ts';
export { faultyArray, isProofOf, PROOF_ARRAYS } from './check.ts';
export { Obstacle } from './obstacle.ts';
