// The unit box, in which searches move: each range from 0 to 1, on the parameter's own scale.
import { sampleParameters } from '@cggl/adapt';
import type { Parameter, Problem } from '@cggl/fem';

export type Vector = readonly number[];

export function valueAt({ range: [low, high], scale }: Parameter, share: number): number {
  if (share >= 1) return high;
  return Math.min(scale === 'log' ? low * (high / low) ** share : low + share * (high - low), high);
}

/** The derivative of `valueAt` by the share. */
export function stretchAt({ range: [low, high], scale }: Parameter, value: number): number {
  return scale === 'log' ? value * Math.log(high / low) : high - low;
}

/** Space-filling points of the unit box: the scrambled Halton sequence that training takes. */
export function* unitPoints(dimension: number, count: number, seed: number): Generator<number[]> {
  const parameters = Array.from(
    { length: dimension },
    (_, k): Parameter => ({ name: `u${k}`, range: [0, 1] }),
  );
  for (const point of sampleParameters({ parameters } as Pick<Problem, 'parameters'> as Problem, count, seed))
    yield Object.values(point);
}

export const dot = (a: Vector, b: Vector): number => a.reduce((sum, value, k) => sum + value * b[k], 0);
export const minus = (a: Vector, b: Vector): number[] => a.map((value, k) => value - b[k]);
export const largest = (a: Vector): number => a.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const distance = (a: Vector, b: Vector): number => largest(minus(a, b));

/** A point that ends within rounding of a face of the box lies on it. */
export const moved = (at: Vector, step: Vector): number[] =>
  at.map((value, k) => value + step[k]).map((value) => (value < 1e-9 ? 0 : value > 1 - 1e-9 ? 1 : value));

export const usualStarts = (dimension: number): number => Math.min(2 * dimension + 2, 8);

/**
 * Where to start local searches, from a sample that is `ranked` best first. A point with no better one near it is likely
 * to lie in a valley of its own. Those come first, and then the points that are farthest from all that were taken.
 */
export function startsAmong<T extends { readonly at: Vector }>(ranked: readonly T[], count: number): T[] {
  const near = ranked.length ** (-1 / ranked[0].at.length) * (ranked[0].at.length === 1 ? 2 : 1);
  const gap = (point: T, others: readonly T[]): number =>
    Math.min(...others.map(({ at }) => distance(at, point.at)));
  const starts = ranked.filter((point, k) => gap(point, ranked.slice(0, k)) > near).slice(0, count);
  while (starts.length < Math.min(count, ranked.length))
    starts.push(ranked.reduce((best, point) => (gap(point, starts) > gap(best, starts) ? point : best)));
  return starts;
}
