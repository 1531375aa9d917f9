import { train } from '@cggl/adapt';
import { InputError } from '@cggl/core';
import type { TrainFlags } from '../commands/train.ts';
import { checkWritable } from '../files.ts';
import { loadCase } from '../load.ts';
import { Progress } from '../progress.ts';
import { warn } from '../terminal.ts';
import { readSnapshots, reductionOptions, trainingPoints } from '../train/inputs.ts';
import { saveModel, saveSnapshots } from '../train/save.ts';
import { takeSnapshots } from '../train/snapshots.ts';

export async function run(name: string, flags: TrainFlags): Promise<void> {
  if (flags.snapshots !== undefined && flags.params === undefined)
    throw new InputError('--snapshots needs --params, a table with the parameters of each snapshot');
  const problem = loadCase(name, flags);
  const began = performance.now();
  const parameters = trainingPoints(problem, flags);
  const options = reductionOptions(problem, flags);
  const given =
    flags.snapshots === undefined ? undefined : readSnapshots(problem, parameters.length, flags.snapshots);
  checkWritable(flags.out, flags.saveParams, flags.saveSnapshots, flags.saveModes);

  const progress = new Progress();
  const warnings: string[] = [];
  try {
    const snapshots = given ?? (await takeSnapshots(problem, parameters, progress));
    saveSnapshots(problem, parameters, snapshots, flags);
    const model = await train(problem, {
      ...options,
      parameters,
      snapshots,
      onProgress: (stage, done, total) => progress.update(stage, done, total),
      warn: (message) => {
        warnings.push(message);
        warn(message);
      },
    });
    progress.stop();
    saveModel(model, (performance.now() - began) / 1000, flags, { warnings });
  } finally {
    progress.stop();
  }
}
