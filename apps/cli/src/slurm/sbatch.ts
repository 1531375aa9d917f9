import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import type { ExecutorFlags } from '../options/executor.ts';
import { arrayFiles } from './array.ts';

const CLUSTERS = /^--clusters?=/;
/** sbatch takes any clear start of a name. */
const QUIET = /^--qui(et?)?$/;
/** Slurm's default MaxArraySize, and a common max_array_tasks. */
const USUAL_LIMITS = [1001, 1000];

/** The clusters that sbatch would choose from; empty for the local one. */
export function clustersOf({ sbatch = [] }: ExecutorFlags): string {
  const given = sbatch.findLast((word) => CLUSTERS.test(word))?.replace(CLUSTERS, '');
  return given || process.env.SBATCH_CLUSTERS || process.env.SLURM_CLUSTERS || '';
}

/** The words that submit the array in `place`. */
export function sbatchWords(place: string, tasks: number, flags: ExecutorFlags): string[] {
  const { partition, account, time, memory: mem, jobs = 1, sbatch = [] } = flags;
  const given = Object.entries({ partition, account, time, mem }).filter(([, value]) => value !== undefined);
  // Slurm reads % and \ in this name as a pattern. The script opens the same log, so only Slurm's own notes are lost.
  const log = /[%\\]/.test(place) ? '/dev/null' : join(place, 'log-%a.txt');
  return [
    ...[`--array=0-${tasks - 1}`, '--ntasks=1', `--cpus-per-task=${jobs}`],
    ...[`--output=${log}`, '--open-mode=append', '--no-requeue'],
    ...given.map(([flag, value]) => `--${flag}=${value}`),
    // --quiet would hide the job's number, and the clusters go with its address.
    ...sbatch.filter((word) => !QUIET.test(word) && !CLUSTERS.test(word)),
    ...[arrayFiles(place).script, process.execPath, realpathSync(process.argv[1]), place],
  ];
}

/** The size to try next, if sbatch's `message` says that an array of `tasks` is too large. */
export function fewerTasks(tasks: number, message: string): number | undefined {
  if (tasks === 1 || !/invalid job array specification/i.test(message)) return undefined;
  return USUAL_LIMITS.find((limit) => limit < tasks) ?? Math.floor(tasks / 2);
}

/** Whether the controller may have taken the job, though sbatch failed with `message`. */
export function isInDoubt(message: string): boolean {
  return /timed? ?out|no answer|no job number|ended with|socket|connection|zero bytes|unexpected message/i.test(
    message,
  );
}
