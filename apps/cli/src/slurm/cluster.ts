import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, SolveError } from '@cggl/core';
import { onFile, writeOutput } from '../files.ts';
import { counted } from '../format.ts';
import type { ExecutorFlags } from '../options/executor.ts';
import { interruptible } from '../pool/interrupt.ts';
import type { Job, Task } from '../pool/job.ts';
import type { WorkFolder } from '../resume/folder.ts';
import { type Journal, journalFiles } from '../resume/journal.ts';
import { jsonLine, LineReader } from '../resume/lines.ts';
import { note, warn } from '../terminal.ts';
import { cancel, queued, submit } from './commands.ts';
import { arrayFiles } from './files.ts';

export interface ClusterWork {
  /** Where the tasks write their outcomes. */
  readonly journal: Journal;
  /** The tasks that have no result in the work folder. Each call looks again. */
  missing(): Iterable<Task>;
  /** Takes in the results so far. */
  merge(): void;
  onProgress(left: number): void;
}

const DEFAULT_TASKS = 16;
const DEFAULT_RETRIES = 3;
const BUFFERED_ROWS = 20_000;
/** The gap between looks at the queue is a tenth of the wait so far, within these bounds. In milliseconds. */
const POLL = [500, 30_000];
/** How long squeue may keep failing, as it does while a controller restarts. */
const OUTAGE_MS = 600_000;
/** Each job array has a folder of this form in the work folder, and the same name in the queue. */
const ARRAY_NAME = /^cggl-[0-9a-f]{8}$/;

/** Paths come in as arguments, so no text of the user's is ever read by a shell or as an #SBATCH line. */
const SCRIPT = `#!/bin/sh
exec >>"$3/log-$SLURM_ARRAY_TASK_ID.txt" 2>&1
exec "$1" "$2" slurm-task "$3" "$SLURM_ARRAY_TASK_ID"
`;

const arraysIn = (folder: WorkFolder): string[] => folder.names().filter((name) => ARRAY_NAME.test(name));

export const hasJobs = (folder: WorkFolder): boolean => arraysIn(folder).length > 0;

/** Cancels the jobs that a killed run left behind in `folder`. */
export async function cancelLeftovers(folder: WorkFolder): Promise<void> {
  for (const name of arraysIn(folder)) {
    await cancel(name).catch(({ message }) => warn(`the Slurm job ${name} may still be running: ${message}`));
    fs.rmSync(folder.file(name), { recursive: true, force: true });
  }
}

/** Runs tasks as Slurm job arrays, which write their results into a work folder that the nodes share. */
export class Cluster {
  /** The numbers of the jobs that were submitted. */
  readonly submitted: string[] = [];
  private readonly folder: WorkFolder;
  private readonly flags: ExecutorFlags;

  constructor(folder: WorkFolder, flags: ExecutorFlags) {
    if (!folder.lasts) throw new InputError('--executor slurm needs -o to be a file on a shared file system');
    this.folder = folder;
    this.flags = flags;
  }

  /** Submits what is missing until nothing is. Ctrl-C cancels the job, and throws `Interrupted`. */
  run(job: Job, work: ClusterWork): Promise<void> {
    const { retries = DEFAULT_RETRIES } = this.flags;
    return interruptible(async (signal) => {
      for (const name of arraysIn(this.folder)) await this.adopt(name, work, signal);
      for (let round = 0, log = ''; ; round++) {
        work.merge();
        const left = this.count(work);
        if (left === 0) return;
        const lost = `${counted(left, 'result')} ${left === 1 ? 'is' : 'are'} missing`;
        if (round > retries) throw new SolveError(`${lost} after ${counted(round, 'Slurm job')}; ${log}`);
        if (round > 0) warn(`${lost}, and will be submitted again; ${log}`);
        log = await this.runArray(job, work, left, signal);
      }
    });
  }

  private count(work: ClusterWork): number {
    let count = 0;
    for (const _ of work.missing()) count++;
    return count;
  }

  /** A job outlives a run that was killed, and keeps its place in the queue. */
  private async adopt(name: string, work: ClusterWork, signal: AbortSignal): Promise<void> {
    if ((await queued(name)).length > 0) {
      note(`waiting for the Slurm job ${name}, which an earlier run submitted`);
      await this.wait(name, work, this.count(work), signal);
    }
    fs.rmSync(this.folder.file(name), { recursive: true, force: true });
  }

