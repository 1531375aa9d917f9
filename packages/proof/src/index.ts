/** @module @cggl/proof */

export { type BoundedAnswer, Prover } from './answer.ts';
export { buildProof, type ProofOptions, type Proving } from './build/prove.ts';
export type { Proof } from './proof.ts';
