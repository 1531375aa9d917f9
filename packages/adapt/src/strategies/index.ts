import { InputError } from '@cggl/core';
import { exactEstimator, fastEstimator } from '@cggl/dwr';
import { markBulk, markLargest } from '../markers.ts';
import type { Model } from '../model.ts';
import type { Strategy } from '../strategy.ts';
import { auto } from './auto.ts';
import { byLevels } from './levels.ts';
import { byPatches, type Replacements } from './patches.ts';
import { byRelaxation } from './relax.ts';

type Maker = (replacements: Replacements, model: Model) => Strategy;

/** The built-in strategies, by name. */
export const STRATEGIES: ReadonlyMap<string, Maker> = new Map<string, Maker>([
  ['auto', auto],
  ['levels', byLevels],
  [
    'relax',
    ({ estimator, marker }) => {
      if (estimator || marker) throw new InputError('the strategy relax takes no other estimator or marker');
      return byRelaxation();
    },
  ],
  [
    'bulk',
    ({ estimator, marker = markBulk }, { calibration }) =>
      byPatches({ estimator: estimator ?? fastEstimator(calibration), marker }),
  ],
  ['paper', ({ estimator = exactEstimator, marker = markLargest }) => byPatches({ estimator, marker })],
]);
