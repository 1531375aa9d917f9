import { InputError, LIMITS } from '@cggl/core';
import Papa from 'papaparse';
import type { Line } from './lines.ts';

/** The separator of a table with one column: a control character that keeps each line whole. */
export const NO_SEPARATOR = '\x1f';
/** Stands for any run of spaces and tabs. */
export const SPACES = ' ';

/** A quote still open after this many lines was not meant to hold them. */
const QUOTED_LINES = 200;

export interface Cells {
  readonly cells: string[];
  /** Set where a quote is never closed, or text follows its closing quote. */
  readonly quotes?: 'open' | 'stray';
}

/** Drops the spaces that would hide an opening quote, or make empty cells between aligned columns. */
function tighten(text: string, separator: string): string {
  const padded = separator === SPACES ? text.trim() : text;
  return padded.replace(/"[^"]*"?|[ \t]+/g, (match: string, at: number) => {
    if (match[0] === '"') return match;
    if (separator === SPACES) return SPACES;
    if (padded[at + match.length] !== '"' && at + match.length < padded.length) return match;
    if (separator === '\t' && match.includes('\t')) return match.replaceAll(' ', '');
    return at === 0 || padded[at - 1] === separator || padded[at - 1] === '"' ? '' : match;
  });
}

/** The trimmed cells of one row's text. */
export function splitCells(text: string, separator: string): Cells {
  if (!text.includes('"')) {
    const cells = separator === SPACES ? text.trim().split(/[ \t]+/) : text.split(separator);
    return { cells: cells.map((cell) => cell.trim()) };
  }
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
  const { data, errors }: Papa.ParseResult<string[]> = parser.parse(tighten(text, separator), 0, false);
  const cells = data[0].map((cell) => cell.trim());
  if (data.length > 1 || errors.some(({ code }) => code === 'InvalidQuotes'))
    return { cells, quotes: 'stray' };
  return errors.length > 0 ? { cells, quotes: 'open' } : { cells };
}

/** The rows below line `after` that hold anything. A quoted cell may span lines. */
export function* readRecords(
  lines: Iterable<Line>,
  after: number,
  separator: string,
  file: string,
): Generator<Cells & Line> {
  let open: Line | undefined;
  // Past such a quote there is no telling where rows begin, so it spoils the table and not one row.
  const unclosed = ({ line }: Line): InputError =>
    new InputError(`${file}:${line}: a quote (") opens here and is not closed; close it or remove it`);
  for (const next of lines) {
    if (next.line <= after) continue;
    const row = open ? { line: open.line, text: `${open.text}\n${next.text}` } : next;
    if (open && (next.line - open.line > QUOTED_LINES || row.text.length > LIMITS.tableRowCharacters))
      throw unclosed(open);
    const { cells, quotes } = splitCells(row.text, separator);
    if (open && quotes === 'stray') throw unclosed(open);
    open = quotes === 'open' ? row : undefined;
    // In a single column, "" is how a missing value is told from a blank line.
    const filled = cells.some((cell) => cell !== '') || row.text === '""';
    if (!open && filled) yield { line: row.line, text: row.text, cells, quotes };
  }
  if (open) throw unclosed(open);
}
