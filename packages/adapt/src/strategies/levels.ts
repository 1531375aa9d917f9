import { fastEstimator } from '@cggl/dwr';
import { discretize } from '@cggl/fem/internal';
import { Budget } from '../costs.ts';
import { markAhead } from '../markers.ts';
import type { Adaptation, Query, Strategy } from '../strategy.ts';
import { byPatches, type Replacements } from './patches.ts';

/** Every patch local at once, then those with most gain, until the full solve would be cheaper. */
export function byLevels({ estimator, marker }: Replacements = {}): Strategy {
  return {
    begin(query: Query): Adaptation {
      const discretization = discretize(query.model.problem);
      const budget = new Budget(discretization);
      const ahead = markAhead(discretization.mesh.dimension);
      return byPatches({
        estimator: estimator ?? fastEstimator(query.model.calibration),
        marker: marker ?? ((marking) => budget.afford(ahead(marking))),
        holdsModes: true,
      }).begin(query);
    },
  };
}
