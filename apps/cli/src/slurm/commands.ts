import { execFile } from 'node:child_process';
import { userInfo } from 'node:os';
import { InputError } from '@cggl/core';

/** What finds a job again. The name is ours, so it is known even where sbatch gives no number. */
export interface JobAddress {
  readonly name: string;
  /** As for `--clusters`; empty for the local one. */
  readonly clusters: string;
}

/** A task of an array, or several that wait together. */
export interface Part {
  readonly state: string;
  readonly reason: string;
}

/** The program is not installed, so trying again is of no use. */
export class NoSlurm extends InputError {}

const PATIENCE_MS = 120_000;
/** A user's defaults could hide our job, which would then count as ended, or keep sbatch from returning. */
const DEFAULTS = /^(SQUEUE|SCANCEL)_|^SBATCH_WAIT$|^(SBATCH|SLURM)_CLUSTERS$/;

/** Runs one of Slurm's programs, with no shell between, and gives its output. */
function slurm(program: string, clusters: string, words: string[], signal?: AbortSignal): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !DEFAULTS.test(name)));
  const all = clusters ? [`--clusters=${clusters}`, ...words] : words;
  return new Promise((resolve, reject) => {
    execFile(
      program,
      all,
      { env, signal, timeout: PATIENCE_MS, maxBuffer: 2 ** 26 },
      (error, stdout, stderr) => {
        if (!error) return resolve(stdout);
        const missing = `cannot run ${program}: it is not on the PATH; --executor slurm needs a machine that can submit jobs`;
        if (error.code === 'ENOENT') return reject(new NoSlurm(missing));
        const said = stderr
          .replaceAll(`${program}: `, '')
          .replaceAll('error: ', '')
          .trim()
          .replaceAll('\n', '; ');
        const cause = said || (error.killed ? 'no answer' : `it ended with ${error.signal ?? error.code}`);
        reject(new InputError(`${program} failed: ${cause}`));
      },
    );
  });
}

/** With a user, the controller sends that user's jobs alone. */
function ownJob(name: string): string[] {
  let user: string | number | undefined;
  try {
    user = userInfo().username;
  } catch {
    user = process.getuid?.();
  }
  return [`--user=${user}`, `--name=${name}`];
}

/** Submits a job. Gives its number, and its address with the cluster that Slurm chose. */
export async function submit(
  { name, clusters }: JobAddress,
  words: readonly string[],
  signal: AbortSignal,
): Promise<JobAddress & { number: string }> {
  const output = await slurm('sbatch', clusters, ['--parsable', `--job-name=${name}`, ...words], signal);
  const [, number, chosen = clusters] = /^(\d+)(?:;(\S+))?\s*$/m.exec(output) ?? [];
  if (number === undefined) throw new InputError(`sbatch gave no job number, but "${output.trim()}"`);
  return { name, clusters: chosen, number };
}

function squeue({ name, clusters }: JobAddress, format: string, signal: AbortSignal): Promise<string> {
  const words = ['--all', '--noheader', ...ownJob(name), '--states=all', `--format=${format}`];
  return slurm('squeue', clusters, words, signal);
}

/** A job's parts in every state. Slurm forgets those that have ended after some minutes. */
export async function partsOf(job: JobAddress, signal: AbortSignal): Promise<Part[]> {
  const output = await squeue(job, '%T %r', signal);
  return [...output.matchAll(/^([A-Z_]+) (.*)$/gm)].map(([, state, reason]) => ({ state, reason }));
}

export async function numberOf(job: JobAddress, signal: AbortSignal): Promise<string | undefined> {
  return /^\d+/m.exec(await squeue(job, '%i', signal))?.[0];
}

export async function cancel({ name, clusters }: JobAddress): Promise<void> {
  // scancel takes one cluster at a time.
  const tries = clusters.split(',').map((cluster) => slurm('scancel', cluster, ownJob(name)));
  await Promise.all(tries);
}
