import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import type { Dash, ReferenceLine, Series } from './chart-options.ts';
import { type ChartScale, isDrawable } from './chart-scales.ts';
import { element } from './svg.ts';
import { fractionOf } from './ticks.ts';

/** A plot area, in pixels and in the units of the data. */
export interface Canvas {
  readonly width: number;
  readonly height: number;
  readonly x: Pick<ChartScale, 'range' | 'log'>;
  readonly y: Pick<ChartScale, 'range' | 'log'>;
}

export type ColoredSeries = Series & { readonly color: string };

interface Point {
  readonly x: number;
  readonly y: number;
  readonly low: number;
  readonly high: number;
}

const DASHES: Record<Dash, string | undefined> = { solid: undefined, dashed: '6 4', dotted: '1 3.5' };

/** The series' points, with NaN for y at a gap. An error bar that leaves the axis ends at its edge. */
function pointsOf({ x, y, error }: Series, canvas: Canvas): Point[] {
  const [bottom, top] = canvas.y.range;
  return Array.from(x, (value, index) => {
    const drawable = isDrawable(value, canvas.x.log) && isDrawable(y[index], canvas.y.log);
    const reach = Math.abs(error?.[index] ?? Number.NaN);
    const [low, high] = [Math.max(bottom, y[index] - reach), Math.min(top, y[index] + reach)];
    return { x: value, y: drawable ? y[index] : Number.NaN, low, high };
  });
}

/** Leaves out gaps, and points drawn within a pixel of an earlier one, so that large sweeps stay small. */
function distinct(points: Point[], { width, height, x, y }: Canvas, heights: (keyof Point)[]): Point[] {
  const seen = new Set<string>();
  return points.filter((point) => {
    if (Number.isNaN(point.y)) return false;
    let key = `${Math.round(width * fractionOf(point.x, x.range, x.log))}`;
    for (const name of heights) key += ` ${Math.round(height * fractionOf(point[name], y.range, y.log))}`;
    return !seen.has(key) && seen.add(key);
  });
}

/** The share of the x axis that each bar takes, when all that share an x stand side by side. */
function barShare(bars: readonly Series[], { range, log }: Canvas['x']): number {
  const places = bars.flatMap((series) => Array.from(series.x, (value) => fractionOf(value, range, log)));
  const sorted = [...new Set(places.filter(Number.isFinite))].sort((a, b) => a - b);
  const spacing = sorted
    .slice(1)
    .reduce((least, place, index) => Math.min(least, place - sorted[index]), 0.8);
  return (0.8 * spacing) / bars.length;
}

function seriesMarks(series: ColoredSeries, bars: readonly Series[], canvas: Canvas): Plot.Markish[] {
  const { kind = 'line', color, dash = 'solid', hollow } = series;
  const points = pointsOf(series, canvas);
  const crowded = points.length > 200;
  const marks: Plot.Markish[] = [];
  let dx = 0;
  if (kind === 'bars') {
    const width = barShare(bars, canvas.x) * canvas.width;
    dx = (bars.indexOf(series) - (bars.length - 1) / 2) * width;
    const y1 = canvas.y.log ? canvas.y.range[0] : 0;
    const style = { dx, stroke: color, strokeWidth: width > 6 ? width - 1 : width };
    marks.push(Plot.ruleX(distinct(points, canvas, ['y']), { x: 'x', y1, y2: 'y', ...style }));
  }
  if (series.error) {
    const ranges = distinct(points, canvas, ['low', 'high']).filter((point) => point.low <= point.high);
    const style = { x: 'x', dx, stroke: kind === 'bars' ? '#000' : color };
    marks.push(Plot.ruleX(ranges, { ...style, y1: 'low', y2: 'high', strokeOpacity: crowded ? 0.4 : 1 }));
    for (const y of crowded ? [] : (['low', 'high'] as const)) {
      const ends = ranges.filter((point) => !canvas.y.range.includes(point[y]));
      marks.push(Plot.vector(ends, { ...style, y, rotate: 90, length: 6, shape: CAP, strokeWidth: 1 }));
    }
  }
  if (kind === 'line')
    marks.push(Plot.line(points, { x: 'x', y: 'y', stroke: color, strokeDasharray: DASHES[dash] }));
  // A point between two gaps has no line to show it.
  const isGap = (index: number): boolean => Number.isNaN(points[index]?.y ?? Number.NaN);
  const marked =
    series.marker || kind === 'points'
      ? points
      : points.filter((_, index) => kind === 'line' && isGap(index - 1) && isGap(index + 1));
  const symbol = series.marker ?? 'circle';
  const open = hollow || symbol === 'plus' || symbol === 'times';
  const paint = open ? { stroke: color, strokeWidth: 1.2 } : { fill: color };
  const r = crowded ? 1.5 : open ? 3.2 : 2.8;
  marks.push(Plot.dot(distinct(marked, canvas, ['y']), { x: 'x', y: 'y', symbol, r, ...paint }));
  return marks;
}

/** The stroke across the end of an error bar. */
const CAP: Plot.VectorShapeImplementation = {
  draw(context, length) {
    context.moveTo(0, 0);
    context.lineTo(0, -length);
  },
};

/** Markup for a node, written here so that it is XML whatever the document's own serialiser does. */
function serialise(node: Element): string {
  if (node.localName === 'style') return '';
  const attributes = Object.fromEntries(
    [...node.attributes].map(({ name, value }) => [name, shorten(value)]),
  );
  const children = [...node.children].map(serialise).join('');
  return element(node.localName, attributes, children);
}

const shorten = (value: string): string => value.replace(/(\.\d\d)\d+(?![\de])/g, '$1');

/** The series and reference lines as markup, clipped to the canvas. */
export function drawMarks(
  series: readonly ColoredSeries[],
  references: readonly ReferenceLine[],
  canvas: Canvas,
): string {
  const { width, height } = canvas;
  const scale = ({ range, log }: Canvas['x']): Plot.ScaleOptions => ({
    type: log ? 'log' : 'linear',
    domain: range,
  });
  const bars = series.filter(({ kind }) => kind === 'bars');
  const rules = references.map(({ axis, value, dash = 'dashed' }) =>
    (axis === 'x' ? Plot.ruleX : Plot.ruleY)(isDrawable(value, canvas[axis].log) ? [value] : [], {
      stroke: '#555',
      strokeDasharray: DASHES[dash],
    }),
  );
  const plot = Plot.plot({
    document: parseHTML('<html></html>').document,
    width,
    height,
    margin: 0,
    axis: null,
    x: scale(canvas.x),
    y: scale(canvas.y),
    marks: [...series.map((one) => seriesMarks(one, bars, canvas)), ...rules],
  });
  // A nested svg clips without an id, so that any number of figures can share a page.
  return element('svg', { width, height, overflow: 'hidden' }, [...plot.children].map(serialise).join(''));
}
