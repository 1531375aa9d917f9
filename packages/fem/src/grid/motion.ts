// The body is x = X + d(X, μ). Meshes, nodes and modes stay at X, and each kernel maps its own cells to x.
import type { Scalar } from '@cggl/expr';
import { oncePer } from '../kept/memo.ts';
import type { Pointwise } from '../problem/problem.ts';
import type { CellSet } from './cell-set.ts';
import type { Discretization } from './discretization.ts';
import type { PlacedPoints } from './geometry.ts';
import type { SiteInputs } from './point.ts';

/** A point of a kernel's cell, before it is moved. A coordinate's slots are its value and its derivatives in ξ. */
export interface UnmovedPoint extends SiteInputs {
  readonly slots: readonly (readonly Scalar[])[];
  /** The step to about the cell's centre, where the point may lie on the cell's edge. */
  readonly inward?: readonly Scalar[];
  /** The slots of the set's `rowsOn`, or of their derivative by a parameter. */
  nodal(axis: number, by?: number): Scalar[];
  /** Zero, with a derivative of 1 by this parameter. */
  change(by: number): Scalar;
}

/** The displacement d of one problem. */
export interface Motion {
  /** For each axis, the parameters that move points along it. */
  readonly movers: readonly (readonly number[])[];
  /** Lagrange cells of this degree show the moved body well. */
  readonly degree: number;
  /** Whether the gradient of d is the same all over. */
  readonly uniform: boolean;
  /** Where d is given at nodes: its degree in each base cell, and its values in the layout of a set's `geometry`. */
  readonly nodal?: {
    readonly degrees: Uint8Array;
    rowsOn(set: CellSet, parameters: Float64Array, by?: number): Float64Array;
  };
  /** For each axis, the slots of d. */
  slotsAt(point: UnmovedPoint): Scalar[][];
  at(places: PlacedPoints, parameters: Float64Array): Float64Array;
  /** d on these sites as a function of X, if it is known as one. */
  formulaOn(sites: readonly number[]): Pointwise | undefined;
  /** Where the body is not the one that was asked for. */
  warnings(parameters: Float64Array): string[];
}

/** Passed in from above, since the inside of a body may follow its boundary by a solve. */
export type MakeMotion = (discretization: Discretization) => Motion | undefined;

export const motionOf = oncePer((discretization: Discretization) =>
  discretization.makeMotion(discretization),
);

/** The parameters that change the shape. */
export const shapeParameters = oncePer((discretization: Discretization): number[] =>
  [...new Set(motionOf(discretization)?.movers.flat())].sort((a, b) => a - b),
);

/** The same text for any two parameter vectors that give the same shape. */
export function shapeKey(discretization: Discretization, parameters: Float64Array): string {
  return shapeParameters(discretization)
    .map((k) => parameters[k])
    .join();
}

/** Where these points lie in the moved body. */
export function movedPoints(
  discretization: Discretization,
  places: PlacedPoints,
  parameters: Float64Array,
): Float64Array {
  const moved = motionOf(discretization)?.at(places, parameters);
  if (!moved) return places.points;
  for (let k = 0; k < moved.length; k++) moved[k] += places.points[k];
  return moved;
}
