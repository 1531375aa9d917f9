import { type Model, predict } from '@cggl/adapt';
import { InputError, SolveError } from '@cggl/core';
import { outputGradient } from '@cggl/dwr';
import { type History, type ParameterValues, StepError, solve } from '@cggl/fem';
import { readModel } from '@cggl/io';
import { replyTo } from '@cggl/studies/internal';
import { shareAddresses } from '../addresses.ts';
import { withModelSolver } from '../options/solver.ts';
import { reducedUnknowns } from '../results/sizes.ts';
import { refutation } from '../results/verdict.ts';
import { timedSnapshot } from '../resume/snapshots.ts';
import { numbersOf } from '../serve/numbers.ts';
import { auditRow } from '../sweep/audit.ts';
import { historyText } from '../sweep/histories.ts';
import { Layout, type Result } from '../sweep/layout.ts';
import type { Job, Outcome, Task } from './job.ts';

export interface Batch {
  readonly job: Job;
  readonly tasks: readonly Task[];
  /** Sends back the nodal values of answers that had to adapt. */
  readonly withValues: boolean;
  /** Gives numbers in place of a table's cells, and keeps the models of other jobs. */
  readonly serving?: boolean;
  /** This worker's share of what `ulimit -v` allows, in bytes. */
  readonly addresses: number;
}

/** A batch is cut short after this long, so that a slow row never waits for the rows behind it. */
const LONGEST_SECONDS = 0.1;

/** Solvers keep their orderings and factors with the model, so it lives as long as its jobs come. */
const models = new Map<string, Model>();

const messageOf = (error: unknown): string => (error instanceof Error && error.message) || String(error);

function modelOf({ job, serving }: Batch): Model {
  let model = models.get(job.id);
  if (model) return model;
  if (!serving) models.clear();
  model = withModelSolver(readModel(job.bytes), job);
  models.set(job.id, model);
  return model;
}

function solveInFull({ problem }: Model, parameters: ParameterValues, { options }: Job): Result {
  const began = performance.now();
  const { outputs, values, unknowns, warnings, history } = solve(problem, parameters);
  const gradient = options.gradient
    ? outputGradient(problem, parameters, values, { warn: (text) => warnings.push(text) })
    : undefined;
  const zeros = Object.fromEntries(Object.keys(outputs).map((name) => [name, 0]));
  const seconds = (performance.now() - began) / 1000;
  return {
    outputs,
    estimates: zeros,
    errorBars: zeros,
    converged: true,
    checkedBy: 'solve',
    unknowns,
    seconds,
    gradient,
    warnings,
    history,
  };
}

function outcomeOf(model: Model, layout: Layout, { job, withValues }: Batch, task: Task): Outcome {
  const { index, parameters = {} } = task;
  const linesOf = (history?: History): Pick<Outcome, 'history'> =>
    job.history && history ? { history: historyText(model.problem, index, history) } : {};
  try {
    if (job.kind === 'snapshot') return { index, ...timedSnapshot(model.problem, parameters) };
    if (job.kind === 'audit') return { index, error: auditRow(model, parameters, job.options) };
    if (job.study)
      return { index, reply: replyTo(job.kind === 'solve' ? model.problem : model, parameters, job.options) };
    const prediction = job.kind === 'predict' ? predict(model, parameters, job.options) : undefined;
    const result = prediction ?? solveInFull(model, parameters, job);
    const adapted = withValues && result.unknowns > reducedUnknowns(model);
    const refuted = prediction && refutation(prediction, job.options);
    const warnings = refuted ? [...result.warnings, refuted] : result.warnings;
    return {
      index,
      text: layout.resultText(result),
      ...(job.history && linesOf(result.history)),
      ...(prediction?.checked && { bars: layout.barsOf(result) }),
      ...(warnings.length > 0 && { warnings }),
      ...(adapted && { values: prediction?.values() }),
    };
  } catch (error) {
    return { index, error: messageOf(error), ...(error instanceof StepError && linesOf(error.history)) };
  }
}

function served(model: Model, job: Job, { index, parameters = {} }: Task): Outcome {
  try {
    const prediction = job.kind === 'predict' ? predict(model, parameters, job.options) : undefined;
    const result = prediction ?? solveInFull(model, parameters, job);
    return {
      index,
      numbers: numbersOf(model.problem, job.options, result, prediction),
      warnings: result.warnings,
    };
  } catch (error) {
    // After any other failure, such as a lack of memory, what the solvers keep cannot be trusted.
    if (!(error instanceof InputError || error instanceof SolveError)) models.clear();
    return { index, error: messageOf(error), refused: error instanceof InputError };
  }
}

/** The entry of every worker thread. It gives the outcomes of the first tasks, at least one. */
export default function work(batch: Batch): { outcomes: Outcome[]; seconds: number } {
  const { job, tasks, addresses } = batch;
  shareAddresses(addresses);
  const model = modelOf(batch);
  if (batch.serving) return { outcomes: tasks.map((task) => served(model, job, task)), seconds: 0 };
  const layout = new Layout(model.problem, job);
  const began = performance.now();
  const outcomes: Outcome[] = [];
  let seconds = 0;
  for (const task of tasks) {
    outcomes.push(task.known ?? outcomeOf(model, layout, batch, task));
    seconds = (performance.now() - began) / 1000;
    if (seconds > LONGEST_SECONDS) break;
  }
  return { outcomes, seconds };
}
