import { counted, formatCount } from '../format.ts';
import { warn } from '../terminal.ts';

/** Past this many kinds of message, the rest count as one. */
const MOST_KINDS = 200;
const NUMBERS = /(?<![\w.])-?\d+(\.\d+)?(e[-+]?\d+)?/g;

/** Tells of warnings and failed answers on standard error. A study may repeat one a million times, so it counts. */
export class Log {
  answers = 0;
  failures = 0;
  private readonly kinds = new Map<string, { count: number; shown: number; last: string }>();

  /** Messages that differ only in their numbers are one kind, shown the 1st, 10th, 100th… time. */
  tell(model: string, message: string): void {
    let key = `${model}: ${message.replace(NUMBERS, '#')}`;
    if (this.kinds.size >= MOST_KINDS && !this.kinds.has(key)) key = '';
    const kind = this.kinds.get(key) ?? { count: 0, shown: 0, last: '' };
    this.kinds.set(key, kind);
    kind.last = `${model}: ${message}`;
    if (++kind.count < 10 * kind.shown) return;
    kind.shown = kind.count;
    warn(kind.count === 1 ? kind.last : `${kind.last} (${formatCount(kind.count)} like this so far)`);
  }

  /** Tells of what was held back, and gives a last line. */
  conclude(): string {
    for (const { count, shown, last } of this.kinds.values())
      if (count > shown) warn(`${last} (${formatCount(count)} like this in all)`);
    const failed = this.failures > 0 ? ` and ${counted(this.failures, 'failure')}` : '';
    return `Stopped after ${counted(this.answers, 'answer')}${failed}.`;
  }
}
