import { type Command, Option } from 'commander';
import { addCaseOptions, type CaseFlags } from '../options/case.ts';
import { examples } from '../options/help.ts';
import { addHistoryOptions, type HistoryFlags } from '../options/history.ts';
import { seed, wholeNumber } from '../options/parsers.ts';
import { addPredictOptions, type PredictFlags } from '../options/predict.ts';
import { pictureFile } from '../options/results.ts';

export interface StudyFlags extends CaseFlags, HistoryFlags, PredictFlags {
  readonly mu?: string;
  readonly seed?: number;
  readonly jobs?: number;
  readonly json?: boolean;
  readonly plot?: string;
}

export interface UncertaintyFlags extends StudyFlags {
  readonly samples?: number;
  readonly sobol?: boolean;
  readonly chance?: readonly string[];
}

export interface OptimiseFlags extends StudyFlags {
  readonly minimise?: readonly string[];
  readonly minimize?: readonly string[];
  readonly maximise?: readonly string[];
  readonly maximize?: readonly string[];
  readonly subjectTo?: readonly string[];
  readonly starts?: number;
}

export interface CalibrateFlags extends StudyFlags {
  readonly data: string;
  readonly starts?: number;
}

const repeated = (text: string, before: readonly string[] = []): string[] => [...before, text];

function study(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<model>', 'a model, or a case to solve in full at every query')
    .optionsGroup('The study:');
}

const startsOption = (usual: string): Option =>
  new Option('--starts <n>', `the local searches (default: ${usual})`).argParser(wholeNumber(1, 10_000));

/** Adds what every study takes. `tolerance` says what `--tol` means in this one. */
function addStudyOptions(command: Command, picture: string, tolerance?: string): Command {
  command
    .option(
      '--mu <values>',
      'the parameters to hold, such as a=1,sigma=0.5',
      (text: string, before?: string) => (before === undefined ? text : `${before} ${text}`),
    )
    .option('--seed <n>', 'which sample to take (default: 0)', seed);
  addPredictOptions(command)
    .optionsGroup('Results:')
    .option('--json', 'print the result as one JSON object')
    .option('--plot <file>', `draw ${picture}, .png or .svg`, pictureFile)
    .optionsGroup('Options:')
    .option('-j, --jobs <n>', 'the most worker threads (default: one per core)', wholeNumber(1, 1024));
  for (const option of command.options) {
    if (option.long === '--tol' && tolerance) option.description = tolerance;
    if (option.long === '--gradient') option.hideHelp();
  }
  return addCaseOptions(addHistoryOptions(command));
}

export function addUncertainty(program: Command): Command {
  const command = study(program, 'uncertainty', "give the outputs' statistics, and the chance of a failure")
    .option('--samples <n>', 'the rows to draw from the distributions (default: 1000)', wholeNumber(2, 1e9))
    .option('--sobol', "each parameter's share of each output's variance")
    .option('--chance <condition>', 'the chance of a condition, such as "J > 3"; may be repeated', repeated);
  return addStudyOptions(command, 'histograms and indices').addHelpText(
    'after',
    `${examples(
      'cggl uncertainty poisson.cggl --samples 10000 --chance "J > 3"',
      'cggl uncertainty poisson.cggl --samples 2000 --sobol --mu a=1 --plot spread.png',
    )}\n\nIt exits with 1 if a query failed, else 3 if one is short of the tolerance, else 0.`,
  );
}

export function addOptimise(program: Command): Command {
  const command = study(program, 'optimise', 'find the best design that meets the constraints')
    .alias('optimize')
    .option('--minimise <expression>', 'what to make least, of the outputs and parameters', repeated)
    .option('--maximise <expression>', 'what to make greatest', repeated)
    .addOption(new Option('--minimize <expression>').argParser(repeated).hideHelp())
    .addOption(new Option('--maximize <expression>').argParser(repeated).hideHelp())
    .option('--subject-to <condition>', 'a constraint, such as "J <= 1"; may be repeated', repeated)
    .addOption(startsOption('4 to 8'));
  return addStudyOptions(
    command,
    "the search's path",
    "relative tolerance of the last queries (default: a sampled check's own, or 1e-3)",
  ).addHelpText(
    'after',
    `${examples(
      'cggl optimise bracket.cggl --minimise volume --subject-to "peak <= 120" --mu force=300',
      'cggl optimise poisson.cggl --maximise "J / a" --plot search.png',
    )}\n\nIt exits with 3 if no design is feasible, or the search did not settle.`,
  );
}

export function addCalibrate(program: Command): Command {
  const command = study(program, 'calibrate', 'fit parameters to a table of readings')
    .requiredOption('--data <table>', 'columns of outputs, their NAME_sd, t, and the known parameters')
    .addOption(startsOption('4'));
  return addStudyOptions(
    command,
    'the fit against the data',
    "relative tolerance (default: well under the readings' noise)",
  ).addHelpText(
    'after',
    `${examples(
      'cggl calibrate heater.cggl --data readings.csv --plot fit.png',
      'cggl calibrate heater.cggl --data readings.csv --mu wall=0.8 --json',
    )}\n\nIt exits with 3 if the fit did not settle, or the model's error is not well under the readings'.`,
  );
}
