import { WORTH_TRYING } from '../costs.ts';
import { allowedError } from '../judge.ts';
import type { Settings } from '../settings.ts';
import type { TimeRehearsal, TimeTrial } from './rehearsal.ts';

type Demand = Pick<Settings, 'tol' | 'atol' | 'outputs'>;

/** The way to try, or none for the full solve, and what the query is expected to cost from there, in full solves. */
export interface Choice {
  readonly trial?: TimeTrial;
  readonly cost: number;
}

/** `excesses` gives a way's bar in tolerances, at points that are like the query's. */
function cheapest(trials: readonly TimeTrial[], excesses: (trial: TimeTrial) => number[]): Choice {
  const best = trials.reduceRight(
    (rest: Choice, trial): Choice => {
      const sizes = excesses(trial);
      // A bar near the tolerance passes about every other time.
      const failing = sizes.reduce((sum, size) => sum + 1 / (1 + size ** -2), 0) / sizes.length;
      const cost = trial.cost + failing * rest.cost;
      return cost < rest.cost ? { trial, cost } : rest;
    },
    { cost: 1 },
  );
  return best.cost < WORTH_TRYING ? best : { cost: 1 };
}

const ratio = (above: number, below: number): number => (above === 0 ? 0 : above / below);

export function firstTrial(rehearsal: TimeRehearsal | undefined, demand: Demand): Choice {
  const { points = 0, outputs = [], trials = [] } = rehearsal ?? {};
  const count = outputs.length / points;
  return cheapest(trials, ({ bars }) =>
    Array.from({ length: points }, (_, point) => {
      const places = demand.outputs.map((output) => point * count + output);
      return Math.max(0, ...places.map((at) => ratio(bars[at], allowedError(demand, outputs[at]))));
    }),
  );
}

/** After `failed` left these `excesses`, by output. Later ways are taken to gain on it what they gained in the rehearsal. */
export function nextTrial(
  { points, outputs, trials }: TimeRehearsal,
  failed: TimeTrial,
  excesses: ReadonlyMap<number, number>,
): Choice {
  const count = outputs.length / points;
  const total = ({ bars }: TimeTrial, output: number): number =>
    bars.reduce((sum, bar, at) => (at % count === output ? sum + bar : sum), 0);
  return cheapest(trials.slice(trials.indexOf(failed) + 1), (trial) => [
    Math.max(
      ...Array.from(excesses, ([output, size]) => size * ratio(total(trial, output), total(failed, output))),
    ),
  ]);
}
