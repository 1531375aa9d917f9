import type { Job, Outcome } from '../pool/job.ts';
import type { Pool } from '../pool/pool.ts';
import type { Progress } from '../progress.ts';
import type { WorkFolder } from '../resume/folder.ts';
import { type Journal, JournalReader, JournalWriter, journalFiles } from '../resume/journal.ts';
import type { Cluster } from '../slurm/cluster.ts';
import type { Row } from './input.ts';
import type { Written } from './layout.ts';
import type { Learner } from './learner.ts';
import type { Bars, Plan, ResultTable } from './table.ts';
import type { Tally } from './tally.ts';

export interface SweepParts extends Plan {
  readonly job: Job;
  readonly table: ResultTable;
  readonly folder: WorkFolder;
  readonly tally: Tally;
  readonly progress: Progress;
  readonly learner?: Learner;
  readonly executor: { readonly pool: Pool } | { readonly cluster: Cluster };
}

/** The finished rows that may wait in memory for a slower row before them. */
const [MOST_WAITING, MOST_WAITING_HISTORIES] = [20_000, 500];
const MERGED_AT_ONCE = 1000;
const PLOTTED_ROWS = 1000;

/** Picks about `most` rows by the golden ratio, which no period of a grid or a sample can match. */
export function isPlotted(index: number, count: number, most = PLOTTED_ROWS): boolean {
  return (index * 0.6180339887498949) % 1 < most / count;
}

/** Fills a table. A finished row goes into it if all rows before it are there, and into the journal if not. */
export class Sweep {
  private readonly parts: SweepParts;
  private readonly waiting = new Map<number, [Row, Outcome]>();
  private readonly journal: Journal;
  private readonly writer: JournalWriter;
  private readonly earlier: ReadonlySet<string>;

  constructor(parts: SweepParts) {
    this.parts = parts;
    this.journal = { folder: parts.folder.path, run: parts.table.run };
    this.writer = new JournalWriter(this.journal);
    this.earlier = new Set(journalFiles(this.journal));
  }

  /** With `learnsLast`, the learner also takes in the rows after its last stop. */
  async run(learnsLast: boolean): Promise<void> {
    const { table, input, learner, executor } = this.parts;
    if (table.count === input.count && !learnsLast) return;
    const learnAt = async (row: number): Promise<void> => {
      if (row === learner?.stop && (row < input.count || learnsLast)) await learner.learn();
    };
    if (learner && table.count > 0) {
      // Learning is repeatable, so the rows on disk are all that it needs to get back to where it was.
      for (const [row, written] of table.rows()) {
        learner.observe(row.parameters, written);
        await learnAt(row.index + 1);
        this.parts.progress.update('learning again from rows', row.index + 1, table.count);
      }
    }
    while (table.count < input.count) {
      const [job, to] = learner ? [learner.job, learner.stop] : [this.parts.job, input.count];
      if ('pool' in executor) await this.inThreads(executor.pool, job, to);
      else await this.onCluster(executor.cluster, job, to);
      await learnAt(to);
    }
  }

  private report(ahead: number): void {
    const { progress, table, input } = this.parts;
    progress.update('rows', Math.min(table.count + ahead, input.count), input.count);
  }

  /** The rows that the table lacks up to `to`, with what the journal knows of them. */
  private *pending(to: number): Generator<Row> {
    const { table, input } = this.parts;
    const journal = new JournalReader(this.journal, table.count, this.earlier);
    for (const row of input.rows(table.count, to)) {
      const known = journal.take(row.index);
      yield known ? { ...row, known } : row;
    }
  }

  private inThreads(pool: Pool, job: Job, to: number): Promise<void> {
    const { table, learner } = this.parts;
    return pool.run(job, this.pending(to), {
      isFull: () => this.waiting.size >= (job.history ? MOST_WAITING_HISTORIES : MOST_WAITING),
      wantsValues: () => {
        let room = learner?.room ?? 0;
        for (const [, { values }] of this.waiting.values()) if (room <= 0 || (values && --room === 0)) break;
        return room > 0;
      },
      deliver: (rows, outcomes) => {
        for (const [k, row] of rows.entries()) this.waiting.set(row.index, [row, outcomes[k]]);
        this.flush();
        this.writer.dropBefore(table.count);
        this.writer.append(outcomes.filter(({ index }) => index >= table.count));
        this.report(this.waiting.size);
      },
    });
  }

  private async onCluster(cluster: Cluster, job: Job, to: number): Promise<void> {
    const { table } = this.parts;
    const pending = (): Generator<Row> => this.pending(to);
    await cluster.run(job, {
      journal: this.journal,
      *missing(): Generator<Row> {
        for (const row of pending()) if (!row.known) yield row;
      },
      merge: () => {
        for (const row of pending()) {
          if (!row.known) break;
          this.waiting.set(row.index, [row, row.known]);
          if (this.waiting.size === MERGED_AT_ONCE) this.flush();
        }
        this.flush();
      },
      onProgress: (left) => this.report(to - table.count - left),
    });
  }

  /** Moves the waiting rows that are next in order into the table. */
  private flush(): void {
    const { table, layout, tally, learner, input } = this.parts;
    const lines: string[] = [];
    const plotted: Bars[] = [];
    for (let index = table.count; this.waiting.has(index); index++) {
      const [row, outcome] = this.waiting.get(index) as [Row, Outcome];
      this.waiting.delete(index);
      const { text = layout.failureText(outcome.error ?? 'no result'), bars, values } = outcome;
      const written = layout.parse(text) as Written;
      lines.push(row.text + text);
      if (outcome.history) this.parts.histories?.append(outcome.history);
      if (bars && isPlotted(index, input.count)) plotted.push({ index, bars });
      tally.add(written);
      tally.mention(outcome);
      learner?.observe(row.parameters, written, values);
    }
    if (lines.length > 0) table.append(lines.join(''), lines.length, plotted);
  }
}
