import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, SolveError } from '@cggl/core';
import { withAdvice } from '../exit.ts';
import { writeOutput } from '../files.ts';
import { counted, formatCount } from '../format.ts';
import type { ExecutorFlags } from '../options/executor.ts';
import { interruptible } from '../pool/interrupt.ts';
import type { Job } from '../pool/job.ts';
import type { WorkFolder } from '../resume/folder.ts';
import { note, warn } from '../terminal.ts';
import { arrayFiles, lastWords, prepare } from './array.ts';
import { cancel, type JobAddress, NoSlurm, numberOf, submit } from './commands.ts';
import { clustersOf, fewerTasks, isInDoubt, sbatchWords } from './sbatch.ts';
import { type ClusterWork, countMissing, PACE, type Pace, Watch } from './watch.ts';

const DEFAULT_TASKS = 16;
const DEFAULT_RETRIES = 3;
/** Each job array has a folder of this form in the work folder, and the same name in the queue. */
const ARRAY_NAME = /^cggl-[0-9a-f]{8}$/;

function jobsIn(folder: WorkFolder): JobAddress[] {
  const names = folder.names().filter((name) => ARRAY_NAME.test(name));
  return names.map((name) => {
    const { clusters } = arrayFiles(folder.file(name));
    return { name, clusters: existsSync(clusters) ? readFileSync(clusters, 'utf8') : '' };
  });
}

export const hasJobs = (folder: WorkFolder): boolean => jobsIn(folder).length > 0;

/** Cancels the jobs in `folder`. One that cannot be cancelled stays there, for the next run to find. */
export async function cancelLeftovers(folder: WorkFolder): Promise<void> {
  for (const job of jobsIn(folder)) {
    await cancel(job).then(
      () => folder.remove(job.name),
      ({ message }) => warn(`the Slurm job ${job.name} may still be running: ${message}`),
    );
  }
}

/** Runs tasks as Slurm job arrays, which write their results into a work folder that the nodes share. */
export class Cluster {
  /** The numbers of the jobs that were submitted. */
  readonly submitted: string[] = [];
  private readonly folder: WorkFolder;
  private readonly flags: ExecutorFlags;
  private readonly pace: Pace;
  /** These two fall where an array is too large for the cluster, or a task for its memory. */
  private tasks: number;
  private threads: number;

  constructor(folder: WorkFolder, flags: ExecutorFlags, pace = PACE) {
    if (!folder.lasts) throw new InputError('--executor slurm needs -o to be a file on a shared file system');
    this.folder = folder;
    this.flags = flags;
    this.pace = pace;
    this.tasks = flags.tasks ?? DEFAULT_TASKS;
    this.threads = flags.jobs ?? 1;
  }

  /** Submits what is missing until nothing is. Ctrl-C cancels the job, and throws `Interrupted`. */
  run(job: Job, work: ClusterWork): Promise<void> {
    return interruptible((signal) =>
      this.complete(job, work, signal).catch(async (error) => {
        if (signal.aborted) await cancelLeftovers(this.folder).then(() => work.merge());
        throw error;
      }),
    );
  }

  private async complete(job: Job, work: ClusterWork, signal: AbortSignal): Promise<void> {
    const { retries = DEFAULT_RETRIES } = this.flags;
    // A job outlives a run that was killed, and keeps its place in the queue.
    for (const old of jobsIn(this.folder)) {
      await new Watch(work, countMissing(work), this.pace, signal).follow(old, true);
      // Tasks that have nothing left to do may still be queued.
      await cancel(old).catch(() => {});
      this.folder.remove(old.name);
    }
    for (let round = 0, log = ''; ; round++) {
      const left = countMissing(work);
      if (left === 0) return;
      const lost = `${counted(left, 'result')} ${left === 1 ? 'is' : 'are'} missing`;
      if (round > retries) throw new SolveError(`${lost} after ${counted(round, 'Slurm job')}; ${log}`);
      if (round > 0) warn(`${lost}, and will be submitted again; ${log}`);
      log = await this.runArray(job, work, left, signal);
    }
  }

  /** Submits one array, waits for it, and gives the reason for any results that it leaves out. */
  private async runArray(job: Job, work: ClusterWork, left: number, signal: AbortSignal): Promise<string> {
    const watch = new Watch(work, left, this.pace, signal);
    const name = `cggl-${randomUUID().slice(0, 8)}`;
    const place = this.folder.file(name);
    const tasks = Math.min(this.tasks, left);
    let address: JobAddress;
    try {
      prepare(place, { ...job, run: work.journal.run, threads: this.threads }, work.missing(), tasks);
    } catch (error) {
      this.folder.remove(name);
      throw error;
    }
    try {
      address = await this.submit(name, tasks, signal);
    } catch (error) {
      const fewer = fewerTasks(tasks, (error as Error).message);
      if (fewer === undefined) throw error;
      warn(`Slurm takes no array of ${counted(tasks, 'task')} (MaxArraySize); trying ${formatCount(fewer)}`);
      this.tasks = fewer;
      return this.runArray(job, work, left, signal);
    }
    note(
      `submitted Slurm job ${this.submitted.at(-1)}: ${counted(left, 'row')} in ${counted(tasks, 'task')}`,
    );
    const parts = await watch.follow(address);
    const log = lastWords(place, tasks);
    this.folder.remove(name);
    if (!parts.some(({ state }) => state === 'OUT_OF_MEMORY'))
      return log ?? `no task started: it was cancelled, or the nodes cannot see ${this.folder.path}`;
    this.threads = Math.max(1, Math.floor(this.threads / 2));
    return 'a task ran out of memory, which --memory can raise';
  }

  /** Either the job is in the queue and its address is on disk, or it is cancelled. */
  private async submit(name: string, tasks: number, signal: AbortSignal): Promise<JobAddress> {
    const place = this.folder.file(name);
    const asked = { name, clusters: clustersOf(this.flags) };
    writeOutput(arrayFiles(place).clusters, asked.clusters);
    const job = await submit(asked, sbatchWords(place, tasks, this.flags), signal).catch(
      async (error: Error) => {
        signal.throwIfAborted();
        if (error instanceof NoSlurm || !isInDoubt(error.message)) {
          // Slurm has many words for a lost answer, and cancelling a job that was refused does no harm.
          await cancel(asked).catch(() => {});
          this.folder.remove(name);
          throw error;
        }
        await sleep(this.pace.queue[0], undefined, { signal });
        const number = await numberOf(asked, signal).catch(() => undefined);
        if (number !== undefined) return { ...asked, number };
        // Should the job arrive later still, its tasks find no folder and end at once.
        await cancelLeftovers(this.folder);
        throw hasJobs(this.folder) ? withAdvice(error, '--resume looks for the job again') : error;
      },
    );
    if (job.clusters !== asked.clusters) writeOutput(arrayFiles(place).clusters, job.clusters);
    this.submitted.push(job.number);
    return job;
  }
}
