import { reducingRoute, routeAt, type SteadyWay } from '../rehearsal/choose.ts';
import type { Strategy } from '../strategy.ts';
import { inFull } from './full.ts';
import { byLevels } from './levels.ts';
import type { Replacements } from './patches.ts';
import { byRelaxation } from './relax.ts';

const WAYS: Record<SteadyWay, Strategy> = { levels: byLevels(), relaxation: byRelaxation(), full: inFull };

/** Takes the way that training found to be the fastest for the query's tolerance. */
export function auto(replacements: Replacements): Strategy {
  if (replacements.estimator || replacements.marker) return byLevels(replacements);
  return {
    begin(query) {
      const { model, equations, maxSteps, checked } = query;
      const route = routeAt(model, query, equations.parameters);
      // One who limits the steps wants to see them, and one who wants no check wants no full solve.
      const reduces = !checked || (maxSteps < Infinity && !(model.branches && maxSteps > 0));
      return WAYS[route === 'full' && reduces ? reducingRoute(model) : route].begin(query);
    },
  };
}
