import { InputError } from '@cggl/core';

/** The plane on which coordinate `axis` (0 for x, 1 for y, 2 for z) equals `position`. */
export interface Slice {
  readonly axis: number;
  readonly position: number;
}

export interface ViewOptions {
  /** The most pixels across and down. The picture fills one or both, and keeps the domain's proportions. */
  readonly width: number;
  readonly height: number;
  /** For 3D. By default the axis is z and the position is halfway along it. */
  readonly slice?: Partial<Slice>;
}

/** What a picture shows. Picture coordinates run right and down from (0, 0) to (width, height). */
export interface View {
  readonly width: number;
  readonly height: number;
  /** The coordinates that run right and up. */
  readonly axes: readonly [number, number];
  /** The least and greatest value of each coordinate over the domain. */
  readonly bounds: readonly (readonly [number, number])[];
  readonly slice?: Slice;
}

export const AXIS_NAMES = ['x', 'y', 'z'];
const LONGEST_SIDE = 8192;

export function checkSize(width: number, height: number): void {
  if (Math.min(width, height) >= 1 && Math.max(width, height) <= LONGEST_SIDE) return;
  throw new InputError(
    `a picture's sides must be from 1 to ${LONGEST_SIDE} pixels, not ${width} by ${height}`,
  );
}

/** The view of the box around `points`. */
export function fitView(points: Float64Array, dimension: number, options: ViewOptions): View {
  checkSize(options.width, options.height);
  if (dimension === 1) throw new InputError('a 1D mesh has no picture; draw its fields with curvePanel');
  const bounds = Array.from({ length: dimension }, (_, axis): [number, number] => {
    let [low, high] = [Infinity, -Infinity];
    for (let at = axis; at < points.length; at += dimension) {
      low = Math.min(low, points[at]);
      high = Math.max(high, points[at]);
    }
    if (low < high && Number.isFinite(high - low)) return [low, high];
    throw new InputError(`the mesh to draw has no finite extent along ${AXIS_NAMES[axis]}`);
  });
  const slice = dimension === 3 ? checkedSlice(bounds, options.slice) : undefined;
  const [across, up] = [0, 1, 2].filter((axis) => axis !== slice?.axis);
  const [wide, tall] = [across, up].map((axis) => bounds[axis][1] - bounds[axis][0]);
  const scale = Math.min(Math.floor(options.width) / wide, Math.floor(options.height) / tall);
  const [width, height] = [wide, tall].map((extent) => Math.max(1, Math.round(extent * scale)));
  return { width, height, axes: [across, up], bounds, slice };
}

function checkedSlice(bounds: View['bounds'], { axis = 2, position }: Partial<Slice> = {}): Slice {
  if (![0, 1, 2].includes(axis)) throw new InputError(`the slice's axis must be 0, 1 or 2, not ${axis}`);
  const [low, high] = bounds[axis];
  const slack = 1e-6 * (high - low);
  position ??= (low + high) / 2;
  if (position >= low - slack && position <= high + slack) return { axis, position };
  throw new InputError(
    `the slice ${AXIS_NAMES[axis]} = ${position} misses the mesh, which spans ${low} to ${high}`,
  );
}

/**
 * Points as picture x, picture y and depth past the slice in pixels (0 in 2D).
 * The slice moves a hair inwards, so that one along cell faces cuts the cells on exactly one side.
 */
export function project(points: Float64Array, { width, height, axes, bounds, slice }: View): Float64Array {
  const dimension = bounds.length;
  const [[left, right], [bottom, top]] = axes.map((axis) => bounds[axis]);
  const [across, down] = [width / (right - left), height / (top - bottom)];
  let plane = 0;
  if (slice) {
    const [low, high] = bounds[slice.axis];
    const hair = 1e-7 * (high - low);
    plane = Math.min(Math.max(slice.position, low) + hair, high - hair);
  }
  const projected = new Float64Array((3 * points.length) / dimension);
  for (let from = 0, to = 0; to < projected.length; from += dimension, to += 3) {
    projected[to] = (points[from + axes[0]] - left) * across;
    projected[to + 1] = (top - points[from + axes[1]]) * down;
    if (slice) projected[to + 2] = (points[from + slice.axis] - plane) * across;
  }
  return projected;
}
