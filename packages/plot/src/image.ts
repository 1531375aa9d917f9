import { encode } from 'fast-png';
import { type ColorScale, paintInto } from './colors.ts';
import type { Panel } from './figure.ts';
import { assemble, border, horizontalAxis, verticalAxis } from './frame.ts';
import { element } from './svg.ts';
import { makeTicks } from './ticks.ts';

export type Size = { readonly width: number; readonly height: number };

const BAR_THICKNESS = 12;
const BAR_STEPS = 256;

/** RGBA pixels as an embedded PNG, stretched over the size `shown`. */
export function image(rgba: Uint8ClampedArray, { width, height }: Size, shown: Size): string {
  const png = encode({ width, height, data: rgba, channels: 4 });
  let bytes = '';
  for (let at = 0; at < png.length; at += 8192) bytes += String.fromCharCode(...png.subarray(at, at + 8192));
  const href = `data:image/png;base64,${btoa(bytes)}`;
  return element('image', { width: shown.width, height: shown.height, preserveAspectRatio: 'none', href });
}

/** A colour bar `length` pixels long, with its ticks and label. */
export function colorBar(
  scale: ColorScale,
  label: string | undefined,
  length: number,
  vertical: boolean,
): Panel {
  const steps = Float64Array.from({ length: BAR_STEPS }, (_, step) =>
    vertical ? BAR_STEPS - 1 - step : step,
  );
  const rgba = new Uint8ClampedArray(4 * BAR_STEPS);
  paintInto(steps, { range: [0, BAR_STEPS - 1], colorMap: scale.colorMap }, rgba);
  const size = (along: number, across: number): Size =>
    vertical ? { width: across, height: along } : { width: along, height: across };
  const shown = size(length, BAR_THICKNESS);
  const axis = { label, ticks: makeTicks(scale.range, length, { log: scale.log, vertical }) };
  const outline = border(shown.width, shown.height);
  return assemble([
    { ...outline, markup: image(rgba, size(BAR_STEPS, 1), shown) + outline.markup },
    vertical ? verticalAxis(axis, length, BAR_THICKNESS, 1) : horizontalAxis(axis, length, BAR_THICKNESS),
  ]);
}
