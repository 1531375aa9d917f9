import type { Command } from 'commander';
import { examples } from '../options/help.ts';

export interface ExploreFlags {
  readonly out: string;
  readonly json?: boolean;
}

export function addExplore(program: Command): Command {
  return program
    .command('explore')
    .description('write a model as one web page, which needs no server or network')
    .argument('<model>', 'a file that "cggl train" wrote')
    .requiredOption('-o, --out <page>', 'the HTML file to write')
    .option('--json', 'print one JSON object')
    .addHelpText('after', examples('cggl explore poisson.cggl -o poisson.html'));
}
