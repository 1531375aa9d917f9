import { SolveError } from '@cggl/core';
import type { ParameterValues } from '@cggl/fem';
import { Piscina } from 'piscina';
import { counted } from '../format.ts';
import { freeAddresses, isOutOfMemory } from '../memory.ts';
import { note } from '../terminal.ts';
import { interruptible } from './interrupt.ts';
import { type Job, type Outcome, type Task, WORKER_ADDRESSES } from './job.ts';
import type { Batch, default as work } from './worker.ts';

type Reply = ReturnType<typeof work>;

export interface Receiver<T extends Task> {
  /** Takes finished tasks, rising in index, each with its outcome. */
  deliver(tasks: readonly T[], outcomes: readonly Outcome[]): void;
  /** While this is true, no new task starts. */
  isFull?(): boolean;
  wantsValues?(): boolean;
}

/** Batches are sized to take this long: enough to hide the messages, and little to lose. */
const BATCH_SECONDS = 0.04;
const LARGEST_BATCH = 1000;

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A query that ran short of memory may still answer, with a warning. */
const isStarved = ({ error, warnings }: Outcome): boolean =>
  error === undefined ? (warnings?.some(isOutOfMemory) ?? false) : isOutOfMemory(error);

function startThreads(count: number): Piscina<Batch, Reply> {
  const threads = new Piscina<Batch, Reply>({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: count,
    idleTimeout: Infinity,
    recordTiming: false,
  });
  // A worker that dies while idle is replaced when the next batch comes.
  return threads.on('error', () => {});
}

/** Worker threads, which start when there is work and keep their compiled kernels between runs. */
export class Pool {
  private jobs: number;
  private threads: Piscina<Batch, Reply>;
  /** What the workers may take of `ulimit -v`, in bytes. */
  private readonly addresses: number;
  private closed = false;

  /** With `besideTraining`, this thread needs much memory of its own while the workers live. */
  constructor(jobs: number, { besideTraining = false }: { besideTraining?: boolean } = {}) {
    this.addresses = freeAddresses() * (besideTraining ? 0.3 : 0.9);
    this.jobs = Math.max(1, Math.min(jobs, Math.floor(this.addresses / WORKER_ADDRESSES)));
    if (this.jobs < jobs) note(`ulimit -v leaves room for ${counted(this.jobs, 'worker')}`);
    this.threads = startThreads(this.jobs);
  }

  /** Works through `tasks`, which rise in index. Ctrl-C throws `Interrupted`. */
  run<T extends Task>(job: Job, tasks: Iterator<T>, receiver: Receiver<T>): Promise<void> {
    return interruptible(async (signal) => {
      signal.addEventListener('abort', () => this.close());
      const running = new Set<Promise<void>>();
      let handedBack: T[] = [];
      const starved: T[] = [];
      let size = 1;

      const request = (batch: readonly T[], workers: number): Batch => ({
        job,
        tasks: batch.map(({ index, parameters, known }) => ({ index, parameters, known })),
        withValues: receiver.wantsValues?.() ?? false,
        addresses: this.addresses / workers,
      });

      const nextBatch = (): T[] => {
        const batch = handedBack.splice(0, size);
        while (batch.length < size && !receiver.isFull?.()) {
          const next = tasks.next();
          if (next.done) break;
          batch.push(next.value);
        }
        return batch;
      };

      const finish = async (batch: T[]): Promise<void> => {
        const { outcomes, seconds } = await this.attempt(request(batch, this.jobs), false);
        if (this.closed) return;
        const fitting = Math.floor((outcomes.length * BATCH_SECONDS) / Math.max(seconds, 1e-6));
        size = Math.max(1, Math.min(2 * size, fitting, LARGEST_BATCH));
        if (outcomes.length < batch.length)
          handedBack = [...batch.splice(outcomes.length), ...handedBack].sort((a, b) => a.index - b.index);
        const again = batch.map((task, k) => !task.known && isStarved(outcomes[k]));
        const isFinal = (_: unknown, k: number): boolean => !again[k];
        starved.push(...batch.filter((_, k) => again[k]));
        receiver.deliver(batch.filter(isFinal), outcomes.filter(isFinal));
      };

      // A row that fails even alone is too large, which is no reason to slow the others.
      const tryAlone = async (): Promise<void> => {
        let helped = false;
        for (const task of starved.splice(0).sort((a, b) => a.index - b.index)) {
          await this.restart();
          const { outcomes } = await this.attempt(request([task], 1), true);
          signal.throwIfAborted();
          helped ||= !isStarved(outcomes[0]);
          receiver.deliver([task], outcomes);
        }
        if (helped && this.jobs > 1) {
          this.jobs = Math.floor(this.jobs / 2);
          note(`memory ran short; going on with ${counted(this.jobs, 'worker')}`);
        }
        if (!helped || this.jobs > 1) await this.restart();
      };

      for (;;) {
        if (starved.length > 0 && running.size === 0) await tryAlone();
        while (running.size < this.jobs && starved.length === 0) {
          const batch = nextBatch();
          if (batch.length === 0) break;
          const promise: Promise<void> = finish(batch).then(() => void running.delete(promise));
          // The race below reports the first failure; those that follow from it are of no interest.
          promise.catch(() => {});
          running.add(promise);
        }
        if (running.size === 0) return;
        await Promise.race(running);
        signal.throwIfAborted();
      }
    });
  }

  /** How many tasks can run at once. */
  get size(): number {
    return this.jobs;
  }

  /** Has a worker open a model for `ask`, so that a pool that cannot work fails at once. */
  async prepare(job: Job): Promise<void> {
    const reply = await this.send(this.servingBatch(job, []));
    if (reply instanceof Error) throw new SolveError(`cannot start a worker: ${reply.message}`);
  }

  /** Answers one query, as `numbers`. Workers keep every model that they are asked about in this way. */
  async ask(job: Job, parameters: ParameterValues): Promise<Outcome> {
    const { outcomes } = await this.attempt(this.servingBatch(job, [{ index: 0, parameters }]), false);
    return outcomes[0];
  }

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    await this.threads.destroy();
  }

  private servingBatch(job: Job, tasks: readonly Task[]): Batch {
    return { job, tasks, withValues: false, serving: true, addresses: this.addresses / this.jobs };
  }

  /** Frees all that the workers keep. */
  private async restart(): Promise<void> {
    await this.threads.destroy();
    if (!this.closed) this.threads = startThreads(this.jobs);
  }

  private async send(batch: Batch): Promise<Reply | Error> {
    if (this.closed) return new Error('the workers were stopped');
    return this.threads.run(batch).catch((error) => new Error(messageOf(error)));
  }

  /** If the worker dies, the first task is tried alone, and fails if it kills a second one. */
  private async attempt(batch: Batch, isAlone: boolean): Promise<Reply> {
    const [{ index, known }] = batch.tasks;
    const failure = (error: string): Reply => ({ outcomes: [known ?? { index, error }], seconds: Infinity });
    let reply = await this.send(batch);
    if (!(reply instanceof Error)) return reply;
    if (!isAlone && isOutOfMemory(reply.message)) return failure(reply.message);
    reply = await this.send({ ...batch, tasks: batch.tasks.slice(0, 1) });
    if (!(reply instanceof Error)) return { ...reply, seconds: Infinity };
    // A worker that cannot even start is no row's fault.
    const idle = await this.send({ ...batch, tasks: [] });
    if (idle instanceof Error) throw new SolveError(`cannot start a worker: ${idle.message}`);
    return failure(`the worker crashed twice: ${reply.message}`);
  }
}
