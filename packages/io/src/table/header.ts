import { InputError, LIMITS } from '@cggl/core';
import type { Line } from './lines.ts';
import { nameMatcher } from './names.ts';
import { isNumber, quoted } from './numbers.ts';
import { NO_SEPARATOR, SPACES, splitCells } from './records.ts';

export interface Header extends Line {
  readonly separator: string;
  readonly cells: readonly string[];
  /** For each parameter, the columns that may be its own. */
  readonly matches: readonly number[][];
}

/** The header is looked for in this many lines that are not blank. */
const SEARCHED_LINES = 100;
export const SEPARATORS = ['\t', ';', ',', SPACES];

function asHeader({ line, text }: Line, separator: string, names: readonly string[]): Header {
  // NumPy and gnuplot write the header as a comment.
  const { cells } = splitCells(
    text.replace(separator === SPACES ? /^\s*[#%]\s*/ : /^[#%] *(?=\p{L})/u, ''),
    separator,
  );
  const meanings = cells.map(nameMatcher(names));
  const matches = names.map((name) => {
    const all = [...cells.keys()].filter((column) => meanings[column].includes(name));
    return cells.includes(name) ? all.filter((column) => cells[column] === name) : all;
  });
  return { line, text, separator, cells, matches };
}

function namesFound({ matches }: Header): number {
  return matches.filter((columns) => columns.length > 0).length;
}

/** The reading of one line that finds the most names. */
function bestReading(line: Line, names: readonly string[], declared: string | undefined): Header {
  const present = SEPARATORS.filter((separator) => line.text.trim().includes(separator));
  const separators = declared ? [declared] : [...present, NO_SEPARATOR];
  return separators
    .map((separator) => asHeader(line, separator, names))
    .reduce((best, other) => (namesFound(other) > namesFound(best) ? other : best));
}

function isDataRow({ text }: Line, header: Header): boolean {
  const { cells } = splitCells(text, header.separator);
  return cells.length === header.cells.length && header.matches.every(([column]) => isNumber(cells[column]));
}

function checkColumns({ line, cells, matches }: Header, names: readonly string[], file: string): void {
  const missing = names.filter((_, index) => matches[index].length === 0);
  if (missing.length > 0) {
    const found = `${cells.slice(0, 12).map(quoted).join(', ')}${cells.length > 12 ? ', …' : ''}`;
    throw new InputError(`${file}:${line}: no column for ${missing.join(', ')}; the header has ${found}`);
  }
  matches.forEach(([column, second], index) => {
    if (second !== undefined)
      throw new InputError(
        `${file}:${line}: columns ${column + 1} and ${second + 1} both give ${names[index]}`,
      );
    const meanings = nameMatcher(names)(cells[column]);
    if (meanings.length > 1)
      throw new InputError(
        `${file}:${line}: column ${quoted(cells[column])} could be ${meanings.join(' or ')}`,
      );
  });
}

/**
 * The line that names every parameter, and the separator with which it does. A title may name them too,
 * so it is the last such line above the first row of numbers.
 */
export function findHeader(lines: Iterable<Line>, names: readonly string[], file: string): Header {
  const seen: Line[] = [];
  let characters = 0;
  let declared: string | undefined;
  let header: Header | undefined;
  for (const line of lines) {
    if (line.text.trim() === '') continue;
    const declaration = header ? null : /^"?sep=([^"])"?[,;\s]*$/i.exec(line.text);
    if (declaration) {
      declared = declaration[1];
      continue;
    }
    if (header && namesFound(header) === names.length && (names.length === 0 || isDataRow(line, header)))
      break;
    const reading = bestReading(line, names, declared);
    const gain = header ? namesFound(reading) - namesFound(header) : 1;
    if (gain > 0 || (gain === 0 && namesFound(reading) > 0 && reading.text !== header?.text))
      header = reading;
    characters += line.text.length;
    if (seen.push(line) === SEARCHED_LINES || characters > 2 * LIMITS.tableRowCharacters) break;
  }
  if (!header) throw new InputError(`${file}: the table is empty`);
  if (names.length > 0 && namesFound(header) === 0)
    throw new InputError(
      `${file}:${header.line}: expected a header that names ${names.join(', ')}, but found ${quoted(header.text)}`,
    );
  checkColumns(header, names, file);
  for (const line of seen)
    if (line.line < header.line && isDataRow(line, header))
      throw new InputError(
        `${file}:${line.line}: a row of numbers stands above the header on line ${header.line}`,
      );
  return header;
}
