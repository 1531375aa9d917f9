import { InputError, SolveError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import { backedBy, gradientAt } from '@cggl/dwr/internal';
import { type ParameterValues, relativeError, solve } from '@cggl/fem';
import {
  discretize,
  gradientWarnings,
  namedValues,
  orFailure,
  parameterVector,
  queryWarnings,
  rangeWarnings,
} from '@cggl/fem/internal';
import { Budget } from './budget.ts';
import { checkLevels, type Estimates, excesses, indicatorsOf, knownErrors } from './judge.ts';
import { LazyMarking } from './marking.ts';
import type { Model } from './model.ts';
import type { Answer, Prediction, PredictOptions } from './prediction.ts';
import { type Settings, settingsOf } from './settings.ts';
import { type Stage, Stages } from './stages.ts';

function stopwatch(): () => number {
  const began = performance.now();
  return () => (performance.now() - began) / 1000;
}

/** The parts of the adaptive loop, for one set of parameters. */
class Query {
  readonly stages: Stages;
  private readonly model: Model;
  private readonly parameters: ParameterValues;
  private readonly settings: Settings;
  private readonly budget?: Budget;

  constructor(model: Model, parameters: ParameterValues, settings: Settings) {
    const discretization = discretize(model.problem);
    const vector = parameterVector(model.problem, parameters);
    this.model = model;
    this.parameters = parameters;
    this.settings = settings;
    this.budget = settings.budgeted ? new Budget(discretization) : undefined;
    this.stages = new Stages(
      model,
      { discretization, parameters: vector, outputs: settings.outputs },
      settings,
    );
    this.stages.warnings.push(...rangeWarnings(model.problem, vector));
  }

  asked({ outputs }: Stage): Record<string, number> {
    return Object.fromEntries(
      this.settings.outputs.map((k) => [this.model.problem.outputs[k].name, outputs[k]]),
    );
  }

  /** The stage's estimates, and the stage with the outputs that they are for. */
  estimate(solved: Stage): { stage: Stage; estimates: Estimates } {
    const { problem } = this.model;
    const against = (truth: Stage): { stage: Stage; estimates: Estimates } => ({
      stage: solved,
      estimates: knownErrors(discretize(problem), this.asked(solved), this.asked(truth)),
    });
    if (solved.exact || this.settings.outputs.length === 0) return against(solved);
    const result = orFailure(() => {
      const iterate = solved.iterate();
      const { levels } = solved;
      // The estimate's own pass gives outputs free of the sampled cells' error. Step 0 stays the unchecked answer.
      const stage = levels.some((level) => level > 0)
        ? { ...solved, outputs: iterate.residuals.outputs }
        : solved;
      const approximation = {
        problem,
        parameters: this.parameters,
        values: iterate.values,
        levels,
        outputs: this.asked(stage),
      };
      return { stage, estimates: this.settings.estimator(backedBy(iterate, approximation)) };
    });
    return result instanceof SolveError ? against(this.stages.full('the error estimate', result)) : result;
  }

  /** The next levels, or nothing if the marker raises none. */
  mark({ levels }: Stage, excess: Map<string, number>, estimates: Estimates): readonly number[] | undefined {
    const { chain } = discretize(this.model.problem);
    const split = (): Float64Array => indicatorsOf(levels.length, excess, estimates);
    const marked = this.settings.marker(new LazyMarking(levels, chain, split));
    checkLevels(chain, levels, marked);
    if (marked.every((level, patch) => level === levels[patch])) return undefined;
    return this.budget?.afford(marked) ?? [...marked];
  }

  /** What a user should know about the last answer. */
  closingWarnings(stage: Stage, checked: boolean, gradient?: boolean): string[] {
    const { discretization, parameters, outputs } = this.stages.goal;
    return [
      ...queryWarnings(discretization, parameters, () => stage.iterate().values, checked),
      ...(gradient ? gradientWarnings(discretization, outputs) : []),
    ];
  }

  answer(stage: Stage, estimates: Estimates, seconds: number, estimateSeconds: number): Answer {
    const each = (key: 'error' | 'bar'): Record<string, number> =>
      Object.fromEntries(Object.entries(estimates).map(([name, estimate]) => [name, estimate[key]]));
    return {
      outputs: namedValues(this.model.problem.outputs, stage.outputs),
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
}

function summary(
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
    steps: [...steps],
    warnings: [...warnings],
    ...steps[steps.length - 1],
    seconds: total('seconds'),
    estimateSeconds: total('estimateSeconds'),
  };
}

/** Adds what only the last answer has. */
function finished(
  model: Model,
  parameters: ParameterValues,
  options: PredictOptions,
  stage: Stage,
  last: Prediction,
): Prediction {
  let prediction = last;
  if (options.gradient) {
    const elapsed = stopwatch();
    const gradient = gradientAt(stage.iterate(), stage.levels);
    prediction = { ...prediction, gradient, seconds: last.seconds + elapsed() };
  }
  if (!options.verify) return prediction;
  // A copy of the problem keeps nothing from the query, so that its time is that of a solve from rest.
  const { outputs, values, seconds } = solve({ ...model.problem }, parameters);
  const solutionError = relativeError(model.problem, last.values(), values);
  return { ...prediction, reference: { outputs, solutionError, seconds } };
}

/** The answer after each step of a query. The last one is what `predict` gives. */
export function* predictSteps(
  model: Model,
  parameters: ParameterValues,
  options: PredictOptions = {},
): Generator<Prediction> {
  let elapsed = stopwatch();
  const settings = settingsOf(model, options);
  const checked = options.estimate ?? true;
  const query = new Query(model, parameters, settings);
  const steps: Answer[] = [];
  for (let solved = query.stages.reduced(checked); ; ) {
    const estimating = stopwatch();
    const { stage, estimates } = checked ? query.estimate(solved) : { stage: solved, estimates: {} };
    const excess = excesses(settings, checked ? query.asked(stage) : {}, estimates);
    const met = [...excess.values()].every((size) => size <= 1);
    const levels =
      met || steps.length >= settings.maxSteps ? undefined : query.mark(stage, excess, estimates);
    const estimateSeconds = checked ? estimating() : 0;
    if (!levels) query.stages.warnings.push(...query.closingWarnings(stage, checked, options.gradient));
    steps.push(query.answer(stage, estimates, elapsed(), estimateSeconds));
    const prediction = summary(steps, checked, checked && met, query.stages.warnings);
    yield levels ? prediction : finished(model, parameters, options, stage, prediction);
    if (!levels) return;
    elapsed = stopwatch();
    solved = query.stages.enriched(stage, levels);
  }
}

/** Answers from the reduced model, estimates the outputs' errors, and adapts until they meet the tolerance. */
export function predict(model: Model, parameters: ParameterValues, options: PredictOptions = {}): Prediction {
  let last: Prediction | undefined;
  for (last of predictSteps(model, parameters, options));
  return last as Prediction;
}
