// Every formatter shows NaN, which stands for "not measured", as a dash.
const NONE = '–';

type Formatter = (value: number) => string;

const orNone =
  (format: Formatter): Formatter =>
  (value) =>
    Number.isNaN(value) ? NONE : format(value);

const digits = (value: number, count: number): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: count });

export const count = orNone((value) => Math.round(value).toLocaleString('en-US'));
export const ratio = orNone((value) => (Math.abs(value) < 1e-3 ? small(value) : digits(value, 3)));
export const times = orNone((value) => `${digits(value, 3)}×`);
export const percent = orNone((value) => `${Number((100 * value).toFixed(1))} %`);
export const small = orNone((value) => (value === 0 ? '0' : value.toExponential(1).replace('.0e', 'e')));
export const seconds = orNone((value) =>
  value < 1 ? `${digits(1e3 * value, 3)} ms` : `${digits(value, 3)} s`,
);
export const bytes = orNone((value) => `${digits(value / 1e6, 3)} MB`);

/** A figure with its verdict. */
export function judged(text: string, met: boolean): string {
  return text === NONE ? text : `${text} ${met ? 'met' : '**missed**'}`;
}

export type Column<Row> = readonly [heading: string, cell: (row: Row) => string];

/** A heading, a note on the method, and a table whose columns after the first are set to the right. */
export function section<Row>(
  heading: string,
  note: string,
  rows: readonly Row[],
  columns: readonly Column<Row>[],
): string {
  const cells = [columns.map(([name]) => name), ...rows.map((row) => columns.map(([, cell]) => cell(row)))];
  const widths = columns.map((_, k) => Math.max(3, ...cells.map((line) => line[k].length)));
  const rule = widths.map((width, k) => (k ? ':' : '').padStart(width, '-'));
  const lines = cells
    .toSpliced(1, 0, rule)
    .map((line) => line.map((cell, k) => (k ? cell.padStart(widths[k]) : cell.padEnd(widths[k]))));
  return `### ${heading}\n\n${note}\n\n${lines.map((line) => `| ${line.join(' | ')} |`).join('\n')}\n`;
}
