import type { Command } from 'commander';
import { addCaseOptions, addParametersOption, type CaseFlags } from '../options/case.ts';
import { examples } from '../options/help.ts';
import { addHistoryOptions, type HistoryFlags } from '../options/history.ts';
import { addResultOptions, type ResultFlags } from '../options/results.ts';
import { addSolverOption, type SolverFlags } from '../options/solver.ts';

export interface SolveFlags extends CaseFlags, HistoryFlags, ResultFlags, SolverFlags {
  readonly mu?: string;
  readonly estimate?: boolean;
  readonly gradient?: boolean;
}

export function addSolve(program: Command): Command {
  const command = program
    .command('solve')
    .description('solve a case in full, on the reference mesh')
    .argument('<case>', 'a case file, a built-in problem, or a model for the case in it');
  addParametersOption(command)
    .option(
      '--estimate',
      "estimate the reference mesh's own error, against a mesh twice as fine, and that of any time step",
    )
    .option('--gradient', "each output's derivative by each parameter");
  return addCaseOptions(addHistoryOptions(addResultOptions(addSolverOption(command)))).addHelpText(
    'after',
    examples(
      'cggl solve poisson --mu a=1,sigma=1,c1=4,c2=4 --estimate',
      'cggl solve step --mu Re=100 --vtu flow.vtu --plot flow.png',
      'cggl solve laser --mu power=600,speed=2,track=1,slope=0 --history laser.csv --vtu laser.pvd',
    ),
  );
}
