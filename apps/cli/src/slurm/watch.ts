import { statfsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { withAdvice } from '../exit.ts';
import type { Task } from '../pool/job.ts';
import { type Journal, journalFiles } from '../resume/journal.ts';
import { LineReader } from '../resume/lines.ts';
import { note, warn } from '../terminal.ts';
import { type JobAddress, NoSlurm, type Part, partsOf } from './commands.ts';

export interface ClusterWork {
  /** Where the tasks write their outcomes. */
  readonly journal: Journal;
  /** The tasks that have no result in the work folder. Each call looks again. */
  missing(): Iterable<Task>;
  /** Takes in the results so far. */
  merge(): void;
  onProgress(left: number): void;
}

/** In milliseconds. A pair bounds a gap that grows with the wait so far. */
export interface Pace {
  readonly files: readonly [number, number];
  /** The files tell when the work is done, so the controller is asked only to learn of trouble. */
  readonly queue: readonly [number, number];
  /** How long squeue may keep failing, as it does while a controller restarts. */
  readonly outage: number;
  /** How long rows may take to show after their job has gone: anywhere, and through NFS's cache of 60 s. */
  readonly late: readonly [number, number];
}

export const PACE: Pace = {
  files: [200, 5000],
  queue: [3000, 60_000],
  outage: 600_000,
  late: [10_000, 70_000],
};

/** Any other state may lead to more work: held, requeued, moved within a federation, or one that Slurm adds. */
const ENDED = /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|TIMEOUT)$/;
const WAITING = /PENDING|REQUEUE|HOLD|SPECIAL_EXIT/;
const HELD = /hold|held|SPECIAL_EXIT/i;
const NFS = 0x6969;

/** Takes in what has come, and counts the rest. */
export function countMissing(work: ClusterWork): number {
  work.merge();
  let count = 0;
  for (const _ of work.missing()) count++;
  return count;
}

/** Follows one job array, by its results and by the queue. */
export class Watch {
  private readonly work: ClusterWork;
  private readonly pace: Pace;
  private readonly signal: AbortSignal;
  private readonly readers = new Map<string, LineReader>();
  private readonly told = new Set<string>();
  private readonly began = performance.now();
  private answered = this.began;
  private left: number;

  /** Make it before submitting, so that it counts the quickest task's rows as new. */
  constructor(work: ClusterWork, left: number, pace: Pace, signal: AbortSignal) {
    this.work = work;
    this.left = left;
    this.pace = pace;
    this.signal = signal;
    this.newResults();
  }

  /** Waits until every result is in, or no more can come. Gives the parts of a job that left some out. */
  async follow(job: JobAddress, isOld = false): Promise<readonly Part[]> {
    const { queue, late } = this.pace;
    for (let due = performance.now() + (isOld ? 0 : queue[0]), wasSeen = !isOld; ;) {
      if (performance.now() >= due) {
        const parts = await this.ask(job);
        if (parts?.every(({ state }) => ENDED.test(state))) {
          if (!wasSeen) return parts;
          // A task that ends well has written all its rows, whether or not they show here yet.
          const wroteAll = !isOld && parts.length > 0 && parts.every(({ state }) => state === 'COMPLETED');
          await this.awaitLateRows(
            late[wroteAll || statfsSync(this.work.journal.folder).type === NFS ? 1 : 0],
          );
          return parts;
        }
        if (parts && isOld)
          this.tell(`waiting for the Slurm job ${job.name}, which an earlier run submitted`);
        wasSeen ||= parts !== undefined;
        if (parts) this.tellOfWaiting(job, parts);
        due = performance.now() + this.gap(queue, 1 / 4);
      }
      if (await this.isDoneSoon()) return [];
    }
  }

  private gap([least, most]: Pace['queue'], share: number): number {
    return Math.min(Math.max(share * (performance.now() - this.began), least), most);
  }

  private newResults(): number {
    return journalFiles(this.work.journal).reduce((sum, path) => {
      const reader = this.readers.get(path) ?? new LineReader(path);
      this.readers.set(path, reader);
      return sum + reader.countRest();
    }, 0);
  }

  private async isDoneSoon(): Promise<boolean> {
    await sleep(this.gap(this.pace.files, 1 / 50), undefined, { signal: this.signal });
    const count = this.newResults();
    this.left -= count;
    // Lines are quick to count, but a task that is requeued writes its rows twice.
    if (this.left <= 0) this.left = countMissing(this.work);
    if (count > 0) this.work.onProgress(this.left);
    return this.left === 0;
  }

  private async awaitLateRows(patience: number): Promise<void> {
    this.left = countMissing(this.work);
    const end = performance.now() + patience;
    while (this.left > 0 && performance.now() < end) await this.isDoneSoon();
  }

  /** Nothing while squeue fails. */
  private async ask(job: JobAddress): Promise<Part[] | undefined> {
    try {
      const parts = await partsOf(job, this.signal);
      this.answered = performance.now();
      return parts;
    } catch (error) {
      this.signal.throwIfAborted();
      if (error instanceof NoSlurm || performance.now() - this.answered > this.pace.outage)
        throw withAdvice(error, `the job ${job.name} may run on, and --resume takes it over`);
      this.tell(`${(error as Error).message}; trying again`, warn);
      return undefined;
    }
  }

  private tellOfWaiting({ name }: JobAddress, parts: readonly Part[]): void {
    const live = parts.filter(({ state }) => !ENDED.test(state));
    const held = live.find(({ state, reason }) => HELD.test(state + reason));
    if (held)
      this.tell(
        `the job ${name} is held (${held.state}, ${held.reason}); "scontrol release" lets it go on`,
        warn,
      );
    else if (live.every(({ state }) => WAITING.test(state)) && live[0].reason !== 'None')
      this.tell(`the job is waiting in the queue (${live[0].reason})`);
  }

  private tell(text: string, how = note): void {
    if (!this.told.has(text)) how(text);
    this.told.add(text);
  }
}
