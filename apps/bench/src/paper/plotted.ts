import { readFileSync } from 'node:fs';
import { repositoryPath } from '../files.ts';

export type TestSet = 'interp' | 'extrap';

/** The paper's three error measures, each relative, by step. */
export interface Errors {
  readonly solutionError: readonly number[];
  readonly outputError: readonly number[];
  /** How far the estimate's size is from the output error's. */
  readonly estimateError: readonly number[];
}

/** Every number that the paper plots. */
export interface Plotted {
  readonly convergence: {
    readonly centres: Record<'train' | TestSet, readonly (readonly [number, number])[]>;
    readonly curves: readonly (Errors & { readonly modes: number; readonly set: TestSet })[];
  };
  readonly limitedTraining: readonly (Errors & { readonly mu: readonly number[] })[];
  readonly locality: readonly Record<'mu' | 'outputError' | 'estimate' | 'cost', readonly number[]>[];
  readonly step: Record<'Re' | 'reference' | 'rom' | 'oneStep' | 'twoSteps', readonly number[]>;
}

export const PLOTTED: Plotted = JSON.parse(
  readFileSync(repositoryPath('apps/bench/data/plotted.json'), 'utf8'),
);

/** Numbers that the paper gives in its text or at the top of a colour bar. */
export const QUOTED = {
  examplePeak: 1.0568,
  limitedTrainingPeaks: [0.8521, 0.2044],
  localityCells: { reference: 25600, patches: 147, domain: 10 },
  stepCells: 1067,
  largestSpeed: 1.4677,
  worst: { Re: 4.80512821, largestSpeed: 1.617, reduced: 0.583, oneStep: 0.0702 },
} as const;
