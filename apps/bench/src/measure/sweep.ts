import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ParameterValues, Problem } from '@cggl/fem';
import { readParameterTable } from '@cggl/io';
import { formatCsvRow } from '@cggl/io/internal';
import { type Cost, type Shell, timedCggl } from './command.ts';
import type { Outputs, Query, Tolerance } from './queries.ts';

export interface SweepRow extends Omit<Query, 'full'> {
  readonly seconds: number;
  readonly proved: boolean;
  readonly checkedBy: string;
  /** Why the row failed; empty if it did not. */
  readonly error: string;
}

export interface Sweep extends Cost {
  readonly rows: readonly SweepRow[];
}

export const toleranceFlags = ({ tol, atol }: Tolerance): string =>
  atol === undefined ? `--tol ${tol}` : `--tol ${tol} --atol ${atol}`;

/** A table does not say how a query ended, but only the full solve has all the unknowns and no error bar. */
export const endedInFull = (row: SweepRow, unknowns: number): boolean =>
  row.unknowns >= unknowns && !Object.values(row.errorBars).some((bar) => bar > 0);

/** `cggl sweep` with one worker at the points. `source` is a case or a model, with any options. */
export function timedSweep(
  shell: Shell,
  problem: Problem,
  source: string,
  points: readonly ParameterValues[],
): Sweep {
  const names = problem.parameters.map(({ name }) => name);
  const lines = [names, ...points.map((point) => names.map((name) => point[name]))];
  writeFileSync(join(shell.folder, 'points.csv'), lines.map((line) => formatCsvRow(line)).join(''));
  const file = 'answers.csv';
  const line = `sweep ${source} --params points.csv --details --jobs 1 --force -o ${file}`;
  const { seconds, peakBytes } = timedCggl(shell, line);
  const table = readParameterTable(readFileSync(join(shell.folder, file)), { file, names });
  const rows = table.rows.map(({ cells }): SweepRow => {
    const text = (column: string): string => cells[table.columns.indexOf(column)] ?? '';
    const number = (column: string): number => Number.parseFloat(text(column));
    const byOutput = (suffix: string): Outputs =>
      Object.fromEntries(problem.outputs.map(({ name }) => [name, number(name + suffix)]));
    return {
      outputs: byOutput(''),
      estimates: byOutput('_estimate'),
      errorBars: byOutput('_error_bar'),
      converged: text('converged') === 'true',
      proved: text('proved') === 'true',
      checkedBy: text('checked_by'),
      unknowns: number('unknowns'),
      steps: number('steps'),
      seconds: number('seconds'),
      error: text('error'),
    };
  });
  return { seconds, peakBytes, rows };
}
