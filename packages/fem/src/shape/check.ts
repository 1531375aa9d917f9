import { InputError, SolveError } from '@cggl/core';
import type { Discretization } from '../grid/discretization.ts';
import { motionOf, shapeKey, shapeParameters } from '../grid/motion.ts';
import { oncePer } from '../kept/memo.ts';
import { orFailure } from '../newton/newton.ts';
import { cornersOf, trialParameters } from '../problem/sampling.ts';
import { checkFolds, distortionOf, shapeName } from './distortion.ts';
import { meshAt } from './moved-mesh.ts';
import { brokenPremise, hasPremises, refuseTears } from './premises.ts';

/** Cells that are stretched this much more one way than another have lost accuracy. */
const POOR = 10;
const MOST_CORNERS = 64;

function faultAt(discretization: Discretization, parameters: Float64Array): string | undefined {
  const fault =
    hasPremises(discretization) && brokenPremise(discretization, meshAt(discretization, parameters));
  return fault ? `${shapeName(discretization, parameters)} ${fault}` : undefined;
}

/** Refuses a move that does not go with the problem. It looks all over the box, since a derivative looks past a point. */
const accepted = oncePer((discretization: Discretization): { key?: string } => {
  refuseTears(discretization);
  const trials = hasPremises(discretization)
    ? trialParameters(discretization.problem, shapeParameters(discretization))
    : [];
  for (const trial of trials) {
    const folds = orFailure(() => checkFolds(discretization, trial)) instanceof SolveError;
    const fault = !folds && faultAt(discretization, trial);
    if (fault) throw new InputError(fault);
  }
  return {};
});

/** Throws a `SolveError` unless the parameters give a sound body. Whatever takes parameters from a user calls this. */
export function checkShape(discretization: Discretization, parameters: Float64Array): void {
  if (!motionOf(discretization)) return;
  const last = accepted(discretization);
  const key = shapeKey(discretization, parameters);
  if (last.key === key) return;
  checkFolds(discretization, parameters);
  const fault = faultAt(discretization, parameters);
  if (fault) throw new SolveError(fault);
  last.key = key;
}

export function isSoundShape(discretization: Discretization, parameters: Float64Array): boolean {
  return !(orFailure(() => checkShape(discretization, parameters)) instanceof SolveError);
}

function poorCellWarnings(discretization: Discretization, parameters: Float64Array): string[] {
  const { worst, place } = distortionOf(discretization, parameters);
  if (worst <= POOR) return [];
  return [
    `${shapeName(discretization, parameters)} leaves poor cells: near ${place} of the unmoved mesh they are distorted ` +
      `${Number(worst.toPrecision(2))} to 1; check the mesh error there, or mesh a shape nearer to it`,
  ];
}

/** What a user should know about the body at these parameters. */
export function shapeWarnings(discretization: Discretization, parameters: Float64Array): string[] {
  const motion = motionOf(discretization);
  return motion ? [...motion.warnings(parameters), ...poorCellWarnings(discretization, parameters)] : [];
}

/** The corners of the box of those parameters that change the shape. */
export function extremeShapes(discretization: Discretization): Float64Array[] {
  return cornersOf(discretization.problem, MOST_CORNERS, shapeParameters(discretization));
}

/** The corner at which cells are distorted most. Every corner must be sound. */
export function worstShape(discretization: Discretization): Float64Array {
  const corners = extremeShapes(discretization);
  const sizes = corners.map((corner) => distortionOf(discretization, corner).worst);
  return corners[sizes.indexOf(Math.max(...sizes))];
}

/** Refuses ranges with a corner that folds a cell, and gives the warnings of the worst corner. */
export const cornerWarnings = oncePer((discretization: Discretization): string[] => {
  const motion = motionOf(discretization);
  if (!motion) return [];
  const corners = extremeShapes(discretization);
  for (const corner of corners) {
    const failure = orFailure(() => checkShape(discretization, corner));
    if (failure instanceof SolveError)
      throw new InputError(`${failure.message}; narrow the parameters' ranges`);
  }
  return [
    ...corners.flatMap((corner) => motion.warnings(corner)).slice(0, 1),
    ...poorCellWarnings(discretization, worstShape(discretization)),
  ];
});
