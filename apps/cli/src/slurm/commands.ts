import { execFile } from 'node:child_process';
import { InputError } from '@cggl/core';

const PATIENCE_MS = 120_000;

/** Runs one of Slurm's programs, with no shell between, and gives its output. */
function slurm(program: string, words: readonly string[]): Promise<string> {
  // A user's default filters could hide our job, which would then count as ended.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_|^SBATCH_WAIT$/.test(name)),
  );
  return new Promise((resolve, reject) => {
    execFile(program, words, { env, timeout: PATIENCE_MS, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const said = stderr
        .replaceAll(`${program}: `, '')
        .replaceAll('error: ', '')
        .trim()
        .replaceAll('\n', '; ');
      const cause = said || (error.killed ? 'no answer' : `it ended with ${error.signal ?? error.code}`);
      const missing = `cannot run ${program}: it is not on the PATH; --executor slurm needs a machine that can submit jobs`;
      reject(new InputError(error.code === 'ENOENT' ? missing : `${program} failed: ${cause}`));
    });
  });
}

/** Submits a job, and gives its number. */
export async function submit(name: string, words: readonly string[]): Promise<string> {
  const output = await slurm('sbatch', ['--parsable', `--job-name=${name}`, ...words]);
  const [, number] = /^(\d+)(;.*)?$/m.exec(output) ?? [];
  if (number === undefined) throw new InputError(`sbatch gave no job number, but "${output.trim()}"`);
  return number;
}

/** The state, and the reason for it, of each part of a job that has not ended. */
export async function queued(name: string): Promise<{ state: string; reason: string }[]> {
  const states = '--states=PENDING,CONFIGURING,RUNNING,SUSPENDED,STOPPED,COMPLETING';
  const output = await slurm('squeue', ['--all', '--noheader', `--name=${name}`, states, '--format=%T %r']);
  return [...output.matchAll(/^([A-Z_]+) (.*)$/gm)].map(([, state, reason]) => ({ state, reason }));
}

export async function cancel(name: string): Promise<void> {
  await slurm('scancel', [`--name=${name}`]);
}
