import type { Model } from '@cggl/adapt';
import { CELL, discretize, meshAt, piecesOf } from '@cggl/fem/internal';
import type { Mesh } from '@cggl/mesh';
import { borderSegments, meshSegments, outlineSegments, patchAnchors, type Raster } from '@cggl/plot';
import { paintSampledInto } from '@cggl/plot/internal';
import { ESTIMATE_COLOR } from '../colors.ts';
import type { Picture, Scene } from '../protocol.ts';
import { estimateShades } from './shades.ts';

export type OverlayFacts = Pick<Picture, 'estimateRange' | 'sampledCells'>;
type Context = OffscreenCanvasRenderingContext2D;

const SAMPLED_COLOR = [255, 70, 190, 235];

function stroke(context: Context, segments: Float32Array, color: string, width: number): void {
  context.beginPath();
  for (let at = 0; at < segments.length; at += 4) {
    context.moveTo(segments[at], segments[at + 1]);
    context.lineTo(segments[at + 2], segments[at + 3]);
  }
  context.strokeStyle = color;
  context.lineWidth = width;
  context.stroke();
}

/** Lays pixels of the raster's size over the whole view. */
function cover(
  context: Context,
  raster: Raster,
  scene: Scene,
  fill: (rgba: Uint8ClampedArray) => void,
): void {
  const pixels = new ImageData(raster.width, raster.height);
  fill(pixels.data);
  const layer = new OffscreenCanvas(raster.width, raster.height);
  layer.getContext('2d')?.putImageData(pixels, 0, 0);
  context.drawImage(layer, 0, 0, scene.view.width, scene.view.height);
}

/** Tints each base cell by the size of its share, and gives the range of sizes. Zero everywhere has none. */
function drawEstimate(context: Context, raster: Raster, scene: Scene): [number, number] | undefined {
  const { range, shades } = estimateShades(scene.cellEstimates) ?? {};
  if (!shades) return undefined;
  cover(context, raster, scene, (rgba) => {
    raster.highlightInto(
      shades.map(() => 1),
      ESTIMATE_COLOR,
      rgba,
    );
    for (const [pixel, cell] of raster.baseCells.entries())
      if (cell >= 0) rgba[4 * pixel + 3] = 255 * shades[cell];
  });
  return range;
}

/** Fills the cells that the global patches are integrated on, and counts them. */
function drawSampled(
  context: Context,
  raster: Raster,
  scene: Scene,
  { problem, quadrature }: Model,
  mesh: Mesh,
): number {
  const { patches, reference } = discretize(problem);
  const { levels } = scene;
  const rules = levels.map((level, patch) => (level === 0 ? quadrature?.patches[patch] : undefined));
  const lists =
    quadrature?.domain && levels.every((level) => level === 0)
      ? [quadrature.domain.pieces]
      : [
          piecesOf(reference, (cell) => levels[patches[cell]] === 0 && !rules[patches[cell]]),
          ...rules.map((rule) => rule?.pieces ?? []),
        ];
  const pieces = lists.flatMap((list) => Array.from(list));
  cover(context, raster, scene, (rgba) =>
    paintSampledInto(mesh, raster, { refine: reference.level, pieces }, SAMPLED_COLOR, rgba),
  );
  return pieces.filter((part, at) => at % 3 === 1 && part === CELL).length;
}

function drawLevels(context: Context, raster: Raster, { view, levels }: Scene, patches: Int32Array): void {
  const zoom = view.width / raster.width;
  context.textAlign = 'center';
  for (const { patch, x, y, radius } of patchAnchors(raster, patches)) {
    if (levels[patch] === 0) continue;
    const size = Math.max(6, Math.min(9, 0.7 * radius * zoom));
    context.beginPath();
    context.arc(x * zoom, y * zoom, size, 0, 2 * Math.PI);
    context.fillStyle = '#ffffffe6';
    context.fill();
    context.font = `600 ${1.25 * size}px system-ui, sans-serif`;
    context.fillStyle = '#1b2230';
    context.fillText(String(levels[patch]), x * zoom, y * zoom + 0.45 * size);
  }
}

/** Everything that lies over the field, at the screen's resolution. */
export function drawOverlay(
  model: Model,
  raster: Raster,
  scene: Scene,
): { overlay: ImageBitmap; facts: OverlayFacts } {
  const { view, pixelRatio, levels, overlays } = scene;
  const discretization = discretize(model.problem);
  const { patches } = discretization;
  const mesh = meshAt(discretization, Float64Array.from(scene.parameters));
  const canvas = new OffscreenCanvas(
    Math.round(view.width * pixelRatio),
    Math.round(view.height * pixelRatio),
  );
  const context = canvas.getContext('2d') as Context;
  context.scale(canvas.width / view.width, canvas.height / view.height);

  const estimateRange = drawEstimate(context, raster, scene);
  const sampledCells = overlays.includes('sampled')
    ? drawSampled(context, raster, scene, model, mesh)
    : undefined;
  if (overlays.includes('mesh')) {
    stroke(context, meshSegments(mesh, view), '#ffffff48', 0.6);
    stroke(context, meshSegments(mesh, view, { patches, levels }), '#ffffff70', 0.5);
  }
  stroke(context, outlineSegments(mesh, view), '#7c8698', 1);
  if (overlays.includes('patches')) {
    stroke(context, borderSegments(mesh, view, patches), '#ffffff70', 1);
    if (levels.some((level) => level > 0)) {
      const local = patches.map((patch) => (levels[patch] > 0 ? patch : -1));
      stroke(context, borderSegments(mesh, view, local), '#ffffff', 1.5);
      drawLevels(context, raster, scene, patches);
    }
  }
  return { overlay: canvas.transferToImageBitmap(), facts: { estimateRange, sampledCells } };
}
