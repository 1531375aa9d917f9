import { InputError } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';
import { DefinitionError } from '@cggl/problems';
import { type Header, SEPARATORS } from './header.ts';
import { type Line, readLines } from './lines.ts';
import { nameMatcher } from './names.ts';
import { isNumber } from './numbers.ts';
import { openTable } from './read.ts';
import { SPACES, splitCells } from './records.ts';

export interface CurveOptions {
  readonly file: string;
  /** What a header would call the argument and the value. */
  readonly names: readonly [argument: string, value: string];
  /** Where a case names the file. */
  readonly path?: readonly string[];
  readonly warn?: (message: string) => void;
}

const ROLES = ['the argument', 'the value'];

/** How a line parts into a row's cells, unless it is a title. One number is enough, so that no faulty row passes for a title. */
function asRow({ text }: Line): { separator: string; cells: string[] } | undefined {
  if (/^\s*[#%]/.test(text)) return undefined;
  const readings = SEPARATORS.map((separator) => ({ separator, cells: splitCells(text, separator).cells }));
  const parted = readings.filter(({ cells }) => cells.length > 1);
  const startsWithDigit = /^\W*\d/.test(text);
  return (
    parted.find(({ cells }) => cells.filter(isNumber).length > 1) ??
    parted.find(
      ({ separator, cells }) =>
        isNumber(cells[0]) || (startsWithDigit && separator !== SPACES && cells.some(isNumber)),
    ) ??
    (isNumber(text.trim()) ? readings.find(({ separator }) => separator === ',') : undefined)
  );
}

/** Of two columns, the argument is the first unless a header says otherwise. Of more, a header must name the value. */
function headerOf(lines: Iterable<Line>, { file, names }: CurveOptions): Header {
  const titles: string[] = [];
  for (const next of lines) {
    const row = asRow(next);
    if (!row) {
      titles.push(next.text.replace(/^\s*[#%]\s*/, ''));
      continue;
    }
    const { separator, cells } = row;
    const meanings = titles
      .map((text) => splitCells(text, separator).cells)
      .filter((title) => title.length === cells.length)
      .map((title) => title.map((cell) => nameMatcher(names)(cell.split(/[[(]/, 1)[0].trimEnd())))
      .findLast((title) => title.some((meant) => meant.length > 0));
    const named = names.map((name) => meanings?.findIndex((meant) => meant.includes(name)) ?? -1);
    const numeric = [...cells.keys()].filter((column) => isNumber(cells[column]));
    if (numeric.length > 2 && named[1] < 0)
      throw new InputError(
        `${file}:${next.line}: this row has more than two numbers; keep the argument and the value, or head their columns ${names.join(' and ')}`,
      );
    const others = (numeric.length > 1 ? numeric : [0, 1]).filter((column) => !named.includes(column));
    const columns = named.map((column) => (column < 0 ? (others.shift() as number) : column));
    const width = Math.max(2, cells.length);
    const headings = Array.from({ length: width }, (_, column) => ROLES[columns.indexOf(column)] ?? '');
    return {
      line: next.line - 1,
      text: '',
      separator,
      cells: headings,
      matches: columns.map((column) => [column]),
    };
  }
  throw new InputError(`${file}: no row has two numbers, the argument and the value`);
}

/** The rows [argument, value] of a CSV file, in any notation that a table of parameters may have. */
export function readCurve(bytes: Uint8Array, options: CurveOptions): number[][] {
  const { file, warn, path = [] } = options;
  const open = (): Uint8Array[] => [bytes];
  const countRow = (count: number): void => checkLimit('tableDefinitionRows', count, `${file}: rows`);
  const table = openTable(open, { file, names: ROLES }, countRow, headerOf(readLines(open, file), options));
  for (const warning of table.warnings) warn?.(warning);
  if (table.rowCount < 2) throw new InputError(`${file}: a table needs at least two rows`);
  let [last, direction] = [Number.NaN, 0];
  return Array.from(table.rows(), ({ line, values, error }) => {
    if (error !== undefined) throw new InputError(error);
    const next = values[ROLES[0]];
    direction ||= Math.sign(next - last);
    if (direction * (next - last) < 0)
      throw new DefinitionError(
        `${file}:${line}: the arguments must be in order, but ${next} follows ${last}`,
        { path },
      );
    last = next;
    return [next, values[ROLES[1]]];
  });
}
