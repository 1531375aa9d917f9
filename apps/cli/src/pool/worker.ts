import { type Model, predict, takeSnapshot } from '@cggl/adapt';
import { outputGradient } from '@cggl/dwr';
import { type ParameterValues, solve } from '@cggl/fem';
import { readModel } from '@cggl/io';
import { shareAddresses } from '../addresses.ts';
import { reducedUnknowns } from '../results/sizes.ts';
import { Layout, type Result } from '../sweep/layout.ts';
import type { Job, Outcome, Task } from './job.ts';

export interface Batch {
  readonly job: Job;
  readonly tasks: readonly Task[];
  /** Sends back the nodal values of answers that had to adapt. */
  readonly withValues: boolean;
  /** This worker's share of what `ulimit -v` allows, in bytes. */
  readonly addresses: number;
}

/** A batch is cut short after this long, so that a slow row never waits for the rows behind it. */
const LONGEST_SECONDS = 0.1;

let loaded: { id: string; model: Model } | undefined;

function solveInFull({ problem }: Model, parameters: ParameterValues, { options }: Job): Result {
  const began = performance.now();
  const { outputs, values, unknowns, warnings } = solve(problem, parameters);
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
    unknowns,
    seconds,
    gradient,
    warnings,
  };
}

function outcomeOf(model: Model, layout: Layout, { job, withValues }: Batch, task: Task): Outcome {
  const { index, parameters = {} } = task;
  try {
    if (job.kind === 'snapshot') return { index, ...takeSnapshot(model.problem, parameters) };
    const prediction = job.kind === 'predict' ? predict(model, parameters, job.options) : undefined;
    const result = prediction ?? solveInFull(model, parameters, job);
    const adapted = withValues && result.unknowns > reducedUnknowns(model);
    return {
      index,
      text: layout.resultText(result),
      ...(prediction?.checked && { bars: layout.barsOf(result) }),
      ...(result.warnings.length > 0 && { warnings: result.warnings }),
      ...(adapted && { values: prediction?.values() }),
    };
  } catch (error) {
    return { index, error: (error instanceof Error && error.message) || String(error) };
  }
}

/** The entry of every worker thread. It gives the outcomes of the first tasks, at least one. */
export default function work(batch: Batch): { outcomes: Outcome[]; seconds: number } {
  const { job, tasks, addresses } = batch;
  shareAddresses(addresses);
  // Solvers keep their orderings and factors with the model, so it lives as long as its jobs come.
  if (loaded?.id !== job.id) loaded = { id: job.id, model: readModel(job.bytes) };
  const layout = new Layout(loaded.model.problem, job);
  const began = performance.now();
  const outcomes: Outcome[] = [];
  let seconds = 0;
  for (const task of tasks) {
    outcomes.push(task.known ?? outcomeOf(loaded.model, layout, batch, task));
    seconds = (performance.now() - began) / 1000;
    if (seconds > LONGEST_SECONDS) break;
  }
  return { outcomes, seconds };
}