  /** Submits one array, waits for it, and gives the last words of its tasks. */
  private async runArray(job: Job, work: ClusterWork, left: number, signal: AbortSignal): Promise<string> {
    const name = `cggl-${randomUUID().slice(0, 8)}`;
    const place = this.folder.file(name);
    const tasks = Math.min(this.flags.tasks ?? DEFAULT_TASKS, left);
    try {
      this.prepare(place, job, work, tasks);
      this.submitted.push(await submit(name, this.sbatchWords(place, tasks)));
    } catch (error) {
      // An sbatch that was interrupted may still have reached the controller.
      if (signal.aborted) await cancel(name).catch(() => {});
      fs.rmSync(place, { recursive: true, force: true });
      throw error;
    }
    note(
      `submitted Slurm job ${this.submitted.at(-1)}: ${counted(left, 'row')} in ${counted(tasks, 'task')}`,
    );
    await this.wait(name, work, left, signal);
    const log = this.lastWords(place, tasks);
    fs.rmSync(place, { recursive: true, force: true });
    return log;
  }

  /** Deals the rows out in turn, since neighbours tend to cost alike. */
  private prepare(place: string, { bytes, ...job }: Job, work: ClusterWork, tasks: number): void {
    const files = arrayFiles(place);
    onFile('write', place, () => {
      fs.mkdirSync(place);
      writeOutput(files.model, bytes);
      writeOutput(files.job, jsonLine({ ...job, run: work.journal.run, threads: this.flags.jobs ?? 1 }));
      writeOutput(files.script, SCRIPT);
      const shares = Array.from({ length: tasks }, (): string[] => []);
      const flush = (): void => {
        for (const [task, lines] of shares.entries())
          fs.appendFileSync(files.rows(task), lines.splice(0).join(''));
      };
      let count = 0;
      for (const { index, parameters } of work.missing()) {
        shares[count % tasks].push(jsonLine({ index, parameters }));
        if (++count % BUFFERED_ROWS === 0) flush();
      }
      flush();
    });
  }

  private sbatchWords(place: string, tasks: number): string[] {
    const { partition, account, time, memory: mem, jobs = 1, sbatch = [] } = this.flags;
    const given = Object.entries({ partition, account, time, mem }).filter(
      ([, value]) => value !== undefined,
    );
    // Slurm reads % and \ in this name as a pattern. The script opens the same log, so only Slurm's own notes are lost.
    const log = /[%\\]/.test(place) ? '/dev/null' : join(place, 'log-%a.txt');
    return [
      ...[`--array=0-${tasks - 1}`, '--ntasks=1', `--cpus-per-task=${jobs}`],
      ...[`--output=${log}`, '--open-mode=append', '--no-requeue'],
      ...given.map(([flag, value]) => `--${flag}=${value}`),
      ...sbatch,
      ...[arrayFiles(place).script, process.execPath, fs.realpathSync(process.argv[1]), place],
    ];
  }

  private async wait(name: string, work: ClusterWork, left: number, signal: AbortSignal): Promise<void> {
    const readers = new Map<string, LineReader>();
    const newResults = (): number =>
      journalFiles(work.journal).reduce((sum, path) => {
        const reader = readers.get(path) ?? new LineReader(path);
        readers.set(path, reader);
        return sum + reader.countRest();
      }, 0);
    const reasons = new Set(['None']);
    const began = Date.now();
    try {
      newResults();
      for (let answered = began; ; ) {
        await sleep(Math.min(Math.max((Date.now() - began) / 10, POLL[0]), POLL[1]), undefined, { signal });
        const parts = await queued(name).catch((error: Error) => error);
        if (parts instanceof Error) {
          if (Date.now() - answered > OUTAGE_MS || parts.message.startsWith('cannot run')) throw parts;
          if (!reasons.has(parts.message)) warn(`${parts.message}; trying again`);
          reasons.add(parts.message);
          continue;
        }
        answered = Date.now();
        if (parts.length === 0) return;
        if (parts.every(({ state }) => state === 'PENDING')) {
          if (!reasons.has(parts[0].reason)) note(`the job is waiting in the queue (${parts[0].reason})`);
          reasons.add(parts[0].reason);
        } else {
          left = Math.max(0, left - newResults());
          work.onProgress(left);
        }
      }
    } catch (error) {
      if (!signal.aborted) throw error;
      await cancelLeftovers(this.folder);
      work.merge();
      throw error;
    }
  }

  private lastWords(place: string, tasks: number): string {
    const logs = Array.from({ length: tasks }, (_, task) => join(place, `log-${task}.txt`)).filter(
      fs.existsSync,
    );
    if (logs.length === 0)
      return `no task started: it was cancelled, or the nodes cannot see ${this.folder.path}`;
    for (const log of logs) {
      const lines = fs
        .readFileSync(log, 'utf8')
        .split('\n')
        .filter((line) => line.trim() !== '');
      const line = lines.find((text) => /error/i.test(text)) ?? lines.at(-1);
      if (line !== undefined) return `a task said: ${line.trim().slice(0, 300)}`;
    }
    return 'its tasks were killed or cancelled';
  }
}
