import { InputError, SolveError } from '@cggl/core';
import { gradientInTime } from '@cggl/dwr/internal';
import type { Moment, ParameterValues } from '@cggl/fem';
import {
  checkShape,
  clockOf,
  discretize,
  namedValues,
  orFailure,
  parameterVector,
  queryWarnings,
  rangeWarnings,
  refuseTime,
  runInFull,
  traitsOf,
} from '@cggl/fem/internal';
import { allowedError } from '../judge.ts';
import type { Model } from '../model.ts';
import type { Answer, AnyOptions, Prediction } from '../prediction.ts';
import { type Settings, settingsOf } from '../settings.ts';
import { stopwatch, summary, verified } from '../summary.ts';
import { firstTrial, nextTrial } from './choose.ts';
import { attempt, meshWays, SAFETY, type Way } from './ways.ts';

/** The most that the steps of a gradient leave of their guess's error. */
const ROUGHEST_GRADIENT = 1e-2;

/** Refuses the options that need a steady problem. */
function checkTimeOptions(
  { problem }: Model,
  { strategy = 'auto', estimator = 'fast', marker }: AnyOptions,
): void {
  if (typeof strategy !== 'string') refuseTime(problem, 'a strategy of your own');
  if (strategy === 'bulk' || strategy === 'paper') refuseTime(problem, `the strategy "${strategy}"`);
  if (estimator !== 'fast')
    refuseTime(problem, estimator === 'exact' ? 'the estimator "exact"' : 'an estimator of your own');
  if (marker) refuseTime(problem, 'a marker');
}

/** The way of each step, given the last one's bars in tolerances. After the last comes the full solve. */
function* waysOf(
  model: Model,
  strategy: unknown,
  settings: Settings,
): Generator<Way, void, ReadonlyMap<number, number>> {
  const { timeRehearsal: rehearsal, problem } = model;
  const discretization = discretize(problem);
  const all: Way[] = [
    ...(rehearsal?.fitsModes ? [{ route: 'modes', setting: 0 } as const] : []),
    ...meshWays(discretization),
  ];
  // In a series of nonlinear problems only the full solve keeps to the right branch.
  if (clockOf(problem).depth === 0 && !traitsOf(discretization).linear) return;
  if (strategy !== 'auto') {
    yield* all.filter(({ route }) => route !== (strategy === 'levels' ? 'relaxation' : 'levels'));
    return;
  }
  let { trial } = firstTrial(rehearsal, settings);
  if (!settings.checked || (!trial && settings.maxSteps === 0)) yield all[0];
  while (rehearsal && trial) trial = nextTrial(rehearsal, trial, yield trial).trial;
}

/** `predictSteps` for a problem in time. Each step is a whole trajectory. */
export function* predictInTime(
  model: Model,
  parameters: ParameterValues,
  options: AnyOptions,
): Generator<Prediction> {
  const settings = settingsOf(model, options);
  checkTimeOptions(model, options);
  const { problem, timeRehearsal } = model;
  const { checked, eqp, maxSteps } = settings;
  const discretization = discretize(problem);
  const own = parameterVector(problem, parameters);
  checkShape(discretization, own);
  const warnings = rangeWarnings(problem, own);
  const asked = (values: ArrayLike<number>): Record<string, number> =>
    Object.fromEntries((checked ? settings.outputs : []).map((k) => [problem.outputs[k].name, values[k]]));
  const ways = waysOf(model, options.strategy ?? 'auto', settings);
  const steps: Answer[] = [];
  let elapsed = stopwatch();
  let listening = 0;
  const onTime = (moment: Moment): void => {
    const heard = stopwatch();
    options.onTime?.(moment);
    listening += heard();
  };

  for (let excesses = new Map<number, number>(); ; ) {
    const { value: way } = ways.next(excesses);
    const tried = way ? orFailure(() => attempt(model, own, way, { checked, eqp, onTime })) : undefined;
    if (tried instanceof SolveError) {
      warnings.push(`the reduced solve failed ${tried.message}; the full solve took over`);
      ways.return();
      continue;
    }
    const full = tried ? undefined : runInFull(discretization, own, onTime);
    const { log, outputs, values } = tried?.run ?? (full as NonNullable<typeof full>).run;
    const {
      errors,
      doubts,
      seconds = 0,
    } = tried?.check ?? { errors: outputs.map(() => 0), doubts: outputs.map(() => 0) };
    const { safety = SAFETY } =
      timeRehearsal?.trials.find(({ route, setting }) => route === way?.route && setting === way.setting) ??
      {};
    const bars = errors.map((error, k) => Math.abs(error) + safety * doubts[k]);
    excesses = new Map(
      settings.outputs.map((k) => [k, bars[k] === 0 ? 0 : bars[k] / allowedError(settings, outputs[k])]),
    );
    const met = [...excesses.values()].every((size) => size <= 1);
    const isLast = met || steps.length >= maxSteps;
    if (isLast)
      warnings.push(
        ...(full?.warnings ??
          tried?.run.warnings((at, state) => queryWarnings(discretization, at, state, checked)) ??
          []),
      );
    const { level, size: unknowns } = tried ?? discretization.reference;
    steps.push({
      outputs: namedValues(problem.outputs, outputs),
      estimates: asked(errors),
      errorBars: asked(bars),
      unknowns,
      localPatches: level > 0 ? discretization.patchCount : 0,
      levels: discretization.everyPatchAt(level),
      seconds: elapsed() - listening,
      estimateSeconds: seconds,
      history: log.history(),
      values,
      split: () => {
        throw new InputError("an estimate's split by cell does not apply to a problem in time");
      },
    });
    [elapsed, listening] = [stopwatch(), 0];
    const share = full ? 0 : Math.min(ROUGHEST_GRADIENT, settings.tol);
    const gradient =
      isLast &&
      options.gradient &&
      gradientInTime(discretization, own, settings.outputs, { share, warn: (text) => warnings.push(text) });
    let prediction = summary(steps, checked, checked && met, warnings);
    if (gradient) prediction = { ...prediction, gradient, seconds: prediction.seconds + elapsed() };
    yield isLast && options.verify ? verified(model, parameters, prediction) : prediction;
    if (isLast) return;
    elapsed = stopwatch();
  }
}
