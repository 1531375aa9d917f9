// What training measures of the problem itself, and no estimate of a query can see.
import { SolveError } from '@cggl/core';
import {
  cornersOf,
  type Discretization,
  oncePer,
  orFailure,
  plainOutputs,
  type RoundedOutputs,
  remembered,
  shearLockingWarnings,
  stateRounding,
  volumeLockingWarnings,
} from '@cggl/fem/internal';
import { dot } from '@cggl/linalg/internal';

/** It holds for every route, and applying it takes no pass over the mesh. */
export interface Conditioning {
  /** By how much a residual may understate an error within the ranges, as it does near a resonance. */
  readonly amplification?: number;
  /** For each output: the largest share of it that rounding moved at a snapshot. */
  readonly relativeNoise: Float64Array;
  /** For each output: the least amount by which rounding moved it, which is left where it passes through zero. */
  readonly absoluteNoise: Float64Array;
  /** What the snapshots showed to be wrong with the discretization. Every answer repeats it. */
  readonly warnings: readonly string[];
  /** Whether a corner of the ranges locks by volume, so that each query must look at its own materials. */
  readonly mayLock?: boolean;
}

/** Poisson's ratio is seldom made of more than a few parameters, so some corners meet its largest value. */
const CORNERS = 64;

interface Solved {
  readonly parameters: Float64Array;
  readonly values: Float64Array;
}

const keptMeasures = oncePer((_: Discretization) => new Map<string, Conditioning>());

/**
 * From some snapshots. It takes a few passes for each, and the Jacobian's factor at the last. A greedy training asks
 * again with the same ones after each new snapshot, so the result is kept.
 */
export function measureRounding(discretization: Discretization, snapshots: readonly Solved[]): Conditioning {
  const key = snapshots.map(({ parameters, values }) => `${parameters} ${dot(values, values)}`).join(';');
  return remembered(keptMeasures(discretization), key, () => roundingAt(discretization, snapshots));
}

function roundingAt(discretization: Discretization, snapshots: readonly Solved[]): Conditioning {
  const last = snapshots[snapshots.length - 1];
  const measured = [
    ...snapshots.map(
      ({ parameters, values }) =>
        () =>
          plainOutputs(discretization, parameters, values),
    ),
    () => stateRounding(discretization, last.parameters, last.values),
  ]
    .map(orFailure)
    .filter((found): found is RoundedOutputs => found !== undefined && !(found instanceof SolveError));
  const { outputs } = discretization.problem;
  const finite = (value: number): number => (Number.isFinite(value) ? value : 0);
  return {
    relativeNoise: Float64Array.from(outputs, (_, k) => {
      // An output may vanish at one snapshot by symmetry, which says nothing of its size elsewhere.
      const sizes = measured.map((found) => Math.abs(found.outputs[k]));
      const usual = sizes.toSorted((a, b) => a - b)[sizes.length >> 1];
      return Math.max(0, ...measured.map(({ noise }, j) => finite(noise[k] / Math.max(sizes[j], usual))));
    }),
    absoluteNoise: Float64Array.from(outputs, (_, k) =>
      finite(Math.min(...measured.map(({ noise }) => noise[k]))),
    ),
    warnings: [
      ...new Set(
        snapshots.flatMap(({ parameters, values }) =>
          shearLockingWarnings(discretization, parameters, values),
        ),
      ),
    ],
    mayLock: cornersOf(discretization.problem, CORNERS).some(
      (corner) => volumeLockingWarnings(discretization, corner).length > 0,
    ),
  };
}

/** Whether a record from outside fits a problem with this many outputs. */
export function fitsCount(
  { amplification = 1, relativeNoise, absoluteNoise }: Conditioning,
  count: number,
): boolean {
  return (
    amplification >= 1 &&
    [relativeNoise, absoluteNoise].every(
      (list) => list.length === count && list.every((value) => value >= 0 && value < Infinity),
    )
  );
}
