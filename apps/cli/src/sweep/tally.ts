import { EXIT } from '../exit.ts';
import { counted } from '../format.ts';
import { isOutOfMemory } from '../memory.ts';
import type { Outcome } from '../pool/job.ts';
import { warn } from '../terminal.ts';
import type { Written } from './layout.ts';

/** The failures, and the warnings, that are shown one by one. */
const SHOWN = 5;

/** Counts a table's rows by how they ended. */
export class Tally {
  converged = 0;
  /** Answered, but short of the tolerance. */
  short = 0;
  unchecked = 0;
  failed = 0;
  querySeconds = 0;
  readonly warnings: string[] = [];
  private readonly checked: boolean;
  private readonly seen = { failures: 0, warnings: 0, starved: false };

  constructor(checked: boolean) {
    this.checked = checked;
  }

  add({ failed, converged, refuted, seconds }: Written): void {
    this.querySeconds += seconds;
    if (failed) this.failed++;
    else if (refuted) this.short++;
    else if (converged) this.converged++;
    else if (this.checked) this.short++;
    else this.unchecked++;
  }

  /** Tells of a new row's troubles, unless there have been many. */
  mention({ index, error, warnings = [] }: Outcome): void {
    this.seen.starved ||= error !== undefined && isOutOfMemory(error);
    if (error !== undefined && ++this.seen.failures <= SHOWN) this.warn(`row ${index + 1} failed: ${error}`);
    if (warnings.length > 0 && ++this.seen.warnings <= SHOWN)
      this.warn(`row ${index + 1}: ${warnings.join('; ')}`);
  }

  warn(message: string): void {
    this.warnings.push(message);
    warn(message);
  }

  /** Tells of what `mention` left out, and gives the exit status. */
  conclude(): number {
    const more = this.seen.warnings - SHOWN;
    if (more > 0) this.warn(`${counted(more, 'more row')} had warnings`);
    if (this.short > 0) this.warn(`${counted(this.short, 'row')} fell short of the tolerance`);
    if (this.failed > 0) this.warn(`${counted(this.failed, 'row')} failed; the error column says why`);
    if (this.seen.starved)
      this.warn('--resume tries the rows that ran out of memory again, as on a machine with more');
    if (this.failed > 0) return EXIT.solveFailed;
    return this.short > 0 ? EXIT.shortOfTolerance : EXIT.done;
  }
}
