import { spawnSync } from 'node:child_process';
import { SolveError } from '@cggl/core';
import { repositoryPath } from '../files.ts';

/** Runs the built command line in `folder`, and gives its JSON. Answers short of the tolerance are no failure. */
export function cggl<T>(folder: string, line: string): T {
  const words = [repositoryPath('apps/cli/bin/cggl.js'), ...line.split(' ').filter(Boolean), '--json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
  if (status === 0 || status === 3) return JSON.parse(stdout);
  throw new SolveError(`cggl ${line} failed: ${stderr.trim().split('\n').at(-1)}`);
}
