import { InputError } from '@cggl/core';
import type { ErrorEstimate, ErrorSplit } from '@cggl/dwr';
import { emptySplit } from '@cggl/dwr/internal';
import type { Discretization } from '@cggl/fem/internal';
import type { Query } from './strategy.ts';

export type Estimates = Record<string, ErrorEstimate>;

/** Estimates that are known exactly, because the full solution is at hand. */
export function knownErrors(
  discretization: Discretization,
  outputs: Readonly<Record<string, number>>,
  truth: Readonly<Record<string, number>>,
): Estimates {
  const split = (): ErrorSplit => emptySplit(discretization);
  return Object.fromEntries(
    Object.entries(outputs).map(([name, value]) => {
      const error = value - truth[name];
      return [name, { error, bar: Math.abs(error), split }];
    }),
  );
}

/** The largest error bar that an output may have. The relative tolerance holds against the answer and the true value alike. */
export function allowedError({ tol, atol }: Pick<Query, 'tol' | 'atol'>, output: number): number {
  return Math.max((tol * Math.abs(output)) / (1 + tol), atol);
}

/** An error bar in tolerances. */
export function excessOf(demand: Pick<Query, 'tol' | 'atol'>, output: number, bar: number): number {
  return bar === 0 ? 0 : Number.isNaN(bar) ? Infinity : bar / allowedError(demand, output);
}

export function meetsTolerance(
  demand: Pick<Query, 'tol' | 'atol' | 'outputs'>,
  { outputs, bars }: { readonly outputs: ArrayLike<number>; readonly bars: ArrayLike<number> },
): boolean {
  return demand.outputs.every((output) => excessOf(demand, outputs[output], bars[output]) <= 1);
}

/** Each output's error bar, in tolerances. */
export function excesses(
  query: Query,
  outputs: Readonly<Record<string, number>>,
  estimates: Estimates,
): Map<string, number> {
  return new Map(
    Object.entries(outputs).map(([name, value]) => [name, excessOf(query, value, estimates[name].bar)]),
  );
}

/** Past this many tolerances an output is simply far off, and a zero tolerance gives no infinity. */
const FAR = 1e12;

/** Shares each unmet output's excess among the patches, and keeps the largest share for each. */
export function indicatorsOf(
  patchCount: number,
  excess: Map<string, number>,
  estimates: Estimates,
): Float64Array {
  const result = new Float64Array(patchCount);
  for (const [name, size] of excess) {
    if (size <= 1) continue;
    const { indicators } = estimates[name].split();
    const total = indicators.reduce((a, b) => a + b, 0);
    result.forEach((other, patch) => {
      const share = total > 0 && total < Infinity ? indicators[patch] / total : 1 / patchCount;
      result[patch] = Math.max(other, share * Math.min(size, FAR));
    });
  }
  return result;
}

/** Refuses a marker's levels unless they extend the present space. */
export function checkLevels(
  chain: readonly number[],
  before: readonly number[],
  after: readonly number[],
): void {
  if (after?.length !== before.length)
    throw new InputError(`the marker must give a level for each of the ${before.length} patches`);
  const bad = after.findIndex(
    (level, patch) => level !== before[patch] && !(chain.includes(level) && level > before[patch]),
  );
  if (bad < 0) return;
  throw new InputError(
    `the marker moved patch ${bad} from level ${before[bad]} to ${after[bad]}; levels may only rise, through ${chain.join(', ')}`,
  );
}
