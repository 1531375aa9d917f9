import { SolveError } from '@cggl/core';
import { nodalLayout, type ParameterValues, type Problem, solve } from '@cggl/fem';
import { discretize, orFailure, traitsOf } from '@cggl/fem/internal';
import ndarray, { type NdArray } from 'ndarray';
import { writeOutput } from '../files.ts';
import { counted, formatParameters } from '../format.ts';
import type { ExecutorFlags } from '../options/executor.ts';
import { caseSource, defaultJobs, type Job, type Outcome, type Task } from '../pool/job.ts';
import type { WorkFolder } from '../resume/folder.ts';
import { journalFiles, newRun } from '../resume/journal.ts';
import { jsonLine, readObjects } from '../resume/lines.ts';
import { checkSame, type RunRecord, readRecord } from '../resume/record.ts';
import { SnapshotStore } from '../resume/snapshots.ts';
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

/** Takes snapshots here, in threads or on a cluster, and keeps each on disk until the model is written. */
export class Snapshots {
  /** How many came from an earlier run. */
  reused = 0;
  private readonly problem: Problem;
  private readonly folder: WorkFolder;
  private readonly flags: ExecutorFlags;
  private readonly job: Job;
  private readonly store: SnapshotStore;
  private readonly times: number[] = [];
  private taken = 0;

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

  /** Full solutions at `points`, as [points, nodal values]. */
  async take(
    points: readonly ParameterValues[],
    onProgress: (done: number) => void,
  ): Promise<NdArray<Float64Array>> {
    const { size } = nodalLayout(this.problem);
    const all = new Float64Array(points.length * size);
    const missing = new Map(
      points.map((parameters, index): [number, Task] => [index, { index, parameters }]),
    );
    const accept = ({ index, values, error }: Outcome): void => {
      const place = formatParameters(points[index]);
      if (!values)
        throw new SolveError(`snapshot ${this.taken + index + 1}${place && ` at ${place}`}: ${error}`);
      all.set(values, index * size);
      missing.delete(index);
    };
    const collect = (): void => {
      for (const index of missing.keys()) {
        const values = this.store.read(points[index]);
        if (values?.length === size) accept({ index, values });
      }
    };
    const keep = (outcome: Outcome): void => {
      if (outcome.values) this.store.write(points[outcome.index], outcome.values);
      accept(outcome);
      onProgress(points.length - missing.size);
    };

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
    this.taken += points.length;
    return ndarray(all, [points.length, size]);
  }

  private async onThisMachine(tasks: readonly Task[], keep: (outcome: Outcome) => void): Promise<void> {
    const { problem, times } = this;
    const { jobs = defaultJobs(problem) } = this.flags;
    const { linear, shapesJacobian } = traitsOf(discretize(problem));
    const keepsFactor = linear && !shapesJacobian.includes(true);
    const guess = keepsFactor ? 0 : SECONDS_PER_UNKNOWN * nodalLayout(problem).size;
    let done = 0;
    for (; done < tasks.length && !workersPay(tasks.length - done, jobs, times, guess); done++) {
      const { index, parameters } = tasks[done];
      const solution = orFailure(() => solve(problem, parameters));
      if (solution instanceof SolveError) return keep({ index, error: solution.message });
      times.push(solution.seconds);
      keep({ index, values: solution.values });
    }
    if (done === tasks.length) return;
    const { Pool } = await import('../pool/pool.ts');
    const pool = new Pool(jobs);
    await pool
      .run(this.job, tasks.slice(done).values(), { deliver: (_, outcomes) => outcomes.forEach(keep) })
      .finally(() => pool.close());
  }
}
