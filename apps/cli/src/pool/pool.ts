import { SolveError } from '@cggl/core';
import { Piscina } from 'piscina';
import { interruptible } from './interrupt.ts';
import type { Job, Outcome, Task } from './job.ts';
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

/** Worker threads, which start when there is work and keep their compiled kernels between runs. */
export class Pool {
  private readonly jobs: number;
  private readonly threads: Piscina<Batch, Reply>;
  private closed = false;

  constructor(jobs: number) {
    this.jobs = jobs;
    this.threads = new Piscina({
      filename: new URL('./worker.js', import.meta.url).href,
      minThreads: 0,
      maxThreads: jobs,
      idleTimeout: Infinity,
      recordTiming: false,
    });
    // A worker that dies while idle is replaced when the next batch comes.
    this.threads.on('error', () => {});
  }

  /** Works through `tasks`, which rise in index. Ctrl-C throws `Interrupted`. */
  run<T extends Task>(job: Job, tasks: Iterator<T>, receiver: Receiver<T>): Promise<void> {
    return interruptible(async (signal) => {
      signal.addEventListener('abort', () => this.close());
      const running = new Set<Promise<void>>();
      let handedBack: T[] = [];
      let size = 1;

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
        const { outcomes, seconds } = await this.attempt({
          job,
          tasks: batch.map(({ index, parameters, known }) => ({ index, parameters, known })),
          withValues: receiver.wantsValues?.() ?? false,
        });
        if (this.closed) return;
        const fitting = Math.floor((outcomes.length * BATCH_SECONDS) / Math.max(seconds, 1e-6));
        size = Math.max(1, Math.min(2 * size, fitting, LARGEST_BATCH));
        if (outcomes.length < batch.length)
          handedBack = [...batch.splice(outcomes.length), ...handedBack].sort((a, b) => a.index - b.index);
        receiver.deliver(batch, outcomes);
      };

      for (;;) {
        while (running.size < this.jobs) {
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

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    await this.threads.destroy();
  }

  private async send(batch: Batch): Promise<Reply | Error> {
    if (this.closed) return new Error('the workers were stopped');
    return this.threads.run(batch).catch((error) => new Error(messageOf(error)));
  }

  /** If the worker dies, the first task is tried alone, and fails if it kills a second one. */
  private async attempt(batch: Batch): Promise<Reply> {
    let reply = await this.send(batch);
    if (!(reply instanceof Error)) return reply;
    reply = await this.send({ ...batch, tasks: batch.tasks.slice(0, 1) });
    if (!(reply instanceof Error)) return { ...reply, seconds: Infinity };
    // A worker that cannot even start is no row's fault.
    const idle = await this.send({ ...batch, tasks: [] });
    if (idle instanceof Error) throw new SolveError(`cannot start a worker: ${idle.message}`);
    const [{ index }] = batch.tasks;
    return { outcomes: [{ index, error: `the worker crashed twice: ${reply.message}` }], seconds: Infinity };
  }
}
