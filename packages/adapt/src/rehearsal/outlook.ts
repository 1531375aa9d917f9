import { analysisOf } from '../analyses/index.ts';
import type { Model } from '../model.ts';
import type { PredictOptions } from '../prediction.ts';
import { settingsOf } from '../settings.ts';
import type { Outlook } from './choose.ts';

export function outlookOf(
  model: Model,
  options: Pick<PredictOptions, 'tol' | 'atol' | 'outputs'> = {},
): Outlook {
  return analysisOf(model.problem).outlook(model, settingsOf(model, options));
}
