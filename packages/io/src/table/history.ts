import type { History } from '@cggl/fem';
import { formatCsvRow } from './format.ts';

/** The heading of a history's table. A column of its own takes underscores while an output has its name. */
export function formatHistoryHeader(
  before: readonly string[],
  outputs: readonly string[],
  after: readonly string[] = [],
): string {
  const free = (name: string): string => (outputs.includes(name) ? free(`${name}_`) : name);
  return formatCsvRow([...before.map(free), ...outputs, ...after.map(free)]);
}

/** A line for each time, after the cells of `prefix`. */
export function formatHistoryRows(prefix: readonly number[], columns: readonly Float64Array[]): string {
  const line = (step: number): string => `${[...prefix, ...columns.map((column) => column[step])].join()}\n`;
  return Array.from(columns[0].keys(), line).join('');
}

/** A CSV table with a row for each time: `t`, the outputs, and any bars as NAME_bar. */
export function formatHistory({ times, outputs, errorBars = {} }: History): string {
  const bars = Object.keys(errorBars).map((name) => `${name}_bar`);
  return (
    formatHistoryHeader(['t'], Object.keys(outputs), bars) +
    formatHistoryRows([], [times, ...Object.values(outputs), ...Object.values(errorBars)])
  );
}
