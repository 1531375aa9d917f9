import type { View } from '../view.ts';

export type Vector = readonly [number, number, number];

/** Where a body is seen from, in degrees: round the z axis from x towards y, and up from the xy plane. */
export interface Eye {
  readonly azimuth: number;
  readonly elevation: number;
}

/** The brightness of a face that is seen edge on. One that faces the eye has its colour bar's own colour. */
export const DIMMEST = 0.5;

const DEGREE = Math.PI / 180;

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** A view of the upper side along every axis, which a cut opens. It turns towards the box's broad faces. */
export function usualEye(bounds: View['bounds']): Eye {
  const extents = bounds.map(([low, high]) => high - low);
  const [x, y, z] = extents.map((extent) => Math.min(2, (Math.max(...extents) / extent) ** 0.4));
  // Unequal weights shade a cube's three faces differently.
  const toward = [0.7 * x, y, 0.55 * z];
  return {
    azimuth: Math.round(Math.atan2(toward[1], toward[0]) / DEGREE),
    elevation: Math.round(Math.atan2(toward[2], Math.hypot(toward[0], toward[1])) / DEGREE),
  };
}

/** The unit vectors that run right, up and towards the eye. */
export function eyeAxes({ azimuth, elevation }: Eye): [right: Vector, up: Vector, toward: Vector] {
  const [turn, tilt] = [azimuth * DEGREE, elevation * DEGREE];
  const right: Vector = [-Math.sin(turn), Math.cos(turn), 0];
  const toward: Vector = [Math.cos(turn) * Math.cos(tilt), Math.sin(turn) * Math.cos(tilt), Math.sin(tilt)];
  return [right, cross(toward, right), toward];
}
