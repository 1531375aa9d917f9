import { type Model, type TrainOptions, train } from '@cggl/adapt';
import { InputError } from '@cggl/core';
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
import { trainingPointsOf } from '../results/descriptions.ts';
import { WorkFolder } from '../resume/folder.ts';
import { countSnapshots } from '../resume/snapshots.ts';
import { withLogScales } from '../scales.ts';
import { hasJobs } from '../slurm/cluster.ts';
import { print, printJson, warn } from '../terminal.ts';
import { decayText, trainGreedily } from '../train/greedy.ts';
import { readSnapshots, reductionOptions, trainingPoints } from '../train/inputs.ts';
import { saveModel, saveSnapshots } from '../train/save.ts';
import { Snapshots } from '../train/snapshots.ts';
import { Supply } from '../train/supply.ts';
import { median, type Verdict, verdictOn, verdictText } from '../train/verdict.ts';

interface Training {
  readonly problem: Problem;
  /** With `--greedy`, only their number counts. */
  readonly parameters: readonly ParameterValues[];
  readonly given?: NdArray<Float64Array>;
  readonly options: TrainOptions;
}

/** What to train to, unless the flags only stop `--greedy`. */
function tolerancesOf({ tol, atol, greedy }: TrainFlags): { tol: number; atol: number } | undefined {
  return greedy === undefined && (tol ?? atol) !== undefined ? { tol: tol ?? 0, atol: atol ?? 0 } : undefined;
}

function checkFlags(flags: TrainFlags): void {
  checkExecutorFlags(flags);
  if (flags.snapshots !== undefined && flags.params === undefined)
    throw new InputError('--snapshots needs --params, a table with the parameters of each snapshot');
  if (flags.candidates !== undefined && flags.greedy === undefined)
    throw new InputError('--candidates needs --greedy');
  if (tolerancesOf(flags) && flags.snapshots !== undefined)
    throw new InputError(
      '--tol and --atol validate by full solves of their own, so they do not go with --snapshots',
    );
}

/** The model, further keys for `--json`, and a function that times a model that was trained to a tolerance. */
async function build(
  training: Training,
  folder: WorkFolder,
  flags: TrainFlags,
): Promise<[Model, object, (() => Verdict | undefined)?]> {
  const began = performance.now();
  const tolerances = tolerancesOf(flags);
  const { problem, parameters, given, options } = training;
  const source = new Snapshots(problem, folder, flags);
  await source.begin(flags.out, {
    input: digest([JSON.stringify(parameters)]),
    count: parameters.length,
    options: {
      '--greedy': flags.greedy,
      '--candidates': flags.candidates,
      '--tol': tolerances?.tol,
      '--atol': tolerances?.atol || undefined,
    },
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
  const supply = new Supply(source, options.onProgress);
  const save = (points: readonly ParameterValues[]): void => {
    const solved = supply.solved(points);
    if (solved.length > 0)
      saveSnapshots(
        problem,
        solved.map(({ point }) => point),
        solved.map(({ values }) => values),
        flags,
      );
  };
  if (!tolerances) {
    await supply.prepare(parameters);
    save(parameters);
    return [await train(problem, { ...options, ...supply.options, parameters }), { resumed: source.reused }];
  }
  const fixed = (flags.params ?? flags.samples) === undefined ? undefined : parameters;
  const model = await train(problem, { ...options, ...supply.options, ...tolerances, parameters: fixed });
  save(trainingPointsOf(model));
  const work = (performance.now() - began) / 1000 - source.waited + source.seconds.reduce((a, b) => a + b, 0);
  // A proof in time needs no full solve, so one is made to be timed.
  if (source.seconds.length === 0) await supply.prepare(parameters.slice(0, 1));
  const solveSeconds = source.seconds.length > 0 ? median(source.seconds) : undefined;
  return [
    model,
    { resumed: source.reused, solves: supply.count },
    () => verdictOn(model, tolerances, work, solveSeconds),
  ];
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
    const [model, more, judge] = await build({ problem, parameters, given, options }, folder, flags);
    progress.stop();
    const report = saveModel(model, (performance.now() - began) / 1000, flags);
    const [tolerances, verdict] = [tolerancesOf(flags), judge?.()];
    if (flags.json) printJson({ ...report.json, ...more, ...verdict, warnings });
    else print([...report.lines, ...(tolerances && verdict ? verdictText(model, tolerances, verdict) : [])]);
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
