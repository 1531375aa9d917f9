import { fork } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError, SolveError } from '@cggl/core';

export interface Request {
  readonly module: string;
  readonly task: string;
  readonly job: unknown;
}

export interface Reply {
  readonly result?: unknown;
  readonly refusal?: string;
  readonly failure?: string;
}

/** Calls a function of a module by name. Jobs and results are plain data. */
export type Runner<Tasks extends Record<string, (job: never) => unknown>> = <K extends keyof Tasks & string>(
  task: K,
  job: Parameters<Tasks[K]>[0],
) => Promise<Awaited<ReturnType<Tasks[K]>>>;

/** Runs each task in a new process, which has compiled nothing and has its own peak memory. */
export function childRunner<Tasks extends Record<string, (job: never) => unknown>>(
  module: URL,
): Runner<Tasks> {
  return (task, job) =>
    new Promise((resolve, reject) => {
      const child = fork(new URL('./child.js', import.meta.url), { serialization: 'advanced' });
      let reply: Reply | undefined;
      child.once('message', (message: Reply) => {
        reply = message;
      });
      child.once('error', reject);
      child.once('close', (status, signal) => {
        if (!reply)
          reject(new SolveError(`the process for ${task} ended with ${signal ?? `status ${status}`}`));
        else if (reply.refusal !== undefined) reject(new InputError(reply.refusal));
        else if (reply.failure !== undefined) reject(new SolveError(reply.failure));
        else resolve(reply.result as never);
      });
      child.send({ module: module.href, task, job } satisfies Request);
    });
}

/** Gives `work` a temporary folder, and removes it afterwards or on Ctrl-C. */
export async function withScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'cggl-bench-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const interrupt = (): void => {
    remove();
    process.kill(process.pid, 'SIGINT');
  };
  process.once('SIGINT', interrupt);
  try {
    return await work(folder);
  } finally {
    process.off('SIGINT', interrupt);
    remove();
  }
}
