import type { FieldMesh } from '@cggl/fem';
import type { Mesh } from '@cggl/mesh';
import type { Frame, FrameAxis } from './frame.ts';
import { type Raster, rasterise } from './raster.ts';
import { makeTicks } from './ticks.ts';
import { AXIS_NAMES, checkSize, fitView, type Slice, type View } from './view.ts';

export interface SceneOptions {
  /** In 3D, the slice's position is added to it. */
  readonly title?: string;
  /** For 3D. By default the axis is z and the position is halfway along it. */
  readonly slice?: Partial<Slice>;
  /** The most pixels for the domain, which keeps its proportions. By default 640 across and 260 down. */
  readonly width?: number;
  readonly height?: number;
  /** Labels for the two axes, or false for no axes. By default the coordinates' names. */
  readonly axes?: readonly [string, string] | false;
}

/** A domain fitted to a panel: `view` is in the panel's pixels, and `raster` is finer, for print. */
export interface Scene {
  readonly view: View;
  readonly raster: Raster;
  readonly frame: Pick<Frame, 'title' | 'axes'>;
}

const OVERSAMPLING = 2;
/** A domain thinner than this is stretched, or nothing would show in it. Its axes stay true. */
const THINNEST = 24;

/** A title with the plane that the picture is cut at, if any. */
export function planeTitle(title: string | undefined, slice: Slice | undefined): string | undefined {
  const plane = slice && `${AXIS_NAMES[slice.axis]} = ${Number(slice.position.toPrecision(4))}`;
  return title && plane ? `${title} (${plane})` : (title ?? plane);
}

export function makeScene(mesh: FieldMesh | Mesh, options: SceneOptions): Scene {
  const { slice, axes } = options;
  const { width = options.height ? 2.5 * options.height : 640 } = options;
  const { height = options.width ?? 260 } = options;
  checkSize(width, height);
  const fitted = fitView(mesh.points, mesh.dimension, { width, height, slice });
  const view = {
    ...fitted,
    width: Math.max(THINNEST, fitted.width),
    height: Math.max(THINNEST, fitted.height),
  };
  const raster = rasterise(mesh, {
    ...view,
    width: OVERSAMPLING * view.width,
    height: OVERSAMPLING * view.height,
  });
  const axis = (index: 0 | 1, length: number): FrameAxis => ({
    label: (axes || view.axes.map((coordinate) => AXIS_NAMES[coordinate]))[index],
    ticks: makeTicks(view.bounds[view.axes[index]], length, { vertical: index === 1 }),
  });
  const title = planeTitle(options.title, view.slice);
  return {
    view,
    raster,
    frame: { title, axes: axes === false ? undefined : [axis(0, view.width), axis(1, view.height)] },
  };
}
