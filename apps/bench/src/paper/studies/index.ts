import { PLOTTED } from '../plotted.ts';
import { lazy } from '../setup.ts';
import { basisCurves } from './basis.ts';
import { localityCosts, localityModels, localityRun } from './locality.ts';
import { stepModels, stepSweep } from './step.ts';
import { trainingRuns } from './training.ts';

const locality = lazy(localityModels);
const step = lazy(stepModels);

/** What the figures draw from. Each result is computed when a figure first asks for it. */
export const results = {
  basisCurves: lazy(basisCurves),
  trainingRuns: lazy(trainingRuns),
  localityModels: locality,
  localityRuns: PLOTTED.locality.map((paper) => lazy(async () => localityRun(await locality(), paper))),
  localityCosts: lazy(async () => localityCosts(await locality())),
  stepModels: step,
  stepSweep: lazy(async () => stepSweep(await step())),
};
