// A table of measurements. Unlike a table of parameters, it has only some of the possible columns, and may have gaps.
import { InputError } from '@cggl/core';
import { checkLimit, unknownName } from '@cggl/core/internal';
import { type Header, SEPARATORS } from './header.ts';
import { type Line, readLines } from './lines.ts';
import { nameMatcher } from './names.ts';
import { isNumber, quoted } from './numbers.ts';
import { openTable } from './read.ts';
import { NO_SEPARATOR, SPACES, splitCells } from './records.ts';

export interface ReadingsOptions {
  readonly file: string;
  /** What a column may be called. */
  readonly names: readonly string[];
  readonly warn?: (message: string) => void;
}

/** The header is looked for in this many lines. */
const SEARCHED_LINES = 100;
/** Headings of numbers that only label a row, and those that a sweep adds. */
const LABEL = /^(|#|no\.?|nr\.?|id|index|row|run|test|sample|case|unknowns|seconds)$/i;

interface Reading extends Omit<Header, 'matches'> {
  /** For each column, the names that it may stand for. */
  readonly meanings: readonly string[][];
}

const named = ({ meanings }: Reading): number => meanings.filter((meant) => meant.length > 0).length;

/** The last line that names the most columns, above the first row of numbers. */
function findNames(lines: Iterable<Line>, { file, names }: ReadingsOptions): Reading {
  const match = nameMatcher(names);
  let best: Reading | undefined;
  for (const { line, text } of lines) {
    if (line > SEARCHED_LINES) break;
    if (text.trim() === '') continue;
    if (best && named(best) > 0) {
      const { cells } = splitCells(text, best.separator);
      if (best.meanings.some((meant, column) => meant.length > 0 && isNumber(cells[column] ?? ''))) break;
    }
    const present = SEPARATORS.filter((separator) => text.trim().includes(separator));
    const reading = [...present, NO_SEPARATOR]
      .map((separator): Reading => {
        // NumPy writes the header as a comment, and people write a unit after the name.
        const bare = text.replace(/^\s*[#%] *(?=\p{L})/u, '');
        const { cells } = splitCells(separator === SPACES ? bare.replace(/ (?=[[(])/g, '') : bare, separator);
        return {
          line,
          text,
          separator,
          cells,
          meanings: cells.map((cell) => match(cell.split(/[[(]/, 1)[0].trimEnd())),
        };
      })
      .reduce((a, b) => (named(b) > named(a) ? b : a));
    if (!best || named(reading) >= Math.max(named(best), 1)) best = reading;
  }
  if (!best) throw new InputError(`${file}: the table is empty`);
  if (named(best) === 0)
    throw new InputError(
      `${file}:${best.line}: expected a header with some of ${names.join(', ')}, but found ${quoted(best.text)}`,
    );
  return best;
}

/** The rows by their columns' names, each with its line. A column of numbers under an unknown name is refused, since it is likely misspelt. */
export function readReadings(
  bytes: Uint8Array,
  options: ReadingsOptions,
): { line: number; values: Record<string, number> }[] {
  const { file, warn } = options;
  const open = (): Uint8Array[] => [bytes];
  const { meanings, ...header } = findNames(readLines(open, file), options);
  const refuse = (reason: string): never => {
    throw new InputError(`${file}:${header.line}: ${reason}`);
  };
  const columns = [...meanings.keys()].filter((column) => meanings[column].length > 0);
  const names = columns.map((column) => meanings[column][0]);
  columns.forEach((column, k) => {
    if (meanings[column].length > 1)
      refuse(`column ${quoted(header.cells[column])} could be ${meanings[column].join(' or ')}`);
    const first = names.indexOf(names[k]);
    if (first < k) refuse(`columns ${columns[first] + 1} and ${column + 1} both give ${names[k]}`);
  });

  const table = openTable(
    open,
    { file, names, allowsBlanks: true },
    (count) => checkLimit('tableRowsInMemory', count, `${file}: rows`),
    { ...header, matches: columns.map((column) => [column]) },
  );
  const rows = Array.from(table.rows(), (row) => {
    if (row.error !== undefined) throw new InputError(row.error);
    return row;
  });
  for (const [column, heading] of header.cells.entries()) {
    if (columns.includes(column)) continue;
    const filled = rows.map(({ cells }) => cells[column] ?? '').filter((cell) => cell !== '');
    if (!LABEL.test(heading) && 2 * filled.filter(isNumber).length > filled.length)
      refuse(unknownName('column', heading, options.names));
  }
  for (const [k, name] of names.entries())
    if (
      name.endsWith('_sd') &&
      options.names.includes(name.slice(0, -3)) &&
      !names.includes(name.slice(0, -3))
    )
      refuse(`column ${columns[k] + 1} is ${name}, but there is no column ${name.slice(0, -3)}`);
  for (const warning of table.warnings) warn?.(warning);
  return rows.map(({ line, values }) => ({ line, values }));
}
