import { LIMITS } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';
import { atPlace, Curve, type Syntax } from '@cggl/expr/internal';
import type { CaseDefinition, TableDefinition, TableRows } from './definition.ts';
import { type Path, refuse } from './paths.ts';

/** Longer tables are kept packed, so that no copy or check of a case goes through their rows. */
const LONGEST_LISTED = 1000;

export function isTable(value: unknown): value is TableDefinition {
  return typeof value === 'object' && value !== null && 'table' in value;
}

/** A case with `change` applied to the rows, or the file's name, of each table. */
export function mapTables(
  definition: CaseDefinition,
  change: (table: TableDefinition, name: string) => TableDefinition['table'],
): CaseDefinition {
  const entries = Object.entries(definition?.define ?? {});
  if (!entries.some(([, value]) => isTable(value)) || Array.isArray(definition.define)) return definition;
  const changed = entries.map(([name, value]) => [
    name,
    isTable(value) ? { ...value, table: change(value, name) } : value,
  ]);
  return { ...definition, define: Object.fromEntries(changed) };
}

function pack(rows: TableRows, path: Path): Float64Array {
  if (rows instanceof Float64Array) return rows;
  const packed = new Float64Array(2 * rows.length);
  for (const [k, row] of rows.entries()) {
    if (!Array.isArray(row) || row.length !== 2 || !row.every(Number.isFinite))
      refuse([...path, k], 'a row is [argument, value]');
    packed[2 * k] = row[0];
    packed[2 * k + 1] = row[1];
  }
  return packed;
}

/** The packed rows of a table that is long or packed already. */
export function packedIfLong({ table }: TableDefinition, name: string): Float64Array | undefined {
  const path = ['define', name, 'table'];
  if (!(table instanceof Float64Array || (Array.isArray(table) && table.length > LONGEST_LISTED)))
    return undefined;
  const packed = pack(table, path);
  if (packed.length % 2 > 0 || packed.length < 4 || !packed.every(Number.isFinite))
    refuse(path, 'expected two or more rows, each of a finite argument and value');
  if (packed.length / 2 > LIMITS.tableDefinitionRows)
    atPlace({ path }, () => checkLimit('tableDefinitionRows', packed.length / 2, 'rows'));
  return packed;
}

/** A table's rows may rise or fall, but must keep to one of the two. Of rows at one argument, the first and the last count. */
export function tableSyntax({ table }: TableDefinition, argument: Syntax, path: Path): Syntax {
  if (typeof table === 'string')
    refuse([...path, 'table'], 'defineProblem reads no files; give the rows themselves');
  const rows = pack(table, [...path, 'table']);
  const length = rows.length / 2;
  const direction = Math.sign(rows[rows.length - 2] - rows[0]) || 1;
  const [points, values] = [new Float64Array(length), new Float64Array(length)];
  let count = 0;
  for (let k = 0; k < length; k++) {
    const [last, next, value] = [points[count - 1], rows[2 * k], rows[2 * k + 1]];
    if (direction * (next - last) < 0)
      refuse([...path, 'table', k], `the arguments must be in order, but ${next} follows ${last}`);
    if (k > 0 && next !== last && !Number.isFinite((value - values[count - 1]) / (next - last)))
      refuse([...path, 'table', k], `the table is too steep at ${next}`);
    if (next === points[count - 2]) count--;
    points[count] = next;
    values[count++] = value;
  }
  const [x, y] = [points, values].map((list) => list.subarray(0, count));
  if (direction < 0) for (const list of [x, y]) list.reverse();
  return { kind: 'table', curve: new Curve(String(path.at(-1)), x, y), argument, place: { path } };
}
