import { isOutOfMemory } from '../memory.ts';
import type { Outcome } from '../pool/job.ts';
import { type Journal, JournalWriter } from '../resume/journal.ts';

const WRITTEN_AT_ONCE = 1000;

/**
 * A table only grows, so to try a row again it is cut back to that row. The finished rows after it wait in the
 * journal meanwhile, like any that finished out of turn.
 */
export class Retry {
  /** The rows that were moved. */
  moved = 0;
  /** The rows to try again. */
  count = 0;
  private readonly writer: JournalWriter;
  private readonly held: Outcome[] = [];
  private readonly repeats: boolean;

  /** With `repeats`, the later rows are tried again too, since their cells are not all that they gave. */
  constructor(journal: Journal, repeats = false) {
    this.repeats = repeats;
    this.writer = new JournalWriter(journal);
  }

  /** Takes the table's rows in order, with their result cells. True from the first that ran out of memory. */
  takes(index: number, text: string, failed: boolean): boolean {
    if ((failed && isOutOfMemory(text)) || (this.repeats && this.count > 0)) this.count++;
    else if (this.count > 0) {
      this.moved++;
      if (this.held.push({ index, text }) === WRITTEN_AT_ONCE) this.writer.append(this.held.splice(0));
    }
    return this.count > 0;
  }

  /** Call it before the table is cut. */
  save(): void {
    this.writer.append(this.held.splice(0));
    this.writer.sync();
  }
}
