import { InputError, SolveError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import { gradientAt } from '@cggl/dwr/internal';
import type { ParameterValues } from '@cggl/fem';
import { namedValues, orFailure } from '@cggl/fem/internal';
import { Derivation } from './derivation.ts';
import { type Estimates, excesses, indicatorsOf } from './judge.ts';
import { LazyMarking } from './marking.ts';
import type { Model } from './model.ts';
import type { Answer, AnyOptions, Prediction } from './prediction.ts';
import { provedPrediction, provedStage } from './proved.ts';
import { ModelQuery } from './query.ts';
import { settingsOf } from './settings.ts';
import type { Adaptation, Stage } from './strategy.ts';
import { stopwatch, summary, verified } from './summary.ts';
import { predictInTime } from './time/predict.ts';

function answerOf(
  { problem }: Model,
  stage: Stage,
  estimates: Estimates,
  seconds: number,
  estimateSeconds: number,
): Answer {
  const each = (key: 'error' | 'bar'): Record<string, number> =>
    Object.fromEntries(Object.entries(estimates).map(([name, estimate]) => [name, estimate[key]]));
  return {
    outputs: namedValues(problem.outputs, stage.outputs),
    estimates: each('error'),
    errorBars: each('bar'),
    unknowns: stage.unknowns,
    localPatches: stage.levels.filter((level) => level > 0).length,
    levels: stage.levels,
    seconds,
    estimateSeconds,
    values: () => stage.iterate().values,
    split: (output) => {
      if (Object.hasOwn(estimates, output)) return estimates[output].split();
      throw new InputError(unknownName('estimated output', output, Object.keys(estimates)));
    },
  };
}

/** The same steps, but what fails is handed to the full solve. */
function guarded(query: ModelQuery, adaptation: Adaptation): Pick<Adaptation, 'estimate' | 'enrich'> {
  return {
    estimate(stage) {
      if (stage.exact || query.outputs.length === 0) return query.errorsAgainst(stage, stage);
      const estimates = orFailure(() => adaptation.estimate(stage));
      if (!(estimates instanceof SolveError)) return estimates;
      return query.errorsAgainst(stage, query.fallBack('the error estimate', estimates));
    },
    enrich(stage, levels) {
      const next = orFailure(() => adaptation.enrich(stage, levels));
      return next instanceof SolveError ? query.fallBack('the adapted solve', next) : next;
    },
  };
}

/** Adds what only the last answer has. */
function finished(
  query: ModelQuery,
  adaptation: Adaptation,
  derivation: Derivation,
  options: AnyOptions,
  stage: Stage,
  last: Prediction,
): Prediction {
  const { model, parameters } = query;
  let prediction = last;
  if (options.gradient) {
    const elapsed = stopwatch();
    const gradient = derivation.gradient(
      stage,
      () => adaptation.gradient?.(stage) ?? gradientAt(query.iterateOf(stage), stage.levels),
    );
    prediction = { ...prediction, gradient, seconds: last.seconds + elapsed() };
  }
  return options.verify ? verified(model, parameters, prediction) : prediction;
}

/** The answer after each step of a query. The last one is what `predict` gives. */
export function* predictSteps(
  model: Model,
  parameters: ParameterValues,
  options: AnyOptions = {},
): Generator<Prediction> {
  if (model.problem.time) return yield* predictInTime(model, parameters, options);
  let elapsed = stopwatch();
  const settings = settingsOf(model, options);
  const { checked, maxSteps } = settings;
  const proved =
    settings.proves && provedPrediction(model, parameters, settings, options.gradient ?? false, elapsed);
  if (proved) {
    yield options.verify ? verified(model, parameters, proved) : proved;
    return;
  }
  const query = new ModelQuery(model, parameters, settings);
  const { chain } = query.equations.discretization;
  const adaptation = settings.strategy.begin(query);
  const { estimate, enrich } = guarded(query, adaptation);
  const derivation = new Derivation(query, settings);
  const steps: Answer[] = [];
  /** The estimates of the stage's integrals. */
  let integrals: Estimates | undefined;
  const judged = (stage: Stage): { estimates: Estimates; excess: Map<string, number>; met: boolean } => {
    integrals ??= checked ? estimate(stage) : {};
    const estimates = checked ? derivation.estimates(stage, integrals) : {};
    const excess = excesses(query, checked ? derivation.named(stage) : {}, estimates);
    return { estimates, excess, met: [...excess.values()].every((size) => size <= 1) };
  };
  for (let stage = (settings.proves && provedStage(query)) || adaptation.start(); ; ) {
    const estimating = stopwatch();
    const { estimates, excess, met } = judged(stage);
    const doubtful = !stage.exact && (model.branches === true || (checked && met && !query.isSure(stage)));
    // A full solution that has been paid for is given, even if less would do.
    const endsInFull = checked && (doubtful || (query.isSolved && !stage.exact));
    const split = (): Float64Array => indicatorsOf(stage.levels.length, excess, estimates);
    const mark = (): readonly number[] | undefined =>
      met ? undefined : adaptation.mark(stage, new LazyMarking(stage.levels, chain, split));
    // Where only the peaks fall short, the state that their estimate reached is the next answer.
    const relaxed = met || endsInFull || steps.length > 0 ? undefined : derivation.relaxed(stage);
    const ready = relaxed && judged(relaxed).met ? relaxed : undefined;
    const levels = steps.length >= maxSteps ? undefined : endsInFull || ready ? stage.levels : mark();
    const estimateSeconds = checked ? estimating() : 0;
    if (!levels) query.close(stage, doubtful, options.gradient);
    steps.push(answerOf(model, stage, estimates, elapsed(), estimateSeconds));
    const prediction = summary(steps, checked, checked && met && !doubtful, query.warnings);
    yield levels ? prediction : finished(query, adaptation, derivation, options, stage, prediction);
    if (!levels) return;
    elapsed = stopwatch();
    stage = ready ?? (endsInFull ? query.solveInFull() : derivation.restated(enrich(stage, levels)));
    if (!ready) integrals = undefined;
  }
}

/** Answers from the reduced model, estimates the outputs' errors, and adapts until they meet the tolerance. */
export function predict(model: Model, parameters: ParameterValues, options: AnyOptions = {}): Prediction {
  let last: Prediction | undefined;
  for (last of predictSteps(model, parameters, options));
  return last as Prediction;
}
