import { discretize, unitCoordinates } from '@cggl/fem/internal';
import { rowsOf } from '@cggl/rom/internal';
import { costsOf, WORTH_TRYING } from '../costs.ts';
import type { Model } from '../model.ts';
import { type Rehearsal, RUNGS, type Trial } from './rehearsal.ts';

export type Route = 'levels' | 'relaxation' | 'full';

/** What a route is chosen for. */
export interface Demand {
  readonly outputs: readonly number[];
  allowed(output: number): number;
}

/** Relaxation has more to set up, which a short run would feel, so it must be this much cheaper than raising levels. */
const BETTER = 0.6;
/** Where a point is this much nearer a snapshot than any rehearsed one, the rehearsal says nothing of it. */
const NEARER = 0.05;

export function distanceFromSnapshots({ problem, training }: Model, parameters: Float64Array): number {
  const here = unitCoordinates(problem, parameters);
  return rowsOf(training.parameters).reduce(
    (least, point) =>
      Math.min(least, Math.hypot(...unitCoordinates(problem, point).map((x, k) => x - here[k]))),
    Math.sqrt(here.length),
  );
}

/** The mean over the rehearsal's points of what the dearest output would cost, in full solves. */
export function expectedCost(
  { distances, outputs }: Rehearsal,
  trial: Trial | undefined,
  demand: Demand,
): number {
  if (!trial) return Infinity;
  const count = outputs.length / distances.length;
  let sum = 0;
  for (let point = 0; point < distances.length; point++) {
    const costs = demand.outputs.map((output) => {
      const at = point * count + output;
      const rung = Math.ceil(2 * Math.log10(trial.bars[at] / demand.allowed(outputs[at]))) || 0;
      return rung < RUNGS
        ? trial.costs[at * RUNGS + Math.max(0, rung)]
        : 1 + trial.costs[at * RUNGS + RUNGS - 1];
    });
    sum += Math.max(0, ...costs);
  }
  return sum / distances.length;
}

/** The route that reduces, whether or not it pays. */
export function reducingRoute({ rehearsal }: Model): Route {
  return rehearsal?.relaxation && !rehearsal.levels ? 'relaxation' : 'levels';
}

/** The cheapest route for queries spread over the box, and its cost in full solves. Without a rehearsal, the cost is a guess. */
export function cheapestRoute(model: Model, demand: Demand): { route: Route; cost: number } {
  const { rehearsal } = model;
  const full = { route: 'full', cost: 1 } as const;
  if (model.branches) return full;
  if (!rehearsal) {
    const route = (model.problem.refine ?? 1) > 1 ? 'levels' : 'relaxation';
    const costs = costsOf(discretize(model.problem));
    const count = demand.outputs.length;
    const cost = (route === 'levels' ? costs.twoGrid(count) : 4 * costs.round(count, 'factor')) / costs.full;
    return cost < WORTH_TRYING ? { route, cost } : full;
  }
  const [levels, relaxation] = [rehearsal.levels, rehearsal.relaxation].map((trial) =>
    expectedCost(rehearsal, trial, demand),
  );
  if (levels < WORTH_TRYING && relaxation >= BETTER * levels) return { route: 'levels', cost: levels };
  return relaxation < WORTH_TRYING ? { route: 'relaxation', cost: relaxation } : full;
}

/** The route for one query. Close to a snapshot the first estimate is likely to be the last, whatever the rest of the box costs. */
export function routeAt(model: Model, demand: Demand, parameters: Float64Array): Route {
  const { route } = cheapestRoute(model, demand);
  const { rehearsal } = model;
  if (route !== 'full' || model.branches || !rehearsal || demand.allowed(1) === 0) return route;
  const distance = distanceFromSnapshots(model, parameters);
  const tried = rehearsal.levels ?? rehearsal.relaxation;
  const isNear = tried
    ? distance < NEARER * Math.min(...rehearsal.distances)
    : distance === 0 && parameters.length > 0;
  return isNear ? reducingRoute(model) : route;
}
