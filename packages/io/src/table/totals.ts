import type { Header } from './header.ts';
import type { Line } from './lines.ts';
import { type Notation, quoted, readNumber } from './numbers.ts';
import type { Cells } from './records.ts';

const TOTAL =
  '(?:sub-?)?totals?|totale|totaal|sums?|summe|somme|suma|summa|soma|gesamt(?:summe|ergebnis)?|итого|合計|合计|总计';
/** "Total", "Sum:", "Total (12 runs)", "Sum of a", "Grand total", and the averages that stand beside them. */
const LABEL = new RegExp(
  `^[^\\p{L}\\d]*(?:${TOTAL}|average|avg|mean|mittelwert|moyenne|[Σ∑]|.* total)(?: of .*| ?\\(.*\\))?[^\\p{L}\\d]*$`,
  'iu',
);
const LONGEST_LABEL = 60;
/** Fewer rows can add up to the next by chance, as 0, 1 and 2 do. */
const FEWEST_SUMMED = 4;

/** Watches a table's rows for a spreadsheet's totals, which read as one more point. */
export class Totals {
  private readonly columns: readonly number[];
  private labelled?: { readonly line: number; readonly label: string; others: number };
  private rows = 0;
  private line = 0;
  /** The last row's parameters, and the sums of those above it. */
  private readonly last: number[];
  private readonly sums: number[];

  constructor({ matches }: Header) {
    this.columns = matches.map(([column]) => column);
    this.last = this.columns.map(() => 0);
    this.sums = [...this.last];
  }

  observe({ cells, line }: Cells & Line, notation: Notation): void {
    const label = cells.find(
      (cell, column) => !this.columns.includes(column) && cell.length <= LONGEST_LABEL && LABEL.test(cell),
    );
    if (label !== undefined) {
      if (this.labelled) this.labelled.others++;
      else this.labelled = { line, label, others: 0 };
    }
    for (const [k, column] of this.columns.entries()) {
      this.sums[k] += this.last[k];
      this.last[k] = Number(cells[column]) || Number(readNumber(cells[column] ?? '', notation));
    }
    this.line = line;
    this.rows++;
  }

  warnings(file: string): string[] {
    const { labelled, last, sums } = this;
    const advice = 'is taken as data; remove it if it sums up other rows';
    if (labelled) {
      const more = labelled.others > 0 ? `, like ${labelled.others} more with such a label,` : '';
      return [`${file}:${labelled.line}: the row labelled ${quoted(labelled.label)}${more} ${advice}`];
    }
    const addsUp = sums.every((sum, k) => Math.abs(sum - last[k]) <= 1e-9 * Math.abs(sum));
    if (this.rows <= FEWEST_SUMMED || !addsUp || sums.every((sum) => sum === 0)) return [];
    return [`${file}:${this.line}: the last row equals the sum of those above, and ${advice}`];
  }
}
