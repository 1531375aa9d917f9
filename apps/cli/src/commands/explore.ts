import type { Check } from '@cggl/adapt';
import { type Command, Option } from 'commander';
import { examples } from '../options/help.ts';
import { nonNegative } from '../options/parsers.ts';

export interface ExploreFlags {
  readonly out: string;
  readonly tol: number;
  readonly check?: Check;
  readonly json?: boolean;
}

export function addExplore(program: Command): Command {
  return program
    .command('explore')
    .description('write a model as one web page, which needs no server or network')
    .argument('<model>', 'a file that "cggl train" wrote')
    .requiredOption('-o, --out <page>', 'the HTML file to write')
    .option(
      '--tol <number>',
      'round the modes as far as answers to this tolerance allow; 0 for not at all',
      nonNegative,
      1e-3,
    )
    .addOption(
      new Option('--check <kind>', 'the weakest check that the page accepts (default: sample)').choices([
        'sample',
        'mesh',
        'proof',
      ]),
    )
    .option('--json', 'print one JSON object')
    .addHelpText('after', examples('cggl explore poisson.cggl -o poisson.html'));
}
