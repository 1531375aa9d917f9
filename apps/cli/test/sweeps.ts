import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { BIN } from './cli.ts';

/** Starts the command line without waiting for it. */
export function start(folder: string, words: string | string[], env: NodeJS.ProcessEnv = {}) {
  const child = spawn(process.execPath, [BIN, ...(Array.isArray(words) ? words : words.split(' '))], {
    cwd: folder,
    env: { ...process.env, ...env },
  });
  const seen = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const)
    child[stream].on('data', (chunk) => {
      seen[stream] += chunk;
    });
  const ended = new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) =>
    child.on('close', (status) => resolve({ status, ...seen })),
  );
  return { child, ended, seen };
}

export async function until<T>(what: string, look: () => T, gap = 10): Promise<NonNullable<T>> {
  for (const began = Date.now(); Date.now() - began < 60_000; await sleep(gap)) {
    const found = look();
    if (found) return found;
  }
  throw new Error(`gave up waiting for ${what}`);
}

/** A file's whole lines. */
export const linesOf = (path: string) =>
  existsSync(path) ? readFileSync(path, 'utf8').split('\n').slice(0, -1) : [];

/** A result table's rows by column name, without the times, which never repeat. */
export function rowsOf(path: string): Record<string, string>[] {
  const [header, ...rows] = linesOf(path).map((line) =>
    [...`${line},`.matchAll(/"((?:[^"]|"")*)",|([^,]*),/g)].map(
      ([, quoted, plain]) => plain ?? quoted.replaceAll('""', '"'),
    ),
  );
  return rows.map((cells) => {
    if (cells.length !== header.length) throw new Error(`a row of ${path} has ${cells.length} cells`);
    return Object.fromEntries(
      header.map((name, k) => [name, cells[k]]).filter(([name]) => name !== 'seconds'),
    );
  });
}

/**
 * A module for NODE_OPTIONS that stands in for a slow or fatal row. When a solver checks the parameter value AT,
 * the thread hangs, with FAULT=crash it exits, and with FAULT=memory it runs out. With ONCE=FILE, only the first
 * to get there does, and leaves its process number in FILE.
 * With FAULT=slow, a snapshot on the main thread takes a second, and a worker makes FILE.
 */
export const FAULT = `
const { isMainThread } = require('node:worker_threads');
const { AT, FAULT, ONCE, ANY_THREAD } = process.env;
const wait = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
const finite = Number.isFinite;
if (!isMainThread || ANY_THREAD) Number.isFinite = (value) => {
  if (value !== Number(AT) || !new Error().stack.includes('parameterVector')) return finite(value);
  if (FAULT === 'slow') {
    if (!isMainThread) require('node:fs').writeFileSync(ONCE, '');
    else if (new Error().stack.includes('onThisMachine')) wait(1000);
    return true;
  }
  try { if (ONCE) require('node:fs').writeFileSync(ONCE, String(process.pid), { flag: 'wx' }); } catch { return true; }
  if (FAULT === 'crash') process.exit(9);
  if (FAULT === 'memory') throw new RangeError('Array buffer allocation failed');
  wait(100000);
  return true;
};
`;

/** A table for MOVING_CASE in which row k, from 0, has a = 2 + k / 1000. */
export const movingTable = (count: number) =>
  `a,c\n${Array.from({ length: count }, (_, k) => `${2 + k / 1000},${0.1 + ((k * 7) % 16) / 20}\n`).join('')}`;
