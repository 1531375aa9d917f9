import { InputError } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';
import { type Header, SEPARATORS } from './header.ts';
import { type Line, readLines } from './lines.ts';
import { isNumber } from './numbers.ts';
import { openTable } from './read.ts';
import { SPACES, splitCells } from './records.ts';

const NAMES = ['the argument', 'the value'];

/** A comment, or words such as "Steel 304". */
function isTitle(text: string, separator: string): boolean {
  return separator === SPACES || !/^\W*\d/.test(text) || /^\s*[#%]/.test(text);
}

/** A header for the first row of two numbers. The columns go by position, so the file needs none of its own. */
function headerOf(lines: Iterable<Line>, file: string): Header {
  for (const { line, text } of lines) {
    const readings = SEPARATORS.map((separator) => {
      const { cells } = splitCells(text, separator);
      return { separator, cells, filled: cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1) };
    }).filter(
      ({ separator, filled }) =>
        filled.length > 1 && (isNumber(filled[0]) || (!isTitle(text, separator) && isNumber(filled[1]))),
    );
    // A line with a number in either column is a row, so that a mistake in it is not taken for a title.
    const [first] = readings;
    if (!first) continue;
    const { separator, cells, filled } =
      readings.find((each) => each.filled.length === 2 && isNumber(each.filled[1])) ?? first;
    if (filled.slice(2).some(isNumber))
      throw new InputError(
        `${file}:${line}: a table has two columns of numbers, the argument and the value, but this row has more`,
      );
    return {
      line: line - 1,
      text: '',
      separator,
      cells: cells.map((_, column) => NAMES[column] ?? ''),
      matches: [[0], [1]],
    };
  }
  throw new InputError(`${file}: no row has two numbers, the argument and the value`);
}

/** The rows [argument, value] of a CSV file, in any notation that a table of parameters may have. */
export function readCurve(bytes: Uint8Array, file: string, warn?: (message: string) => void): number[][] {
  const open = (): Uint8Array[] => [bytes];

  const countRow = (count: number): void => checkLimit('tableDefinitionRows', count, `${file}: rows`);
  const table = openTable(open, { file, names: NAMES }, countRow, headerOf(readLines(open, file), file));
  for (const warning of table.warnings) warn?.(warning);
  if (table.rowCount < 2) throw new InputError(`${file}: a table needs at least two rows`);
  return Array.from(table.rows(), ({ values, error }) => {
    if (error !== undefined) throw new InputError(error);
    return NAMES.map((name) => values[name]);
  });
}
