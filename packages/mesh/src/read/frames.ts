export type Vector = readonly number[];

/** Takes a point from local coordinates to global ones. */
export type Frame = (point: Vector) => Vector;

export const DEGREE = Math.PI / 180;

export const difference = (a: Vector, b: Vector): Vector => a.map((value, axis) => value - b[axis]);

function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function unit(vector: Vector): Vector {
  const length = Math.hypot(...vector);
  return vector.map((value) => value / length);
}

/** Right-handed unit axes: the first along `along`, the second on the side of `towards`. None if those are parallel. */
export function axesFrom(along: Vector, towards: Vector): Vector[] | undefined {
  const first = unit(along);
  const third = unit(cross(first, towards));
  return third.every(Number.isFinite) ? [first, cross(third, first), third] : undefined;
}

export function frameAt(origin: Vector, [a, b, c]: Vector[]): Frame {
  return ([x, y, z]: Vector): Vector => origin.map((start, i) => start + x * a[i] + y * b[i] + z * c[i]);
}

/** Rodrigues' rotation about the line from `from` to `to`. */
export function rotation(from: Vector, to: Vector, degrees: number): Frame {
  const axis = unit(difference(to, from));
  const [cos, sin] = [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE)];
  return (point: Vector): Vector => {
    const arm = difference(point, from);
    const turned = cross(axis, arm);
    const along = (1 - cos) * (axis[0] * arm[0] + axis[1] * arm[1] + axis[2] * arm[2]);
    return from.map((start, i) => start + cos * arm[i] + sin * turned[i] + along * axis[i]);
  };
}

/** From a radius, an angle in degrees and a height. */
export function cylindrical([radius, angle, z]: Vector): Vector {
  return [radius * Math.cos(angle * DEGREE), radius * Math.sin(angle * DEGREE), z];
}
