import type { Snapshot } from '@cggl/adapt';
import { SolveError } from '@cggl/core';
import { nodalLayout, type ParameterValues, type Problem } from '@cggl/fem';
import { analysisOf, discretize, orFailure, traitsOf } from '@cggl/fem/internal';
import { snapshotLength } from '@cggl/rom/internal';
import { writeOutput } from '../files.ts';
import { counted } from '../format.ts';
import type { ExecutorFlags } from '../options/executor.ts';
import { caseSource, type Job, jobsFor, type Outcome, type Task } from '../pool/job.ts';
import type { WorkFolder } from '../resume/folder.ts';
import { journalFiles, newRun } from '../resume/journal.ts';
import { jsonLine, readObjects } from '../resume/lines.ts';
import { checkSame, type RunRecord, readRecord } from '../resume/record.ts';
import { SnapshotStore, timedSnapshot } from '../resume/snapshots.ts';
import { Cluster, cancelLeftovers } from '../slurm/cluster.ts';
import { note } from '../terminal.ts';

/** What a worker takes to start, before its first solve. */
const WORKER_SECONDS = 0.5;
/** A low guess at a solve's time, until one has been measured. */
const SECONDS_PER_UNKNOWN = 5e-6;

/**
 * Whether workers would finish `left` solves sooner than this thread, which has taken `times` for its own.
 * Each worker pays for a first solve; where the factor is kept, that is most of the work.
 */
export function workersPay(left: number, jobs: number, times: readonly number[], guess: number): boolean {
  const warm = times.length > 1 ? Math.min(...times.slice(1)) : Math.min(guess, ...times);
  const cold = times[0] ?? 2 * guess;
  const setUp = times.length > 0 ? 0 : cold - warm;
  return WORKER_SECONDS + cold + (Math.ceil(left / jobs) - 1) * warm < setUp + left * warm;
}

export function orThrow(snapshot: Snapshot | SolveError): Snapshot {
  if (snapshot instanceof SolveError) throw snapshot;
  return snapshot;
}

/** Takes snapshots here, in threads or on a cluster, and keeps each on disk until the model is written. */
export class Snapshots {
  /** How many came from an earlier run. */
  reused = 0;
  /** What each solve took, wherever it ran. */
  readonly seconds: number[] = [];
  /** How long this thread waited for them. */
  waited = 0;
  private readonly problem: Problem;
  private readonly folder: WorkFolder;
  private readonly flags: ExecutorFlags;
  private readonly job: Job;
  private readonly store: SnapshotStore;
  private jobs?: number;
  private readonly times: number[] = [];

  constructor(problem: Problem, folder: WorkFolder, flags: ExecutorFlags) {
    this.problem = problem;
    this.folder = folder;
    this.flags = flags;
    this.job = { ...caseSource(problem), kind: 'snapshot', options: {}, details: false };
    this.store = new SnapshotStore(folder.path, this.job.id);
  }

  /** Snapshots that fit are always used again; `--resume` insists that the whole training is the same. */
  async begin(output: string, plan: Omit<RunRecord, 'source'>): Promise<void> {
    const { folder, flags } = this;
    const record = { ...plan, source: this.job.id };
    const path = folder.file('training.json');
    const before = flags.resume ? readRecord(path) : undefined;
    if (before) checkSame(output, before, record, 'leave out --resume to start this training');
    else if (flags.resume)
      note(`there is no unfinished training for ${output}, so it starts from the beginning`);
    if (!before || flags.executor !== 'slurm') await cancelLeftovers(folder);
    writeOutput(path, jsonLine(record));
  }

  /** For each point, the full solution, or why it has none. */
  async take(
    points: readonly ParameterValues[],
    onProgress: (done: number) => void,
  ): Promise<(Snapshot | SolveError)[]> {
    const size = snapshotLength(this.problem);
    const all = new Array<Snapshot | SolveError>(points.length);
    const missing = new Map(
      points.map((parameters, index): [number, Task] => [index, { index, parameters }]),
    );
    const accept = ({ index, values, branches, results, seconds, error }: Outcome): void => {
      if (seconds !== undefined) this.seconds.push(seconds);
      all[index] = values ? { values, branches, results } : new SolveError(error);
      missing.delete(index);
    };
    const collect = (): void => {
      for (const index of missing.keys()) {
        const snapshot = this.store.read(points[index]);
        if (snapshot?.values.length === size) accept({ index, ...snapshot });
      }
    };
    const keep = (outcome: Outcome): void => {
      const { index, values } = outcome;
      if (values) this.store.write(points[index], { ...outcome, values });
      accept(outcome);
      onProgress(points.length - missing.size);
    };

    const began = performance.now();
    collect();
    const found = points.length - missing.size;
    if (found > 0 && points.length > 1) note(`using ${counted(found, 'snapshot')} from an earlier run`);
    this.reused += found;
    onProgress(found);
    if (this.flags.executor === 'slurm') {
      const journal = { folder: this.folder.path, run: newRun() };
      await new Cluster(this.folder, this.flags).run(this.job, {
        journal,
        missing: () => missing.values(),
        merge: () => {
          collect();
          for (const path of journalFiles(journal))
            for (const outcome of readObjects<Outcome>(path))
              if (outcome.error !== undefined && missing.has(outcome.index)) accept(outcome);
        },
        onProgress: (left) => onProgress(points.length - left),
      });
    } else await this.onThisMachine([...missing.values()], keep);
    this.waited += (performance.now() - began) / 1000;
    return all;
  }

  private async onThisMachine(tasks: readonly Task[], keep: (outcome: Outcome) => void): Promise<void> {
    const { problem, times } = this;
    this.jobs ??= jobsFor(problem, this.flags.jobs);
    const { jobs } = this;
    const { linear, shapesJacobian } = traitsOf(discretize(problem));
    const keepsFactor = linear && !shapesJacobian.includes(true);
    const guess = keepsFactor
      ? 0
      : SECONDS_PER_UNKNOWN *
        nodalLayout(problem).size *
        Math.max(1, analysisOf(problem).steps(problem) / 10);
    let done = 0;
    for (; done < tasks.length && !workersPay(tasks.length - done, jobs, times, guess); done++) {
      const { index, parameters } = tasks[done];
      const began = performance.now();
      const snapshot = orFailure(() => timedSnapshot(problem, parameters ?? {}));
      times.push((performance.now() - began) / 1000);
      keep(snapshot instanceof SolveError ? { index, error: snapshot.message } : { index, ...snapshot });
    }
    if (done === tasks.length) return;
    const { Pool } = await import('../pool/pool.ts');
    const pool = new Pool(jobs);
    await pool
      .run(this.job, tasks.slice(done).values(), { deliver: (_, outcomes) => outcomes.forEach(keep) })
      .finally(() => pool.close());
  }
}
