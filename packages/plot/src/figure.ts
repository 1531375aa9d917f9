import { InputError } from '@cggl/core';
import { element, FONT_SIZE, INK, LINE_HEIGHT, textLines, translated, wrapText } from './svg.ts';

/** A piece of a figure: SVG markup that stays within `width` by `height` pixels. */
export interface Panel {
  readonly width: number;
  readonly height: number;
  readonly markup: string;
  /** The top left corner of the plot area, by which a figure lines panels up. */
  readonly origin?: readonly [number, number];
}

export interface FigureOptions {
  /** By default up to three panels share a row, and more make a near-square grid. */
  readonly columns?: number;
  readonly title?: string;
  /** What all panels share, such as a legend or a colour bar. Each is centred under the grid. */
  readonly keys?: readonly Panel[];
}

// Unquoted, since resvg does not match a quoted name.
const FONTS = 'Helvetica, Arial, Liberation Sans, DejaVu Sans, sans-serif';
const GAP = 12;
const HEADING_SIZE = 15;

/** Where the origins lie in each column (axis 0) or row (axis 1), and the length of them all. */
function lineUp(tracks: Panel[][], axis: 0 | 1): { origins: number[]; length: number } {
  let length = GAP;
  const origins = tracks.map((track) => {
    const before = (panel: Panel): number => panel.origin?.[axis] ?? 0;
    const origin = length + Math.max(...track.map(before));
    length =
      origin + Math.max(...track.map((panel) => (axis ? panel.height : panel.width) - before(panel))) + GAP;
    return origin;
  });
  return { origins, length };
}

/** Lays panels out row by row, as a standalone SVG document with a white background. */
export function figure(panels: readonly Panel[], options: FigureOptions = {}): string {
  const count = panels.length;
  if (count === 0) throw new InputError('a figure needs at least one panel');
  const { title = '', keys = [], columns = count <= 3 ? count : Math.ceil(Math.sqrt(count)) } = options;
  if (!Number.isInteger(columns) || columns < 1)
    throw new InputError(`columns must be a whole number from 1 up, not ${columns}`);
  const byColumn: Panel[][] = [];
  const byRow: Panel[][] = [];
  panels.forEach((panel, index) => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    byColumn[column] = [...(byColumn[column] ?? []), panel];
    byRow[row] = [...(byRow[row] ?? []), panel];
  });
  const [across, down] = [lineUp(byColumn, 0), lineUp(byRow, 1)];
  const width = Math.ceil(Math.max(across.length, ...keys.map((key) => key.width + 2 * GAP)));
  const heading = wrapText(title, width - 2 * GAP, HEADING_SIZE + 1);
  const top = heading.length ? heading.length * LINE_HEIGHT + GAP : 0;
  let height = Math.ceil(top + down.length);
  const placed = panels.map(({ origin = [0, 0], markup }, index) =>
    translated(
      across.origins[index % columns] - origin[0],
      top + down.origins[Math.floor(index / columns)] - origin[1],
      markup,
    ),
  );
  for (const key of keys) {
    placed.push(translated(Math.round((width - key.width) / 2), height, key.markup));
    height += Math.ceil(key.height) + GAP;
  }
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      'font-family': FONTS,
      'font-size': FONT_SIZE,
      fill: INK,
    },
    [
      element('rect', { width, height, fill: '#fff' }),
      textLines(heading, width / 2, GAP + 13, { 'font-size': HEADING_SIZE, 'font-weight': 'bold' }),
      ...placed,
    ].join('\n'),
  );
}
