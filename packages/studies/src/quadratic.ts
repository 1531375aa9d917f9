// @ts-expect-error The library ships no types.
import { solveQP } from 'quadprog';
import type { Vector } from './box.ts';

/** normal · x ≥ least */
export interface Inequality {
  readonly normal: Vector;
  readonly least: number;
}

/** The library counts from 1. */
const fromOne = <T>(items: readonly T[]): (T | undefined)[] => [undefined, ...items];

/** The least of ½ xᵀHx + slope · x, with the inequalities' multipliers. H must be positive definite. */
export function leastQuadratic(
  hessian: readonly Vector[],
  slope: Vector,
  inequalities: readonly Inequality[],
): { x: number[]; multipliers: number[] } | undefined {
  const { solution, Lagrangian, message }: { solution: number[]; Lagrangian: number[]; message: string } =
    solveQP(
      fromOne(hessian.map(fromOne)),
      fromOne(slope.map((value) => -value)),
      fromOne(slope.map((_, k) => fromOne(inequalities.map(({ normal }) => normal[k])))),
      fromOne(inequalities.map(({ least }) => least)),
    );
  if (message !== '' || !solution.slice(1).every(Number.isFinite)) return undefined;
  return { x: solution.slice(1), multipliers: Lagrangian.slice(1) };
}

/** lows[k] ≤ x[k] ≤ highs[k], for the first of `size` unknowns. */
export function between(lows: Vector, highs: Vector, size = lows.length): Inequality[] {
  const axis = (k: number, sign: number): number[] =>
    Array.from({ length: size }, (_, j) => (j === k ? sign : 0));
  return lows.flatMap((low, k) => [
    { normal: axis(k, 1), least: low },
    { normal: axis(k, -1), least: -highs[k] },
  ]);
}
