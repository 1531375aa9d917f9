import { type Estimator, fastEstimator } from '@cggl/dwr';
import { discretize } from '@cggl/fem/internal';
import { Budget } from '../costs.ts';
import { markAhead } from '../markers.ts';
import type { Marker } from '../prediction.ts';
import type { Adaptation, Query, Strategy } from '../strategy.ts';
import { byPatches } from './patches.ts';

/** What a caller puts in place of a strategy's own parts. */
export interface Replacements {
  readonly estimator?: Estimator;
  readonly marker?: Marker;
}

/** Every patch local at once, then those with most gain, until the full solve would be cheaper. */
function byLevels(query: Query, { estimator, marker }: Replacements): Adaptation {
  const discretization = discretize(query.model.problem);
  const budget = new Budget(discretization);
  const ahead = markAhead(discretization.mesh.dimension);
  return byPatches({
    estimator: estimator ?? fastEstimator(query.model.calibration),
    marker: marker ?? ((marking) => budget.afford(ahead(marking))),
    holdsModes: true,
  }).begin(query);
}

/** Aims at the least time. */
export function auto(replacements: Replacements): Strategy {
  return { begin: (query) => byLevels(query, replacements) };
}
