import type { Panel } from './figure.ts';
import { LINE_HEIGHT, textLines, textWidth, translated, wrapText } from './svg.ts';

/** Okabe and Ito's colours, which stay apart under colour blindness, without the yellow that fades on white. */
const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];

export const PALETTE_SIZE = PALETTE.length;
export const SWATCH = { width: 26, height: LINE_HEIGHT };

export function paletteColor(index: number): string {
  return PALETTE[index % PALETTE.length];
}

export interface LegendEntry {
  readonly label: string;
  /** Markup the size of `SWATCH`. */
  readonly swatch: string;
}

/** Entries in as many columns as fit in `room` pixels, or nothing if there are none. */
export function legend(entries: readonly LegendEntry[], room: number, mostColumns = 12): Panel[] {
  if (entries.length === 0) return [];
  const [indent, gap] = [SWATCH.width + 5, 12];
  const labels = entries.map((entry) => wrapText(entry.label, Math.max(room - indent, 140)));
  const widths = labels.map((lines) => indent + Math.max(0, ...lines.map((line) => textWidth(line))) + gap);
  const columnWidths = (columns: number): number[] =>
    Array.from({ length: columns }, (_, column) =>
      Math.max(...widths.filter((_, index) => index % columns === column)),
    );
  const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);
  let columns = Math.min(entries.length, mostColumns);
  while (columns > 1 && sum(columnWidths(columns)) - gap > room) columns--;
  columns = Math.ceil(entries.length / Math.ceil(entries.length / columns));
  const lefts = columnWidths(columns).map((_, column, all) => sum(all.slice(0, column)));
  let markup = '';
  let [top, height] = [0, 0];
  entries.forEach(({ swatch }, index) => {
    if (index % columns === 0) top = height;
    height = Math.max(height, top + labels[index].length * LINE_HEIGHT + 1);
    const label = textLines(labels[index], indent, 12, { 'text-anchor': 'start' });
    markup += translated(lefts[index % columns], top, swatch + label);
  });
  return [{ width: sum(columnWidths(columns)) - gap, height, markup }];
}
