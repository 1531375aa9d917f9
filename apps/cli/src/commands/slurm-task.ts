import type { Command } from 'commander';
import { wholeNumber } from '../options/parsers.ts';

/** What a job array's script runs. It is no part of the interface. */
export function addSlurmTask(program: Command): Command {
  return program
    .command('slurm-task', { hidden: true })
    .argument('<folder>')
    .argument('<task>', '', wholeNumber(0));
}
