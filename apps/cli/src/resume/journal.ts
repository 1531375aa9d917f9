import { randomUUID } from 'node:crypto';
import { appendFileSync, closeSync, fsyncSync, openSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { onFile } from '../files.ts';
import { isOutOfMemory } from '../memory.ts';
import type { Outcome } from '../pool/job.ts';
import { jsonLine, readObjects } from './lines.ts';

// A journal holds outcomes that are not in the table yet. Each of its files has one writer and rises in index,
// so that any number of them can be merged in constant memory.

/** A cancelled job's tasks write on for a while, so one folder may hold the files of several runs. */
export interface Journal {
  readonly folder: string;
  readonly run: string;
}

export const newRun = (): string => randomUUID();

const prefixOf = (run: string): string => `done-${run}.`;

export function journalFiles({ folder, run }: Journal): string[] {
  const names = onFile('read', folder, () => readdirSync(folder));
  return names.filter((name) => name.startsWith(prefixOf(run))).map((name) => join(folder, name));
}

export class JournalWriter {
  private readonly journal: Journal;
  private files: { readonly path: string; last: number }[] = [];

  constructor(journal: Journal) {
    this.journal = journal;
  }

  /** `outcomes` must rise in index. */
  append(outcomes: readonly Outcome[]): void {
    if (outcomes.length === 0) return;
    let file = this.files.find(({ last }) => last < outcomes[0].index);
    if (!file) {
      const { folder, run } = this.journal;
      file = { path: join(folder, `${prefixOf(run)}${randomUUID()}.jsonl`), last: -1 };
      this.files.push(file);
    }
    const { path } = file;
    const text = outcomes.map((outcome) => jsonLine({ ...outcome, values: undefined })).join('');
    onFile('write', path, () => appendFileSync(path, text));
    file.last = outcomes[outcomes.length - 1].index;
  }

  /** Forces its files to the disk. */
  sync(): void {
    for (const { path } of this.files) {
      onFile('write', path, () => {
        const descriptor = openSync(path, 'a');
        fsyncSync(descriptor);
        closeSync(descriptor);
      });
    }
  }

  /** Removes the files that hold only rows before `index`. */
  dropBefore(index: number): void {
    for (const { path, last } of this.files) if (last < index) rmSync(path, { force: true });
    this.files = this.files.filter(({ last }) => last >= index);
  }
}

function* withoutStarved(outcomes: Iterable<Outcome>): Generator<Outcome> {
  for (const outcome of outcomes) if (!isOutOfMemory(outcome.error ?? '')) yield outcome;
}

/** Looks up outcomes in a journal, for every index from `from` on in turn. */
export class JournalReader {
  private readonly heads = new Map<number, { outcome: Outcome; rest: Iterator<Outcome> }>();

  /** In the `earlier` files, those of a run before a resume, a row that ran out of memory counts as not done. */
  constructor(journal: Journal, from: number, earlier: ReadonlySet<string> = new Set()) {
    for (const path of journalFiles(journal)) {
      const outcomes = readObjects<Outcome>(path);
      this.advance(earlier.has(path) ? withoutStarved(outcomes) : outcomes, from);
    }
  }

  take(index: number): Outcome | undefined {
    const head = this.heads.get(index);
    if (!head) return undefined;
    this.heads.delete(index);
    this.advance(head.rest, index + 1);
    return head.outcome;
  }

  /** Moves a file on to its first outcome that is still needed, and that no other file offers. */
  private advance(rest: Iterator<Outcome>, from: number): void {
    for (let next = rest.next(); !next.done; next = rest.next()) {
      const outcome = next.value;
      if (!(outcome.index >= from) || this.heads.has(outcome.index)) continue;
      this.heads.set(outcome.index, { outcome, rest });
      return;
    }
  }
}
