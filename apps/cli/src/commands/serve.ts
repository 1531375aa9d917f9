import { type Command, InvalidArgumentError } from 'commander';
import { addCaseOptions, type CaseFlags } from '../options/case.ts';
import { examples } from '../options/help.ts';
import { wholeNumber } from '../options/parsers.ts';
import { addPredictOptions, type PredictFlags } from '../options/predict.ts';

export interface ServeFlags extends CaseFlags, PredictFlags {
  readonly port: number;
  readonly host: string;
  readonly jobs?: number;
  readonly queue: number;
  readonly json?: boolean;
}

/** Node would take an empty name to mean every interface. */
function host(text: string): string {
  const name = text.replace(/^\[(.*)\]$/, '$1');
  if (/^[\w.:%-]+$/.test(name)) return name;
  throw new InvalidArgumentError('Expected an address or a name of this machine, such as 127.0.0.1.');
}

export function addServe(program: Command): Command {
  const command = program
    .command('serve')
    .description('answer over HTTP, by the UM-Bridge protocol')
    .argument('<model...>', 'models, or cases to solve in full at every request')
    .option('--port <n>', 'the port to listen on; 0 takes a free one', wholeNumber(0, 65_535), 4242)
    .option('--host <address>', 'the address to listen on', host, '127.0.0.1')
    .option('-j, --jobs <n>', 'the most worker threads (default: one per core)', wholeNumber(1, 1024))
    .option('--queue <n>', 'the most requests that may wait for a worker', wholeNumber(0, 100_000), 1000)
    .option('--json', 'print the address and the models as one JSON object');
  return addCaseOptions(addPredictOptions(command)).addHelpText(
    'after',
    `${examples(
      'cggl serve poisson.cggl --tol 1e-3',
      'cggl serve block.cggl plate.yaml --port 8080 --jobs 4',
    )}\n\nIt runs until Ctrl-C or kill, and then exits with 0.`,
  );
}
