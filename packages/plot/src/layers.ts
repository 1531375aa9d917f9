import { InputError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import type { Mesh } from '@cggl/mesh';
import { type Facets, traceFacets } from './facets.ts';
import { image, type Size } from './image.ts';
import { type LegendEntry, paletteColor, SWATCH } from './legend.ts';
import { borderSegments, cellLevels, meshSegments, outlineSegments, patchAnchors } from './overlays.ts';
import type { Raster } from './raster.ts';
import { paintSampledInto, type SampledCells } from './sampled.ts';
import type { Scene } from './scene.ts';
import { element, INK, segmentPath, text } from './svg.ts';
import { project } from './view.ts';

/** What to draw on a base mesh, besides its outline. */
export interface Overlays {
  /** Each base cell's patch. Draws the borders between patches. */
  readonly patches?: ArrayLike<number>;
  /** Each patch's level. Marks the local patches, those above 0, with their level. */
  readonly levels?: ArrayLike<number>;
  /** Draws the mesh: if true, each patch at its level, or else the base mesh; if a number, all at that level. */
  readonly lines?: boolean | number;
  /** A mask over the base cells. Those that are not 0 are filled. */
  readonly highlight?: ArrayLike<number>;
  /** Fills the cells of the reference mesh that a quadrature rule samples. */
  readonly sampled?: SampledCells;
  /** Names of boundaries to draw in colour, with a legend. */
  readonly boundaries?: readonly string[];
  /** Places in the domain, each drawn as its label or else as a dot, such as sampled cells too small to fill. */
  readonly marks?: readonly { readonly at: ArrayLike<number>; readonly label?: string }[];
}

/** Colours for what is drawn over a field, or over a blank page. */
export interface Theme {
  readonly line: string;
  readonly border: string;
  /** The opacity of the mesh and of borders between global patches. */
  readonly opacity: number;
  readonly highlight: readonly number[];
}

/** The cells of a mask, filled with `color`. */
export function fill({ raster, view }: Scene, mask: ArrayLike<number>, color: readonly number[]): string {
  const rgba = new Uint8ClampedArray(4 * raster.baseCells.length);
  raster.highlightInto(mask, color, rgba);
  return image(rgba, raster, view);
}

export function levelBadges(
  { raster, view }: { raster: Pick<Raster, 'width' | 'height' | 'baseCells'>; view: Size },
  patches: ArrayLike<number>,
  levels: ArrayLike<number>,
): string {
  const shrink = view.width / raster.width;
  const badges = patchAnchors(raster, patches).map(({ patch, x, y, radius }) => {
    if (!levels[patch]) return '';
    const r = Math.max(4.5, Math.min(7, 0.8 * radius * shrink));
    const [cx, cy] = [x * shrink, y * shrink];
    const size = r * (levels[patch] < 10 ? 1.5 : 1.2);
    return (
      element('circle', { cx, cy, r, fill: '#fff', 'fill-opacity': 0.9, stroke: INK, 'stroke-width': 0.5 }) +
      text(`${levels[patch]}`, cx, cy + 0.36 * size, { 'font-size': size })
    );
  });
  return badges.join('');
}

/** Mesh lines, thinned where there are so many that they would hide what is under them. */
export function meshPath({ view }: { view: Size }, segments: Float32Array, theme: Theme): string {
  let length = 0;
  for (let at = 0; at < segments.length; at += 4)
    length += Math.hypot(segments[at + 2] - segments[at], segments[at + 3] - segments[at + 1]);
  const width = Math.max(0.05, Math.min(0.5, (0.2 * view.width * view.height) / length));
  return segmentPath(segments, {
    stroke: theme.line,
    'stroke-width': width,
    'stroke-opacity': theme.opacity,
  });
}

function boundarySegments(mesh: Mesh, { view }: Scene, name: string): Float32Array {
  const pairs = mesh.boundaries.get(name);
  if (!pairs) throw new InputError(unknownName('boundary', name, mesh.boundaries.keys()));
  const facets = new Map<number, Facets[]>();
  for (let at = 0; at < pairs.length; at += 2)
    facets.set(pairs[at], [...(facets.get(pairs[at]) ?? []), { facet: pairs[at + 1] }]);
  return traceFacets(mesh, view, (cell) => facets.get(cell) ?? []);
}

/** In 3D a mark is projected onto the slice. */
function markMarkup({ view }: Scene, marks: NonNullable<Overlays['marks']>, theme: Theme): string {
  const fill = `rgb(${theme.highlight.slice(0, 3).join()})`;
  const drawn = marks.map(({ at, label }) => {
    if (at.length !== view.bounds.length)
      throw new InputError(`a mark needs ${view.bounds.length} coordinates, not ${at.length}`);
    const [cx, cy] = project(Float64Array.from(at), view);
    if (label) return text(label, cx, cy + 4, { fill: theme.border });
    return element('circle', { cx, cy, r: 2.2, fill, stroke: INK, 'stroke-width': 0.4 });
  });
  return drawn.join('');
}

/** Whether each base cell lies in a local patch, if levels are given. */
export function localCells(mesh: Mesh, { patches, levels }: Overlays): Int32Array | undefined {
  if (!levels) return undefined;
  if (!patches) throw new InputError('levels can be drawn only with their patches');
  return cellLevels(mesh, { patches, levels }).map((level) => Math.min(1, level));
}

/** The overlays as markup, and the legend that they need. */
export function drawOverlays(
  mesh: Mesh,
  scene: Scene,
  overlays: Overlays,
  theme: Theme,
): { markup: string; entries: LegendEntry[] } {
  const { patches, levels, lines, highlight, sampled, boundaries = [], marks = [] } = overlays;
  const { view, raster } = scene;
  const local = localCells(mesh, overlays);
  let markup = highlight ? fill(scene, highlight, theme.highlight) : '';
  if (sampled) {
    const rgba = new Uint8ClampedArray(4 * raster.baseCells.length);
    paintSampledInto(mesh, raster, sampled, theme.highlight, rgba);
    markup += image(rgba, raster, view);
  }
  if (lines) {
    const level = lines !== true ? lines : patches && levels ? { patches, levels } : 1;
    markup += meshPath(scene, meshSegments(mesh, view, level), theme);
  }
  const border = { stroke: theme.border };
  if (patches) {
    markup += segmentPath(borderSegments(mesh, view, patches), {
      ...border,
      'stroke-opacity': theme.opacity,
    });
  }
  if (patches && local) {
    const labels = local.map((isLocal, cell) => (isLocal ? patches[cell] : -1));
    markup += segmentPath(borderSegments(mesh, view, labels), {
      ...border,
      'stroke-width': 1.4,
      'stroke-linecap': 'square',
    });
  }
  markup += segmentPath(outlineSegments(mesh, view), { stroke: INK });
  const entries = boundaries.map((label, index) => {
    const style = { stroke: paletteColor(index), 'stroke-width': 3, 'stroke-linecap': 'round' };
    markup += segmentPath(boundarySegments(mesh, scene, label), style);
    return { label, swatch: segmentPath([2, SWATCH.height / 2, SWATCH.width - 2, SWATCH.height / 2], style) };
  });
  if (patches && levels) markup += levelBadges(scene, patches, levels);
  return { markup: markup + markMarkup(scene, marks, theme), entries };
}
