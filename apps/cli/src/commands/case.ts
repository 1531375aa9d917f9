import type { Command } from 'commander';
import { examples } from '../options/help.ts';

export interface CopyFlags {
  readonly out?: string;
  readonly force?: boolean;
}

export function addCase(program: Command): Command {
  return program
    .command('case')
    .alias('show')
    .description('print a built-in problem as a case file to edit')
    .argument('<name>', 'a name from "cggl list"')
    .option('-o, --out <file>', 'write it to a file, with its gmsh mesh beside it if it has one')
    .option('--force', 'replace files that exist')
    .addHelpText('after', examples('cggl case poisson > mine.yaml', 'cggl case plate -o mine.yaml'));
}
