import { predict } from '@cggl/adapt';
import type { QueryFlags } from '../commands/predict.ts';
import { EXIT } from '../exit.ts';
import { loadModel, loadParameters } from '../load.ts';
import { predictOptions } from '../options/predict.ts';
import { writePicture } from '../picture.ts';
import { checkResultFlags, writeValues } from '../results/files.ts';
import { predictionJson, predictionText, shortfall } from '../results/prediction.ts';
import { SeriesFiles } from '../results/series.ts';
import { print, printJson, warn } from '../terminal.ts';

export async function run(name: string, flags: QueryFlags): Promise<void> {
  const { model } = loadModel(name, flags);
  const { problem } = model;
  const parameters = loadParameters(problem, flags.mu);
  checkResultFlags(problem, parameters, flags);
  const series = new SeriesFiles(problem, parameters, flags);

  const prediction = series.follow((onTime) =>
    predict(model, parameters, { ...predictOptions(flags), onTime }),
  );
  for (const warning of prediction.warnings) warn(warning);
  if (flags.json) printJson(predictionJson(prediction));
  else print(predictionText(prediction));
  if (prediction.checked && !prediction.converged) {
    warn(shortfall(prediction, flags));
    process.exitCode = EXIT.shortOfTolerance;
  }

  series.write(prediction.history);
  writeValues(problem, parameters, () => prediction.values(), flags, prediction);
  if (flags.plot === undefined) return;
  const { predictionFigure } = await import('../results/figures.ts');
  await writePicture(flags.plot, await predictionFigure(problem, parameters, prediction, flags));
}
