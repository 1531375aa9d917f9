import { InputError } from '@cggl/core';
import type { Canvas, ColoredSeries } from './chart-marks.ts';
import type { ChartOptions, ReferenceLine, Series } from './chart-options.ts';
import { chartScale } from './chart-scales.ts';
import type { Panel } from './figure.ts';
import { framed } from './frame.ts';
import { type LegendEntry, legend, PALETTE_SIZE, paletteColor, SWATCH } from './legend.ts';
import { segmentPath, textWidth } from './svg.ts';
import type { Tick } from './ticks.ts';
import { checkSize } from './view.ts';

const UNIT = { range: [0, 1], log: false } as const;
const SWATCH_CANVAS: Canvas = { ...SWATCH, x: UNIT, y: UNIT };

/** Checks a series and settles its colour. Once the palette runs out, dashes and markers tell series apart. */
function styled(series: Series, index: number): ColoredSeries {
  const { x, y, error = x, label = `${index + 1}`, color = index, kind } = series;
  for (const [name, { length }] of Object.entries({ y, error })) {
    if (length !== x.length)
      throw new InputError(`series "${label}" has ${x.length} x values but ${length} ${name} values`);
  }
  const round = series.color === undefined ? Math.floor(index / PALETTE_SIZE) % 3 : 0;
  return {
    ...series,
    dash: series.dash ?? (['solid', 'dashed', 'dotted'] as const)[round],
    marker:
      series.marker ?? (kind === 'points' ? (['circle', 'square', 'triangle'] as const)[round] : undefined),
    color: typeof color === 'number' ? paletteColor(color) : color,
  };
}

/** A series in small, for the legend. A line's outer points lie off the swatch, so that one marker shows. */
function sample(series: ColoredSeries): ColoredSeries {
  const x = (series.kind ?? 'line') === 'line' ? [-1, 0.5, 2] : [0.5];
  const small = { ...series, x, y: x.map(() => 0.5), error: undefined };
  return series.kind === 'bars' ? { ...small, y: [0.85] } : small;
}

async function legendEntries(
  series: readonly ColoredSeries[],
  references: readonly ReferenceLine[],
): Promise<LegendEntry[]> {
  const { drawMarks } = await import('./chart-marks.ts');
  return [
    ...series.flatMap((one) =>
      one.label ? { label: one.label, swatch: drawMarks([sample(one)], [], SWATCH_CANVAS) } : [],
    ),
    ...references.flatMap(({ label, dash }) =>
      label ? { label, swatch: drawMarks([], [{ axis: 'y', value: 0.5, dash }], SWATCH_CANVAS) } : [],
    ),
  ];
}

/** A legend by itself, at most `width` pixels wide, for charts that share their styles. */
export async function legendPanel(
  styles: readonly Omit<Series, 'x' | 'y' | 'error'>[],
  width = 640,
): Promise<Panel> {
  const series = styles.map((style, index) => styled({ ...style, x: [], y: [], error: undefined }, index));
  return legend(await legendEntries(series, []), width)[0] ?? { width: 0, height: 0, markup: '' };
}

/** Lines, points, error bars and bars. The plotting library loads on the first call. */
export async function chartPanel(options: ChartOptions): Promise<Panel> {
  const { title, references = [], height = 220, legend: side = 'below' } = options;
  const names = options.x?.categories ?? [];
  const slot = Math.max(0, ...names.map((name) => textWidth(name) + 8));
  const width = Math.max(options.width ?? 320, Math.ceil(slot * names.length));
  checkSize(options.width ?? width, height);
  const series = options.series.map(styled);
  const [x, y] = [chartScale(options, 'x', width), chartScale(options, 'y', height)];
  const { drawMarks } = await import('./chart-marks.ts');
  const entries = await legendEntries(series, references);
  const major = (ticks: readonly Tick[]): number[] =>
    ticks.flatMap((tick) => (tick.label ? tick.fraction : []));
  const grid = [
    ...major(names.length ? [] : x.ticks).flatMap((at) => [at * width, 0, at * width, height]),
    ...major(y.ticks).flatMap((at) => [0, (1 - at) * height, width, (1 - at) * height]),
  ];
  const markup =
    segmentPath(grid, { stroke: '#e6e6e6', 'stroke-width': 0.8 }) +
    drawMarks(series, references, { width, height, x, y });
  return framed({
    area: { width, height, markup },
    title,
    axes: [x, y],
    beside: side === 'right' ? legend(entries, 240, 1)[0] : undefined,
    below: side === 'below' ? legend(entries, width) : [],
  });
}
