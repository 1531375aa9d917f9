import { InputError, LIMITS } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';
import { findHeader, type Header } from './header.ts';
import { type Line, type OpenChunks, readLines } from './lines.ts';
import { emptyNotation, isNumber, type Notation, observeInto, readNumber } from './numbers.ts';
import { type Cells, readRecords, SPACES } from './records.ts';
import { Totals } from './totals.ts';

export interface ParameterTableOptions {
  /** The name to use in messages. */
  readonly file: string;
  /** The parameters, each of which needs a column. */
  readonly names: readonly string[];
  /** @internal An empty cell gives no value, and is no fault. */
  readonly allowsBlanks?: boolean;
}

export interface ParameterRow {
  /** The row's first line in the file, from 1. */
  readonly line: number;
  /** One text for each column. A parameter written as 1,5 or 1.234,5 is given as 1.5 or 1234.5. */
  readonly cells: readonly string[];
  readonly values: Record<string, number>;
  readonly error?: undefined;
}

/** A row that gives no parameters. `error` names the file, the line and the cause. */
export interface BadParameterRow extends Pick<ParameterRow, 'line' | 'cells'> {
  readonly values?: undefined;
  readonly error: string;
}

export interface ParameterTable {
  /** The header's names, as the file spells and orders them. */
  readonly columns: readonly string[];
  readonly rows: readonly ParameterRow[];
  /** Names rows that look like a spreadsheet's totals. They are among `rows` all the same. */
  readonly warnings?: readonly string[];
}

export interface ParameterTableStream extends Required<Pick<ParameterTable, 'columns' | 'warnings'>> {
  /** Bad rows count too. */
  readonly rowCount: number;
  /** Reads the file again, holding one row at a time. */
  rows(): Generator<ParameterRow | BadParameterRow>;
}

/** What only the table as a whole can tell. */
interface Survey {
  readonly notation: Notation;
  readonly rowCount: number;
  /** The columns up to the last that has a name or any text. */
  readonly width: number;
  /** The columns up to the last that holds a parameter or any number. */
  readonly needed: number;
  readonly totals: Totals;
}

/** A dash, or brackets around anything but a number: accountants write (5) for −5. */
const UNIT = /^(?:-|[[(](?![-+]?[\d.,]+.$).*[\])])$/;

/** Leaves out code fences, comments that are no row of numbers, and units below the header. */
function* dataRecords(open: OpenChunks, header: Header, file: string): Generator<Cells & Line> {
  let first = true;
  for (const record of readRecords(readLines(open, file), header.line, header.separator, file)) {
    const every = (test: (cell: string) => boolean): boolean =>
      header.matches.every(([column]) => test(record.cells[column] ?? ''));
    if (/^\s*(?:```\s*$|#(?:\s|$))/.test(record.text) && !every(isNumber)) continue;
    const units = first && header.matches.length > 0 && every((cell) => UNIT.test(cell));
    first = false;
    if (!units) yield record;
  }
}

function survey(
  records: Iterable<Cells & Line>,
  header: Header,
  countRow: (rowCount: number) => void,
): Survey {
  // Semicolons are the custom where the decimal mark is a comma, and where 1.234 may mean thousands.
  const notation = emptyNotation(header.separator === ';' ? [','] : ['.']);
  let width = header.cells.findLastIndex((cell) => cell !== '') + 1;
  let needed = Math.max(0, ...header.matches.map(([column]) => column + 1));
  let rowCount = 0;
  const totals = new Totals(header);
  for (const record of records) {
    const { cells } = record;
    countRow(++rowCount);
    if (cells.slice(header.cells.length).some((cell) => cell !== '')) continue;
    for (const [column] of header.matches) observeInto(cells[column] ?? '', notation);
    totals.observe(record, notation);
    for (let column = needed; column < cells.length; column++) {
      if (cells[column] !== '') width = Math.max(width, column + 1);
      if (isNumber(cells[column])) needed = column + 1;
    }
  }
  return { notation, rowCount, width, needed, totals };
}

/** Why the cells cannot be matched to the columns, if they cannot. Only slack that shifts no number passes. */
function misfit({ cells, quotes }: Cells, header: Header, { needed }: Survey): string | undefined {
  if (quotes) return 'text follows a closing quote; write a quote inside quotes as ""';
  const { separator, matches } = header;
  const expected = header.cells.length;
  const counts = (): string =>
    `${cells.length} cell${cells.length === 1 ? '' : 's'}, but the header has ${expected}`;
  if (cells.length <= expected)
    return cells.length < (separator === SPACES ? expected : needed) ? counts() : undefined;
  const blank = cells.slice(expected).every((cell) => cell === '');
  if (blank && (separator !== ',' || matches.some(([column]) => column === expected - 1))) return undefined;
  return `${counts()}; put quotes around ${separator === ',' ? 'decimal commas and ' : ''}text that holds the separator`;
}

function readRow(
  record: Cells & Line,
  header: Header,
  whole: Survey,
  { file, names, allowsBlanks }: ParameterTableOptions,
): ParameterRow | BadParameterRow {
  const { line } = record;
  const cells = record.cells.slice(0, whole.width);
  while (cells.length < whole.width) cells.push('');
  const cause = misfit(record, header, whole);
  if (cause) return { line, cells, error: `${file}:${line}: ${cause}` };
  const entries: [string, number][] = [];
  for (const [index, [column]] of header.matches.entries()) {
    if (allowsBlanks && cells[column] === '') continue;
    const value = readNumber(cells[column], whole.notation);
    if (typeof value === 'string') return { line, cells, error: `${file}:${line}: ${names[index]} ${value}` };
    if (Number(cells[column]) !== value) cells[column] = String(value);
    entries.push([names[index], value]);
  }
  return { line, cells, values: Object.fromEntries(entries) };
}

export function openTable(
  open: OpenChunks,
  options: ParameterTableOptions,
  countRow: (rowCount: number) => void,
  header = findHeader(readLines(open, options.file), options.names, options.file),
): ParameterTableStream {
  const { file } = options;
  const whole = survey(dataRecords(open, header, file), header, countRow);
  if (whole.rowCount === 0) throw new InputError(`${file}:${header.line}: no rows below the header`);
  return {
    columns: header.cells.slice(0, whole.width),
    rowCount: whole.rowCount,
    warnings: whole.totals.warnings(file),
    *rows(): Generator<ParameterRow | BadParameterRow> {
      for (const record of dataRecords(open, header, file)) yield readRow(record, header, whole, options);
    },
  };
}

/**
 * Opens a table of parameters in constant memory. It passes over the file once, to count the rows and settle
 * the decimal mark, so a fault of the whole table is thrown here. A fault of one row comes with that row.
 */
export function openParameterTable(open: OpenChunks, options: ParameterTableOptions): ParameterTableStream {
  return openTable(open, options, () => {});
}

/** Reads a whole table of parameters, and throws at its first bad row. */
export function readParameterTable(bytes: Uint8Array, options: ParameterTableOptions): ParameterTable {
  const table = openTable(
    () => [bytes],
    options,
    (rowCount) => {
      if (rowCount > LIMITS.tableRowsInMemory)
        checkLimit('tableRowsInMemory', rowCount, `${options.file}: rows`);
    },
  );
  const rows: ParameterRow[] = [];
  for (const row of table.rows()) {
    if (row.error !== undefined) throw new InputError(row.error);
    rows.push(row);
  }
  const { columns, warnings } = table;
  return { columns, rows, ...(warnings.length > 0 && { warnings }) };
}
