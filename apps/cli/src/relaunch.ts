import { type StdioOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { Worker } from 'node:worker_threads';
import { shareAddresses } from './addresses.ts';

/** Makes V8 check bounds in code, and not by 10 GB of guard pages. Node reads it only as it starts. */
const FLAG = '--disable-wasm-trap-handler';

/** Ends this process with the one that started it, even after `kill -9` and in the midst of a solve. */
function followLauncher(launcher: number): void {
  const watch = `setInterval(() => process.ppid === ${launcher} || process.kill(process.pid, 'SIGKILL'), 20)`;
  const options = { eval: true, env: {}, execArgv: [], resourceLimits: { codeRangeSizeMb: 8 } };
  new Worker(watch, options).on('error', () => {}).unref();
}

/** The standard streams, and the descriptors that the arguments name, as a shell's `<(…)` does. */
function descriptors(words: readonly string[]): StdioOptions {
  const named = words.flatMap((word) => /\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(word)?.[1] ?? []).map(Number);
  const open = [0, 1, 2, ...named.filter((descriptor) => existsSync(`/proc/self/fd/${descriptor}`))];
  return Array.from({ length: Math.max(...open) + 1 }, (_, k) => (open.includes(k) ? k : 'ignore'));
}

/** Runs this command in a second Node, and ends as that does. */
async function relaunch(): Promise<never> {
  const words = process.argv.slice(1);
  const child = spawn(process.execPath, [FLAG, '--expose-gc', ...process.execArgv, ...words], {
    stdio: descriptors(words),
    // glibc would reserve 64 MB or more for each thread's own heap.
    env: { MALLOC_ARENA_MAX: '4', ...process.env, CGGL_LAUNCHER: String(process.pid) },
  });
  for (const name of ['SIGINT', 'SIGTERM'] as const) process.on(name, () => child.kill(name));
  const [status, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  if (status === null) process.removeAllListeners(signal).kill(process.pid, signal);
  process.exit(status ?? 128 + constants.signals[signal]);
}

/** Prepares to work within `limit` bytes of addresses. It returns only in the process that is to do the work. */
export async function fitWithin(limit: number): Promise<void> {
  const launcher = Number(process.env.CGGL_LAUNCHER);
  delete process.env.CGGL_LAUNCHER;
  if (launcher) followLauncher(launcher);
  else if (!process.execArgv.includes(FLAG)) await relaunch();
  shareAddresses(limit);
}
