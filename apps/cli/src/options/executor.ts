import { InputError } from '@cggl/core';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { wholeNumber } from './parsers.ts';

export interface ExecutorFlags {
  readonly jobs?: number;
  readonly resume?: boolean;
  readonly executor?: 'local' | 'slurm';
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly memory?: string;
  readonly tasks?: number;
  readonly retries?: number;
  readonly sbatch?: readonly string[];
}

const SLURM_FLAGS = ['partition', 'account', 'time', 'memory', 'tasks', 'retries', 'sbatch'] as const;

const UNFOLLOWABLE = ['array', 'job-name', 'output', 'wrap', 'wait', 'uid', 'test-only'];

function sbatchOption(text: string, before: readonly string[] = []): string[] {
  if (!/^--[a-z][a-z-]*(=|$)/.test(text))
    throw new InvalidArgumentError('Expected one long option of sbatch, such as --sbatch=--qos=short.');
  // sbatch takes any clear start of a name.
  const [name] = text.slice(2).split('=');
  if (UNFOLLOWABLE.some((option) => option.startsWith(name)) || /^--clusters?=?$/.test(text))
    throw new InvalidArgumentError('cggl could not follow a job with this option.');
  return [...before, text];
}

/** The flags that say where the work runs, which `sweep` and `train` share. */
export function addExecutorOptions(command: Command): Command {
  return command
    .optionsGroup('Where it runs:')
    .option(
      '-j, --jobs <n>',
      'the most worker threads (default: one per core, or 1 per Slurm task)',
      wholeNumber(1, 1024),
    )
    .option('--resume', 'go on from where a stopped run left off')
    .addOption(
      new Option('--executor <name>', 'this machine, or a Slurm job array').choices(['local', 'slurm']),
    )
    .optionsGroup('With --executor slurm:')
    .option('--tasks <n>', 'the tasks of the array (default: 16)', wholeNumber(1, 100_000))
    .option('--partition <name>', 'the partition to run in')
    .option('--account <name>', 'the account to charge')
    .option('--time <limit>', "each task's time limit, such as 30 (minutes) or 2:00:00")
    .option('--mem, --memory <size>', "each task's memory, such as 4G")
    .option('--retries <n>', 'how often to submit what is missing again (default: 3)', wholeNumber(0))
    .option(
      '--sbatch <option>',
      'a further option, such as --sbatch=--qos=short; may be repeated',
      sbatchOption,
    )
    .optionsGroup('Options:');
}

export function checkExecutorFlags(flags: ExecutorFlags): void {
  const stray = SLURM_FLAGS.find((flag) => flags[flag] !== undefined);
  if (stray && flags.executor !== 'slurm') throw new InputError(`--${stray} needs --executor slurm`);
}
