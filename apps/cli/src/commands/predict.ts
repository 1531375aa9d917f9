import type { Command } from 'commander';
import { addParametersOption } from '../options/case.ts';
import { examples } from '../options/help.ts';
import { addHistoryOptions, type HistoryFlags } from '../options/history.ts';
import { addPredictOptions, type PredictFlags } from '../options/predict.ts';
import { addResultOptions, type ResultFlags } from '../options/results.ts';

export interface QueryFlags extends HistoryFlags, PredictFlags, ResultFlags {
  readonly mu?: string;
}

export function addPredict(program: Command): Command {
  const command = program
    .command('predict')
    .description('answer from a model, adapting until the tolerance is met')
    .argument('<model>', 'a file that "cggl train" wrote');
  return addHistoryOptions(addResultOptions(addPredictOptions(addParametersOption(command)))).addHelpText(
    'after',
    examples(
      'cggl predict poisson.cggl --mu a=1,sigma=1,c1=0.5,c2=0.5 --tol 1e-3 --plot answer.png',
      'cggl predict poisson.cggl --mu a=1,sigma=1,c1=0.5,c2=0.5 --strategy paper --verify',
      'cggl predict poisson.cggl --mu a=2,sigma=5,c1=4,c2=4 --no-estimate --json',
    ),
  );
}
