import { allowedError } from '../judge.ts';
import type { Model } from '../model.ts';
import type { PredictOptions } from '../prediction.ts';
import { settingsOf } from '../settings.ts';
import { firstTrial } from '../time/choose.ts';
import { cheapestRoute, type Route } from './choose.ts';

/** How `auto` answers queries spread over the parameter box, where no proof does. */
export interface Outlook {
  /** Only a problem in time is answered by its `modes` alone. */
  readonly route: Route | 'modes';
  /** What one is expected to cost, in full solves. It comes from a model of the work, good to a factor of about two. */
  readonly cost: number;
}

export function outlookOf(
  model: Model,
  options: Pick<PredictOptions, 'tol' | 'atol' | 'outputs'> = {},
): Outlook {
  const settings = settingsOf(model, options);
  if (model.problem.time) {
    const { trial, cost } = firstTrial(model.timeRehearsal, settings);
    return { route: trial?.route ?? 'full', cost };
  }
  return cheapestRoute(model, {
    outputs: settings.outputs,
    allowed: (output) => allowedError(settings, output),
  });
}
