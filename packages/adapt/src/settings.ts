import { InputError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import { type Estimator, exactEstimator, fastEstimator } from '@cggl/dwr';
import { outputIndices } from '@cggl/dwr/internal';
import { markAhead, markBulk, markLargest } from './markers.ts';
import type { Model } from './model.ts';
import type { Marker, PredictOptions } from './prediction.ts';

/** The options of a query, checked and with their defaults. */
export interface Settings {
  readonly tol: number;
  readonly atol: number;
  readonly maxSteps: number;
  readonly outputs: readonly number[];
  readonly estimator: Estimator;
  readonly marker: Marker;
  readonly eqp: boolean;
  /** Once no patch is global, the modes' coefficients stay put, which spares the reference mesh's Jacobian. */
  readonly holdsModes: boolean;
  /** The full solve takes over when adapting would cost more. */
  readonly budgeted: boolean;
}

const STRATEGIES = new Map([
  ['auto', { marker: markAhead, estimator: 'fast' }],
  ['bulk', { marker: markBulk, estimator: 'fast' }],
  ['paper', { marker: markLargest, estimator: 'exact' }],
]);

function chosen<T>(kind: string, name: string, choices: ReadonlyMap<string, T>): T {
  const choice = choices.get(name);
  if (!choice) throw new InputError(unknownName(kind, String(name), choices.keys()));
  return choice;
}

export function checkTolerances(tolerances: { tol: number; atol: number }): void {
  for (const [key, value] of Object.entries(tolerances)) {
    if (!(value >= 0 && value < Infinity))
      throw new InputError(`${key} must be a number from 0 up, not ${value}`);
  }
}

export function settingsOf({ problem, calibration }: Model, options: PredictOptions): Settings {
  const { tol = 1e-2, atol = 0, maxSteps = Infinity, strategy: name = 'auto', eqp = true } = options;
  checkTolerances({ tol, atol });
  if (!(maxSteps >= 0 && Math.floor(maxSteps) === maxSteps))
    throw new InputError(`maxSteps must be a whole number from 0 up, not ${maxSteps}`);
  const strategy = chosen('strategy', name, STRATEGIES);
  const { estimator = strategy.estimator, marker = strategy.marker } = options;
  const estimators = new Map([
    ['fast', fastEstimator(calibration)],
    ['exact', exactEstimator],
  ]);
  const asked = options.outputs?.length ? outputIndices(problem, options.outputs) : undefined;
  return {
    tol,
    atol,
    maxSteps,
    outputs: [...problem.outputs.keys()].filter((output) => asked?.includes(output) ?? true),
    estimator: typeof estimator === 'function' ? estimator : chosen('estimator', estimator, estimators),
    marker,
    eqp,
    holdsModes: name === 'auto',
    budgeted: name === 'auto' && !options.marker,
  };
}
