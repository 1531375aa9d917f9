import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { SolveError } from '@cggl/core';
import { repositoryPath } from '../files.ts';

/** Where commands run, and the seconds after which each is stopped. */
export interface Shell {
  readonly folder: string;
  readonly limit?: number;
}

/** Of a whole process, start-up included. */
export interface Cost {
  readonly seconds: number;
  readonly peakBytes: number;
}

/** Runs the built command line, and gives its JSON. Answers short of the tolerance are no failure, nor are failed rows. */
export function timedCggl<T>({ folder, limit }: Shell, line: string): Cost & { readonly json: T } {
  const peak = pathToFileURL(repositoryPath('apps/bench/dist/measure/peak.js')).href;
  const words = [repositoryPath('apps/cli/bin/cggl.js'), ...line.split(' ').filter(Boolean), '--json'];
  const began = performance.now();
  const { error, status, signal, stdout, stderr, output } = spawnSync(
    process.execPath,
    ['--import', peak, ...words],
    {
      cwd: folder,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      maxBuffer: Infinity,
      timeout: limit && 1000 * limit,
      killSignal: 'SIGKILL',
    },
  );
  const seconds = (performance.now() - began) / 1000;
  if (error) {
    const late = (error as NodeJS.ErrnoException).code === 'ETIMEDOUT';
    throw new SolveError(`cggl ${line} ${late ? `took over ${limit} s` : `did not run: ${error.message}`}`);
  }
  if (status === 0 || status === 3 || (status === 1 && stdout.startsWith('{')))
    return { seconds, peakBytes: Number(output[3]), json: JSON.parse(stdout) };
  throw new SolveError(`cggl ${line} failed: ${signal ?? stderr.trim().split('\n').at(-1)}`);
}

/** The JSON of a command of which no row may fail. */
export function cggl<T extends object>(folder: string, line: string): T {
  const { json } = timedCggl<T & { failed?: number }>({ folder }, line);
  if (json.failed) throw new SolveError(`cggl ${line} failed on ${json.failed} of its rows`);
  return json;
}
