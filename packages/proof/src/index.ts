/** @module @cggl/proof */

export { Prover } from './answer.ts';
export { buildProof, type ProofOptions, type Proving } from './build/prove.ts';
export { type StateSpace, type StateSpaceOptions, stateSpaceOf } from './export/state-space.ts';
export type { BoundedAnswer } from './method.ts';
export type { Proof } from './proof.ts';
