import { InputError, LIMITS } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';
import { DefinitionError } from '@cggl/problems';
import { type Header, SEPARATORS } from './header.ts';
import { type Line, readLines } from './lines.ts';
import { nameMatcher } from './names.ts';
import { isNumber, quoted } from './numbers.ts';
import { openTable } from './read.ts';
import { SPACES, splitCells } from './records.ts';
import { isTimestamp, Timestamps } from './timestamps.ts';

export interface CurveOptions {
  readonly file: string;
  /** What a header would call the argument and the value. */
  readonly names: readonly [argument: string, value: string];
  /** Where a case names the file. */
  readonly path?: readonly string[];
  readonly warn?: (message: string) => void;
}

const ROLES = ['the argument', 'the value'];
/** What loggers call the time. */
const TIME =
  /^(?:(?:elapsed|rel(?:ative|\.)?)[ _]?)?(?:t|time|timestamp|zeit|temps|tiempo|tempo|sec(?:ond)?s?)(?:[ _/]?(?:m?s|sec|min|h))?$/i;
const OTHER_UNIT = /[[(_/ ](ms|[uµμ]s|ns|min|h|hours?)[\])]?$/i;
/** What stands where a measurement failed. */
const MISSING = /^(?:|-+|[+-]?(?:nan|inf(?:inity)?)|n\/?a|null|#.*|\D{0,9}\d+(?:[.,]\d+)?)$/i;

/** How a line parts into a row's cells, unless it is a title. One number is enough, so that no faulty row passes for a title. */
function asRow({ text }: Line): { separator: string; cells: string[] } | undefined {
  if (/^\s*(?:%|#(?![A-Z/0]{3,5}[!?,;\t]))/.test(text)) return undefined;
  const readings = SEPARATORS.map((separator) => ({ separator, cells: splitCells(text, separator).cells }));
  const parted = readings.filter(({ cells }) => cells.length > 1);
  const startsWithDigit = /^\W*\d/.test(text);
  return (
    parted.find(({ cells }) => startsWithDigit && cells.some(isTimestamp) && cells.some(isNumber)) ??
    parted.find(({ cells }) => cells.filter(isNumber).length > 1) ??
    parted.find(
      ({ separator, cells }) =>
        isNumber(cells[0]) ||
        (separator !== SPACES && (startsWithDigit || MISSING.test(cells[0])) && cells.some(isNumber)),
    ) ??
    (isNumber(text.trim()) ? readings.find(({ separator }) => separator === ',') : undefined)
  );
}

/** The columns of the argument and the value. Of two, the argument is the first unless a title says otherwise. */
function columnsOf(
  cells: readonly string[],
  titles: readonly (readonly string[])[],
  line: number,
  { file, names, warn }: CurveOptions,
): number[] {
  const isOfTime = /\bt\b/.test(names[0]);
  const meaningsOf = (cell: string): string[] => {
    const word = cell.split(/[[(]/, 1)[0].trimEnd();
    const meant = nameMatcher(names)(word);
    return meant.length === 0 && isOfTime && TIME.test(word) ? [names[0]] : meant;
  };
  const title = titles.findLast((each) => each.some((cell) => meaningsOf(cell).length > 0)) ?? [];
  const named = names.map((name) => title.findIndex((cell) => meaningsOf(cell).includes(name)));
  const numeric = [...cells.keys()].filter((column) => isNumber(cells[column]));
  const stamp = isOfTime && !numeric.includes(named[0]) ? cells.findIndex(isTimestamp) : -1;
  if (stamp >= 0) named[0] = stamp;
  if (numeric.length > (stamp < 0 ? 2 : 1) && named[1] < 0)
    throw new InputError(
      `${file}:${line}: this row has more than two numbers; keep the argument and the value, or head their columns ${names.join(' and ')}`,
    );
  const others = (numeric.length > 1 || stamp >= 0 ? numeric : [0, 1]).filter(
    (column) => !named.includes(column),
  );
  if (named[0] < 0 && named[1] >= 0 && others.length > 1)
    warn?.(`${file}: no column is headed ${names[0]}, so the argument is taken from column ${others[0] + 1}`);
  const columns = named.map((column) => (column < 0 ? (others.shift() as number) : column));
  const [, unit] = titles.map((each) => OTHER_UNIT.exec(each[columns[0]] ?? '')).findLast(Boolean) ?? [];
  if (unit && names[0] === 't' && stamp < 0)
    warn?.(
      `${file}: its times are in ${unit}, and are taken as they stand; if the case is in seconds, scale them with "of"`,
    );
  return columns;
}

/** With the column of any timestamps, which the table's own reader leaves alone. */
function headerOf(lines: Iterable<Line>, options: CurveOptions): Header & { stamps?: number } {
  const texts: string[] = [];
  for (const next of lines) {
    const row = asRow(next);
    if (!row) {
      texts.push(next.text.replace(/^\s*[#%]\s*/, ''));
      continue;
    }
    const { separator, cells } = row;
    const titles = texts
      .map((text) => splitCells(text, separator).cells)
      .filter(({ length }) => length === cells.length);
    const columns = columnsOf(cells, titles, next.line, options);
    const width = Math.max(2, cells.length);
    const headings = Array.from({ length: width }, (_, column) => ROLES[columns.indexOf(column)] ?? '');
    const stamps =
      /\bt\b/.test(options.names[0]) && isTimestamp(cells[columns[0]] ?? '') ? columns[0] : undefined;
    const matches = columns.slice(stamps === undefined ? 0 : 1).map((column) => [column]);
    return { line: next.line - 1, text: '', separator, cells: headings, matches, stamps };
  }
  throw new InputError(`${options.file}: no row has two numbers, the argument and the value`);
}

/** Only numbers count here, so a title in a code page, as with °C from a spreadsheet, may lose its odd letters. */
function readable(bytes: Uint8Array): Uint8Array {
  const [first, second] = bytes;
  const isOtherKind = first === 0 || second === 0 || first >= 0xfe || (first === 0x50 && second === 0x4b);
  return isOtherKind || !bytes.some((byte) => byte > 127)
    ? bytes
    : new TextEncoder().encode(new TextDecoder().decode(bytes));
}

/**
 * The rows [argument, value] of a CSV file, in any notation that a table of parameters may have. For a table of t,
 * timestamps count in seconds from the first.
 */
export function readCurve(bytes: Uint8Array, options: CurveOptions): number[][] {
  const { file, warn, path = [] } = options;
  const text = readable(bytes);
  const open = (): Uint8Array[] => [text];
  const countRow = (count: number): void => {
    if (count > LIMITS.tableDefinitionRows) checkLimit('tableDefinitionRows', count, `${file}: rows`);
  };
  const header = headerOf(readLines(open, file), options);
  const { stamps } = header;
  const table = openTable(open, { file, names: ROLES.slice(-header.matches.length) }, countRow, header);
  for (const warning of table.warnings) warn?.(warning);
  if (table.rowCount < 2) throw new InputError(`${file}: a table needs at least two rows`);
  const clock = new Timestamps();
  let [last, direction] = [Number.NaN, stamps === undefined ? 0 : 1];
  return Array.from(table.rows(), ({ line, cells, values, error }) => {
    if (error !== undefined) throw new InputError(error);
    const next = stamps === undefined ? values[ROLES[0]] : clock.read(cells[stamps], cells[stamps - 1]);
    if (typeof next === 'string')
      throw new InputError(`${file}:${line}: ${quoted(cells[stamps as number])} ${next}`);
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
