import type { History } from '@cggl/fem';
import { formatCsvRow } from './format.ts';

/** A CSV table with a row for each time. Its first column is `t`, with underscores if an output has that name. */
export function formatHistory({ times, outputs }: History): string {
  let clock = 't';
  while (Object.hasOwn(outputs, clock)) clock += '_';
  const columns = [times, ...Object.values(outputs)];
  const rows = Array.from(times, (_, step) => formatCsvRow(columns.map((column) => column[step])));
  return formatCsvRow([clock, ...Object.keys(outputs)]) + rows.join('');
}
