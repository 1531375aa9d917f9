import type { CaseDefinition, TableRows } from '@cggl/problems';
import { mapTables } from '@cggl/problems/internal';
import { Document, isCollection, isMap, isScalar, isSeq } from 'yaml';

const LONGEST_INLINE = 80;

/** Whether a value reads well on one line in braces: short, and with nothing there that needs quotes. */
function fitsInline(value: unknown): boolean {
  const isPlain = (item: unknown): boolean => {
    if (typeof item === 'string') return !/[,[\]{}?\n]/.test(item);
    return typeof item !== 'object' || item === null || Object.values(item).every(isPlain);
  };
  return isPlain(value) && JSON.stringify(value).length <= LONGEST_INLINE;
}

/** Sections are blocks; an entry of a section goes on one line where it fits. */
function layOut(node: unknown, depth: number): void {
  if (isScalar(node) && typeof node.value === 'number' && Math.abs(node.value) >= 1e6) node.format = 'EXP';
  if (!isCollection(node)) return;
  const isVector = isSeq(node) && node.items.every(isScalar) && JSON.stringify(node).length <= LONGEST_INLINE;
  node.flow = isVector || (depth >= 2 && fitsInline(node.toJSON()));
  for (const child of isMap(node) ? node.items.map((pair) => pair.value) : node.items)
    layOut(child, depth + 1);
}

function listed({ table }: { table: TableRows | string }): TableRows | string {
  if (!(table instanceof Float64Array)) return table;
  return Array.from({ length: table.length / 2 }, (_, k) => [table[2 * k], table[2 * k + 1]]);
}

/** A definition as the YAML text of a case file. */
export function writeCase(definition: CaseDefinition): string {
  const document = new Document(mapTables(definition, listed), { aliasDuplicateObjects: false });
  layOut(document.contents, 0);
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
