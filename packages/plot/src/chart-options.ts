/** One curve, cloud of points or set of bars. A point that is not finite, or not positive on a log axis, is a gap. */
export interface Series {
  /** Its name in the legend; a series without one is left out of the legend. */
  readonly label?: string;
  /** Numbers, or indices into the x axis's `categories`. */
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Error bars from y − error to y + error. */
  readonly error?: ArrayLike<number>;
  /** A line by default. The bars of several series stand side by side. */
  readonly kind?: 'line' | 'points' | 'bars';
  readonly dash?: Dash;
  /** Points have circles by default, and lines no marker. */
  readonly marker?: 'circle' | 'square' | 'triangle' | 'diamond' | 'plus' | 'times';
  /** Draws only the outlines of markers. */
  readonly hollow?: boolean;
  /** An index into the colour-blind-safe palette (by default the series' own index), or an SVG colour. */
  readonly color?: number | string;
}

export type Dash = 'solid' | 'dashed' | 'dotted';

export interface ChartAxis {
  readonly label?: string;
  readonly log?: boolean;
  /** By default, a little more than the data and reference lines cover. */
  readonly range?: readonly [number, number];
  /** Names for the values 0, 1, 2, … */
  readonly categories?: readonly string[];
}

/** A line across the chart where the coordinate `axis` equals `value`, such as a tolerance. */
export interface ReferenceLine {
  readonly axis: 'x' | 'y';
  readonly value: number;
  readonly label?: string;
  /** Dashed by default. */
  readonly dash?: Dash;
}

export interface ChartOptions {
  readonly series: readonly Series[];
  readonly title?: string;
  readonly x?: ChartAxis;
  readonly y?: Omit<ChartAxis, 'categories'>;
  readonly references?: readonly ReferenceLine[];
  /** Under the chart by default. */
  readonly legend?: 'below' | 'right' | 'none';
  /** The size of the plot area in pixels, 320 by 220 by default. */
  readonly width?: number;
  readonly height?: number;
}
