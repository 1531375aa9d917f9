import { type Model, type TrainOptions, train } from '@cggl/adapt';
import { InputError, SolveError } from '@cggl/core';
import type { ParameterValues, Problem } from '@cggl/fem';
import { checkRoom, cornerWarnings, discretize } from '@cggl/fem/internal';
import type { NdArray } from 'ndarray';
import type { TrainFlags } from '../commands/train.ts';
import { withAdvice } from '../exit.ts';
import { checkWritable } from '../files.ts';
import { counted } from '../format.ts';
import { loadCase } from '../load.ts';
import { checkExecutorFlags } from '../options/executor.ts';
import { digest } from '../pool/job.ts';
import { Progress } from '../progress.ts';
import { WorkFolder } from '../resume/folder.ts';
import { countSnapshots } from '../resume/snapshots.ts';
import { withLogScales } from '../scales.ts';
import { hasJobs } from '../slurm/cluster.ts';
import { print, warn } from '../terminal.ts';
import { decayText, trainGreedily } from '../train/greedy.ts';
import { readSnapshots, reductionOptions, trainingPoints } from '../train/inputs.ts';
import { saveModel, saveSnapshots } from '../train/save.ts';
import { orThrow, Snapshots } from '../train/snapshots.ts';

interface Training {
  readonly problem: Problem;
  /** With `--greedy`, only their number counts. */
  readonly parameters: readonly ParameterValues[];
  readonly given?: NdArray<Float64Array>;
  readonly options: TrainOptions;
}

function checkFlags(flags: TrainFlags): void {
  checkExecutorFlags(flags);
  if (flags.snapshots !== undefined && flags.params === undefined)
    throw new InputError('--snapshots needs --params, a table with the parameters of each snapshot');
  const stray = (['tol', 'atol', 'candidates'] as const).find((flag) => flags[flag] !== undefined);
  if (stray && flags.greedy === undefined) throw new InputError(`--${stray} needs --greedy`);
}

/** The model, and further keys for `--json`. */
async function build(training: Training, folder: WorkFolder, flags: TrainFlags): Promise<[Model, object]> {
  const { problem, parameters, given, options } = training;
  const source = new Snapshots(problem, folder, flags);
  await source.begin(flags.out, {
    input: digest([JSON.stringify(parameters)]),
    count: parameters.length,
    options: { '--greedy': flags.greedy, '--candidates': flags.candidates },
  });
  if (flags.greedy !== undefined) {
    const run = await trainGreedily(problem, source, options, { ...flags, greedy: parameters.length });
    saveSnapshots(problem, run.points, run.snapshots, flags);
    if (!flags.json) print(decayText(run, { ...flags, greedy: parameters.length }));
    return [run.model, { greedy: run.decay, resumed: source.reused }];
  }
  if (given) {
    saveSnapshots(problem, parameters, given, flags);
    return [await train(problem, { ...options, parameters, snapshots: given }), { resumed: source.reused }];
  }
  const { onProgress } = options;
  const taken = await source.take(parameters, (done) => onProgress?.('snapshots', done, parameters.length));
  const solutions = taken.flatMap((snapshot) => (snapshot instanceof SolveError ? [] : [snapshot.values]));
  const points = parameters.filter((_, k) => !(taken[k] instanceof SolveError));
  if (points.length > 0) saveSnapshots(problem, points, solutions, flags);
  const model = await train(problem, {
    ...options,
    parameters,
    solve: (point) => orThrow(taken[parameters.indexOf(point)]),
    onProgress: (stage, done, total) => stage !== 'snapshots' && onProgress?.(stage, done, total),
  });
  return [model, { resumed: source.reused }];
}

export async function run(name: string, flags: TrainFlags): Promise<void> {
  checkFlags(flags);
  const problem = withLogScales(loadCase(name, flags), flags.log);
  if (flags.snapshots === undefined && flags.executor !== 'slurm') checkRoom(discretize(problem));
  const began = performance.now();
  const warnings: string[] = [];
  const keepWarning = (message: string): void => {
    if (warnings.includes(message)) return;
    warnings.push(message);
    warn(message);
  };
  for (const warning of cornerWarnings(discretize(problem))) keepWarning(warning);
  const parameters = trainingPoints(
    problem,
    { ...flags, samples: flags.greedy ?? flags.samples },
    keepWarning,
  );
  const progress = new Progress();
  const options: TrainOptions = {
    ...reductionOptions(problem, flags, keepWarning),
    onProgress: (stage, done, total) => progress.update(stage, done, total),
    warn: keepWarning,
  };
  const given =
    flags.snapshots === undefined ? undefined : readSnapshots(problem, parameters.length, flags.snapshots);
  checkWritable(flags.out, flags.saveParams, flags.saveSnapshots, flags.saveModes);

  const folder = await WorkFolder.open(flags.out);
  try {
    const [model, more] = await build({ problem, parameters, given, options }, folder, flags);
    progress.stop();
    saveModel(model, (performance.now() - began) / 1000, flags, { ...more, warnings });
    folder.clear();
  } catch (error) {
    const kept = folder.lasts ? countSnapshots(folder.names()) : 0;
    if (kept > 0)
      throw withAdvice(error, `${folder.path} keeps ${counted(kept, 'snapshot')} for the next run`);
    if (!hasJobs(folder)) folder.clear();
    throw error;
  } finally {
    progress.stop();
    folder.release();
  }
}
