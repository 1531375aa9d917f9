import { type ParameterValues, relativeError, solve } from '@cggl/fem';
import type { Model } from './model.ts';
import type { Answer, Prediction } from './prediction.ts';

export function stopwatch(): () => number {
  const began = performance.now();
  return () => (performance.now() - began) / 1000;
}

export function summary(
  steps: readonly Answer[],
  checked: boolean,
  converged: boolean,
  warnings: string[],
): Prediction {
  const total = (key: 'seconds' | 'estimateSeconds'): number =>
    steps.reduce((sum, step) => sum + step[key], 0);
  // New keys after a leading spread would make V8 build a hidden class for each query.
  return {
    checked,
    converged,
    proved: false,
    steps: [...steps],
    warnings: [...warnings],
    ...steps[steps.length - 1],
    seconds: total('seconds'),
    estimateSeconds: total('estimateSeconds'),
  };
}

export function verified(model: Model, parameters: ParameterValues, prediction: Prediction): Prediction {
  // A copy of the problem keeps nothing from the query, so that its time is that of a solve from rest.
  const { outputs, values, seconds } = solve({ ...model.problem }, parameters);
  const solutionError = relativeError(model.problem, prediction.values(), values);
  return { ...prediction, reference: { outputs, solutionError, seconds } };
}
