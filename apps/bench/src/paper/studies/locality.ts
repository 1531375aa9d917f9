import { type Model, type PredictOptions, predict } from '@cggl/adapt';
import { type ParameterValues, solve } from '@cggl/fem';
import { median } from '../../measure/statistics.ts';
import { progress } from '../../progress.ts';
import { PLOTTED, type Plotted } from '../plotted.ts';
import { asPaper, finePoissonCase, source, trainAsPaper, trainByDefault } from '../setup.ts';
import { type Models, type Trace, traceOf, traceVariants, type Variants } from '../trace.ts';
import { THREE_POINTS } from './training.ts';

type PaperRun = Plotted['locality'][number];

export interface LocalityRun extends Variants<Trace> {
  readonly paper: PaperRun;
}

/** The time up to and including each step, in full solves. */
export interface Cost {
  readonly total: readonly number[];
  readonly withoutEstimates: readonly number[];
}

export interface LocalityCost {
  readonly fullSeconds: number;
  readonly ours: Cost;
  /** The default strategy at each of `TOLERANCES`. */
  readonly auto: readonly (Cost & { readonly tol: number; readonly trace: Trace })[];
}

/** The first is the default. */
const TOLERANCES = [1e-2, 1e-4, 1e-6];
const ROUNDS = 3;
const WARM_UP = source([1, 1, 6, 6]);

export async function localityModels(): Promise<Models> {
  const problem = finePoissonCase();
  return {
    paper: await trainAsPaper(problem, THREE_POINTS),
    auto: await trainByDefault(problem, THREE_POINTS),
  };
}

export function localityRun(models: Models, paper: PaperRun): LocalityRun {
  progress(`  errors at σ = ${paper.mu[1]}`);
  const parameters = source(paper.mu);
  const truth = solve(models.paper.problem, parameters);
  return { paper, ...traceVariants(models, parameters, paper.outputError.length - 1, truth) };
}

const rounds = <T>(work: () => T): T[] => Array.from({ length: ROUNDS }, work);

/** Each round's model has answered step 0 at another point and nothing else, so no round replays an earlier one. */
function costOf(
  model: Model,
  parameters: ParameterValues,
  options: PredictOptions,
  fullSeconds: number,
): Cost {
  const timings = rounds(() => {
    const fresh = { ...model, problem: { ...model.problem } };
    predict(fresh, WARM_UP, { ...options, maxSteps: 0 });
    return predict(fresh, parameters, options).steps.map(({ seconds, estimateSeconds }) => ({
      total: seconds,
      withoutEstimates: seconds - estimateSeconds,
    }));
  });
  const cumulative = (part: keyof Cost): number[] => {
    let sum = 0;
    return timings[0].map((_, step) => {
      sum += median(timings.map((timing) => timing[step][part]));
      return sum / fullSeconds;
    });
  };
  return { total: cumulative('total'), withoutEstimates: cumulative('withoutEstimates') };
}

export function localityCosts({ paper, auto }: Models, wanted = PLOTTED.locality): LocalityCost[] {
  return wanted.map(({ mu, cost }) => {
    progress(`  timing at σ = ${mu[1]}`);
    const parameters = source(mu);
    // A copy of a problem keeps nothing from earlier solves.
    const solutions = rounds(() => solve({ ...paper.problem }, parameters));
    const fullSeconds = median(solutions.map(({ seconds }) => seconds));
    return {
      fullSeconds,
      ours: costOf(paper, parameters, asPaper(cost.length - 1), fullSeconds),
      auto: TOLERANCES.map((tol) => ({
        tol,
        trace: traceOf(auto.problem, predict(auto, parameters, { tol }), solutions[0]),
        ...costOf(auto, parameters, { tol }, fullSeconds),
      })),
    };
  });
}
