import Papa from 'papaparse';
import { PLAIN_NUMBER } from './numbers.ts';

const FORMULA = /^[\s"]*[=+\-@＝＋－＠]/;
/** Line breaks of every kind, and the control characters other than a tab. */
const CONTROLS = /\r\n|(?!\t)[\p{Cc}\u2028\u2029]/gu;

/** Each part is guarded, since a spreadsheet set to semicolons or tabs would start a new cell there. */
function asText(cell: string): string {
  return cell
    .replace(CONTROLS, ' ')
    .replace(/[^;\t]+/g, (part) =>
      FORMULA.test(part) && !PLAIN_NUMBER.test(part.trim()) ? `'${part}` : part,
    );
}

/**
 * One line of CSV, ending in its only line feed: line breaks in a cell become spaces. Text that a
 * spreadsheet would run as a formula gets an apostrophe in front, while a text such as -1.5 stays a number.
 */
export function formatCsvRow(cells: readonly (string | number | boolean)[]): string {
  const texts = cells.map((cell) => (typeof cell === 'string' ? asText(cell) : String(cell)));
  return `${Papa.unparse([texts], { quotes: (text: string) => /[;\t]/.test(text) }) || '""'}\n`;
}
