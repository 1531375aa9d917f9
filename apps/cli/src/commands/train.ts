import { type Command, Option } from 'commander';
import { addCaseOptions, type CaseFlags } from '../options/case.ts';
import { addExecutorOptions, type ExecutorFlags } from '../options/executor.ts';
import { examples } from '../options/help.ts';
import { names, nonNegative, numberWhere, positive, seed, wholeNumber } from '../options/parsers.ts';
import { addSolverOption, type SolverFlags } from '../options/solver.ts';

export interface TrainFlags extends CaseFlags, SolverFlags, ExecutorFlags {
  readonly out: string;
  readonly params?: string;
  readonly samples?: number;
  readonly seed?: number;
  readonly log?: readonly string[];
  readonly greedy?: number;
  readonly tol?: number;
  readonly atol?: number;
  readonly candidates?: number;
  readonly snapshots?: string;
  readonly modes?: number;
  readonly energy?: number;
  readonly joint?: boolean;
  readonly proof: boolean;
  readonly proofTol?: number;
  readonly eqp: boolean;
  readonly eqpTol?: number;
  readonly eqpAtol?: number;
  readonly eqpSamples?: number;
  readonly eqpParams?: string;
  readonly saveParams?: string;
  readonly saveSnapshots?: string;
  readonly saveModes?: string;
  readonly json?: boolean;
}

function addSnapshotOptions(command: Command): void {
  command
    .optionsGroup('The goal:')
    .option(
      '--tol <number>',
      'train until queries to this relative tolerance need no mesh; with --greedy, stop at it',
      nonNegative,
    )
    .option('--atol <number>', 'the same, absolutely', nonNegative)
    .optionsGroup('Snapshots:')
    .option('--params <table>', 'solve at each row of a table')
    .addOption(
      new Option('--samples <n>', "solve at a space-filling sample (default: the case's own, or 8)")
        .argParser(wholeNumber(1))
        .conflicts('params'),
    )
    .option('--seed <n>', 'which sample to take (default: 0)', seed)
    .option('--log <names>', 'the parameters to sample on a log scale', names)
    .option('--snapshots <file>', 'a .npy of solutions from elsewhere, one for each row of --params')
    .addOption(
      new Option('--greedy <n>', 'take up to n, each where the error estimate is largest')
        .argParser(wholeNumber(1))
        .conflicts(['params', 'samples']),
    )
    .option(
      '--candidates <n>',
      'the sample that --greedy picks from (default: 4n, at least 48, or 4,000 with a proof)',
      wholeNumber(1, 250_000),
    );
}

function addModeOptions(command: Command): void {
  const share = numberWhere(
    'a share above 0 and up to 1, such as 0.9999',
    (value) => value > 0 && value <= 1,
  );
  command
    .optionsGroup('Modes:')
    .option('--modes <k>', 'the most modes per field', wholeNumber(0))
    .option('--energy <share>', "the share of the snapshots' energy to keep, such as 0.9999", share)
    .option('--joint', 'make modes of all fields together, as in the paper')
    .addOption(new Option('--no-proof', 'look for no proof of the error bars').conflicts('proofTol'))
    .option(
      '--proof-tol <number>',
      'the relative bound that a proof should reach over the ranges (default: 2e-4)',
      nonNegative,
    );
}

function addQuadratureOptions(command: Command): void {
  command
    .optionsGroup('Empirical quadrature:')
    .addOption(
      new Option('--no-eqp', 'train none, so that queries use the full rule').conflicts([
        'eqpTol',
        'eqpAtol',
        'eqpSamples',
        'eqpParams',
      ]),
    )
    .option(
      '--eqp-tol <number>',
      'its tolerance, relative to the size of each integral (default: 1e-6)',
      positive,
    )
    .addOption(
      new Option('--eqp-atol <number>', 'an absolute tolerance instead, as in the paper')
        .argParser(positive)
        .conflicts('eqpTol'),
    )
    .option(
      '--eqp-samples <n>',
      'further sampled parameters to fit it at, with no full solve',
      wholeNumber(0),
    )
    .option('--eqp-params <table>', 'a table of parameters to fit it at');
}

export function addTrain(program: Command): Command {
  const command = program
    .command('train')
    .description('solve a case at a few parameters, and save a model of it')
    .argument('<case>', 'a case file, a built-in problem, or a model for the case in it')
    .requiredOption('-o, --out <model>', 'the model file to write');
  addSnapshotOptions(command);
  addModeOptions(command);
  addQuadratureOptions(command);
  command
    .optionsGroup('Results:')
    .option('--json', 'print one JSON object')
    .option('--save-params <file>', "write the snapshots' parameters as CSV")
    .option('--save-snapshots <file>', 'write a .npy of [snapshots, nodal values]')
    .option('--save-modes <file>', 'write a .npy of [modes, nodal values]');
  return addCaseOptions(addExecutorOptions(addSolverOption(command))).addHelpText(
    'after',
    examples(
      'cggl train case.yaml --tol 1e-3 -o model.cggl',
      'cggl train plate --samples 8 -o plate.cggl',
      'cggl train thermal-block --greedy 20 --tol 1e-3 -o block.cggl',
      'cggl train case.yaml --params train.csv --modes 5 -o model.cggl',
      'cggl train case.yaml --params train.csv --snapshots solutions.npy -o model.cggl',
    ),
  );
}
