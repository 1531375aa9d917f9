import type { ParameterValues } from '@cggl/fem';
import { beta } from 'jstat';
import type { Condition, Enclosed } from '../expressions.ts';
import type { Answered, Reply } from '../reply.ts';
import type { Study } from '../study.ts';

export interface Chance {
  readonly condition: string;
  /** The share of the answered rows in which it holds. */
  readonly value: number;
  /** A 95 % interval, in which each open row counts as false for `low` and as true for `high`. */
  readonly low: number;
  readonly high: number;
  /** The rows that failed, or whose bars still straddle the limit. */
  readonly open: number;
}

/** Each side of Clopper and Pearson's interval leaves out this much. */
const TAIL = 0.025;
/** How often a row is asked again. A row that is still open by then lies on the limit, to rounding. */
const ROUNDS = 3;
const TIGHTEST_DECADE = -12;

const isOpen = ({ low, high }: Enclosed): boolean => low < high && low <= 0 && high >= 0;

/** Counts the rows in which each condition holds. */
export class Chances {
  /** The rows that were asked again. */
  askedAgain = 0;
  readonly outputs: readonly string[];
  private readonly study: Study;
  private readonly counts: {
    condition: Condition;
    held: number;
    surely: number;
    open: number;
    answered: number;
  }[];
  private rows = 0;

  constructor(study: Study, conditions: readonly Condition[]) {
    this.study = study;
    this.outputs = [...new Set(conditions.flatMap(({ excess }) => excess.outputs))];
    this.counts = conditions.map((condition) => ({ condition, held: 0, surely: 0, open: 0, answered: 0 }));
  }

  async add(points: readonly ParameterValues[], replies: readonly Reply[]): Promise<void> {
    if (this.counts.length === 0) return;
    this.rows += points.length;
    let pending = points.map((point, k) => ({ point, reply: replies[k] }));
    for (let round = 0; pending.length > 0; round++) {
      const again = new Map<number, typeof pending>();
      for (const row of pending) {
        const { point, reply } = row;
        const excesses =
          reply.error === undefined
            ? this.counts.map(({ condition }) => condition.excess.enclosed(point, reply))
            : [];
        if (
          reply.error !== undefined ||
          reply.short ||
          reply.checkedBy === 'solve' ||
          round === ROUNDS ||
          !excesses.some(isOpen)
        )
          this.count(point, reply, excesses);
        else again.getOrInsert(this.decadeFor(reply, excesses), []).push(row);
      }
      pending = [...again.values()].flat();
      if (round === 0) this.askedAgain += pending.length;
      for (const [decade, rows] of again) {
        const question = { tol: Number(`1e${decade}`), atol: 0, outputs: this.outputs };
        const tighter = await this.study.ask(
          rows.map(({ point }) => point),
          question,
          { extra: true },
        );
        rows.forEach((row, k) => {
          // The first answer stands where the second fails, and its bar leaves the row open.
          row.reply =
            tighter[k].error === undefined ? tighter[k] : { ...(row.reply as Answered), short: true };
        });
      }
    }
  }

  results(): Chance[] {
    const { rows } = this;
    return this.counts.map(({ condition, held, surely, open, answered }) => ({
      condition: condition.text,
      value: held / answered,
      low: surely === 0 ? 0 : beta.inv(TAIL, surely, rows - surely + 1),
      high: surely + open === rows ? 1 : beta.inv(1 - TAIL, surely + open + 1, rows - surely - open),
      open,
    }));
  }

  /** The power of ten of a tolerance that would halve the distance to the limit, if the value stayed where it is. */
  private decadeFor({ outputs, bars }: Answered, excesses: readonly Enclosed[]): number {
    let tol = 0.1;
    excesses.forEach((excess, k) => {
      if (!isOpen(excess)) return;
      const factor = Math.abs(excess.value) / (excess.high - excess.low) || 0.01;
      this.study.problem.outputs.forEach(({ name }, output) => {
        if (bars[output] > 0 && this.counts[k].condition.excess.outputs.includes(name))
          tol = Math.min(tol, (factor * bars[output]) / Math.abs(outputs[output]));
      });
    });
    return Math.max(Math.floor(Math.log10(tol)), TIGHTEST_DECADE);
  }

  private count(point: ParameterValues, reply: Reply, excesses: readonly Enclosed[]): void {
    this.counts.forEach((count, k) => {
      if (reply.error !== undefined || Number.isNaN(excesses[k].value)) {
        count.open++;
        return;
      }
      const holds = count.condition.truth.value(point, reply);
      count.answered++;
      count.held += holds;
      if (isOpen(excesses[k])) count.open++;
      else count.surely += holds;
    });
  }
}
