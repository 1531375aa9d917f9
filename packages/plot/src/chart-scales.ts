import type { ChartAxis, ChartOptions } from './chart-options.ts';
import { checkRange, openRange } from './colors.ts';
import type { FrameAxis } from './frame.ts';
import { fractionOf, makeTicks } from './ticks.ts';

export interface ChartScale extends FrameAxis {
  readonly range: readonly [number, number];
  readonly log: boolean;
}

const PADDING = 0.05;

export function isDrawable(value: number, log = false): boolean {
  return Number.isFinite(value) && (!log || value > 0);
}

function fitRange(values: number[], log: boolean, padding: number): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  const [low, high] = openRange(least, most, log);
  if (!log) return [low - padding * (high - low), high + padding * (high - low)];
  const factor = Math.exp(padding * (Math.log(high) - Math.log(low)));
  return [Math.max(low / factor, Number.MIN_VALUE), Math.min(high * factor, Number.MAX_VALUE)];
}

/** The values that an axis must cover: its drawable points, their error bars and its reference lines. */
function coveredValues({ series, references = [], ...axes }: ChartOptions, name: 'x' | 'y'): number[] {
  const values = references.filter((line) => line.axis === name).map((line) => line.value);
  for (const { x, y, error } of series) {
    for (let index = 0; index < x.length; index++) {
      if (name === 'x') values.push(x[index]);
      else if (isDrawable(x[index], axes.x?.log) && isDrawable(y[index], axes.y?.log)) {
        values.push(y[index]);
        if (error) values.push(y[index] - error[index], y[index] + error[index]);
      }
    }
  }
  return values.filter((value) => isDrawable(value, axes[name]?.log));
}

/** The range and ticks of the axis `name`, which is `length` pixels long. */
export function chartScale(options: ChartOptions, name: 'x' | 'y', length: number): ChartScale {
  const axis: ChartAxis = options[name] ?? {};
  const { label, log = false, categories } = axis;
  if (categories) {
    const range = [-0.5, Math.max(1, categories.length) - 0.5] as const;
    const ticks = categories.map((category, index) => ({
      fraction: fractionOf(index, range),
      label: category,
    }));
    return { label, log: false, range, ticks };
  }
  const values = coveredValues(options, name);
  const bars = options.series.filter((series) => series.kind === 'bars');
  let range = fitRange(values, log, PADDING);
  if (bars.length && name === 'x')
    range = fitRange(values, log, 0.6 / Math.max(1, ...bars.map((series) => series.x.length - 1)));
  else if (bars.length && log) range[0] = 10 ** Math.floor(Math.log10(range[0]));
  else if (bars.length) {
    range = fitRange([0, ...values], log, PADDING);
    if (values.every((value) => value >= 0)) range[0] = 0;
  }
  const shown = axis.range ?? range;
  checkRange(shown, log, `the range of the ${name} axis`);
  const whole = name === 'x' && shown[1] - shown[0] >= 2 && values.every(Number.isInteger);
  return {
    label,
    log,
    range: shown,
    ticks: makeTicks(shown, length, { log, whole, vertical: name === 'y' }),
  };
}
