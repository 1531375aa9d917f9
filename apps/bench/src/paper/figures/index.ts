import type { Figure } from '../figure.ts';
import { basisErrors, nineModes, parameterSets } from './basis.ts';
import { errorAndCost } from './cost.ts';
import { decomposition, poissonSolutions } from './introduction.ts';
import { localityMeshes, meshSequence, narrowSolutions } from './locality.ts';
import { outputCurves, stepErrors } from './reynolds.ts';
import { stepDomain, stepFlows, stepMeshes, worstFlow } from './step.ts';
import { estimateSequence, solutionSequence, threeModes, trainingErrors } from './training.ts';

/** The figures of each study, in the paper's order. The two that come before the first study go with it. */
export const STUDIES: Readonly<Record<string, readonly Figure[]>> = {
  basis: [decomposition, poissonSolutions, parameterSets, nineModes, basisErrors],
  training: [
    threeModes,
    ...[0, 1].flatMap((run) => [solutionSequence(run), estimateSequence(run)]),
    trainingErrors,
  ],
  locality: [narrowSolutions, localityMeshes, ...[0, 1, 2].map(meshSequence), errorAndCost],
  step: [stepDomain, stepFlows, stepMeshes, outputCurves, stepErrors, worstFlow],
};

/** Figure n is entry n − 1. */
export const FIGURES = Object.values(STUDIES).flat();
