import { harmless } from './terminal.ts';

/** A result to `digits` significant digits, without trailing zeros. */
export function formatNumber(value: number, digits = 8): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

/** An error or an estimate, of which two digits are worth reading. */
export function formatError(value: number): string {
  return value === 0 ? '0' : value.toExponential(1);
}

export function formatCount(count: number): string {
  // toLocaleString would load the locale data, which takes longer than many queries.
  return String(count).replace(/(?<!\.\d*)\B(?=(\d{3})+\b)/g, ',');
}

/** "1 mode", "2 modes". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

export function formatSeconds(seconds: number): string {
  if (seconds < 0.9995) return `${Number((1000 * seconds).toPrecision(3))} ms`;
  if (seconds < 100) return `${Number(seconds.toPrecision(3))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 100 ? `${minutes} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export function formatBytes(bytes: number): string {
  return bytes < 999_500 ? `${Math.ceil(bytes / 1e3)} kB` : `${Number((bytes / 1e6).toPrecision(3))} MB`;
}

/** Lines with aligned columns: the first `textColumns` to the left, and the rest to the right. */
export function formatTable(rows: readonly (readonly string[])[], textColumns = 1): string[] {
  const cells = rows.map((row) => row.map(harmless));
  const widths: number[] = [];
  for (const row of cells)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  return cells.map((row) =>
    row
      .map((cell, column) =>
        column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]),
      )
      .join('  ')
      .trimEnd(),
  );
}

/** Parameters as `--mu` takes them. */
export function formatParameters(values: Readonly<Record<string, number>>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}=${formatNumber(value)}`)
    .join(',');
}

/** A table with a row for each parameter and a column for each output. */
export function formatGradient(gradient: Record<string, Record<string, number>>): string[] {
  const columns = Object.values(gradient);
  return formatTable([
    ['derivative by', ...Object.keys(gradient)],
    ...Object.keys(columns[0] ?? {}).map((name) => [name, ...columns.map((by) => formatNumber(by[name], 6))]),
  ]);
}
