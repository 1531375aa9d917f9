// One query of a study, as plain data that a worker can send back.
import { type CheckedBy, type Model, type Prediction, type PredictOptions, predict } from '@cggl/adapt';
import { InputError, SolveError } from '@cggl/core';
import { outputGradient } from '@cggl/dwr';
import { type History, type ParameterValues, type Problem, solve } from '@cggl/fem';

/** What a study asks: a model, or a problem to solve in full each time. */
export type Subject = Model | Problem;

/** The options of a query, as plain data. */
export interface Question extends Omit<PredictOptions, 'marker' | 'onTime'> {
  /** Also gives the outputs at each time step. */
  readonly history?: boolean;
}

/** Lists are in the order of the problem's outputs. */
export interface Answered {
  readonly outputs: readonly number[];
  /** 0 for an output that was not checked. */
  readonly bars: readonly number[];
  /** Whether it was checked, and found to miss its tolerance. */
  readonly short: boolean;
  readonly checkedBy?: CheckedBy;
  readonly gradient?: Prediction['gradient'];
  readonly history?: History;
  readonly warnings: readonly string[];
  readonly error?: undefined;
}

export type Reply = Answered | { readonly error: string };

export const problemOf = (subject: Subject): Problem => ('problem' in subject ? subject.problem : subject);

/** Two full solves agree only to about this, relatively. */
const SOLVER_NOISE = 1e-9;

function solved(problem: Problem, parameters: ParameterValues, question: Question): Answered {
  const { outputs, values, history, warnings } = solve(problem, parameters);
  const warn = (text: string): void => void warnings.push(text);
  return {
    outputs: problem.outputs.map(({ name }) => outputs[name]),
    bars: problem.outputs.map(() => 0),
    short: false,
    checkedBy: 'solve',
    gradient: question.gradient ? outputGradient(problem, parameters, values, { warn }) : undefined,
    history: question.history ? history : undefined,
    warnings,
  };
}

function predicted(model: Model, parameters: ParameterValues, question: Question): Answered {
  const prediction = predict(model, parameters, question);
  const { outputs, errorBars, reference, checkedBy, gradient, warnings } = prediction;
  const { tol = 1e-2, atol = 0 } = question;
  let short = prediction.checked && !prediction.converged;
  const bars = model.problem.outputs.map(({ name }) => {
    const bar = errorBars[name] ?? 0;
    if (!reference || question.outputs?.includes(name) === false) return bar;
    const error = Math.abs(outputs[name] - reference.outputs[name]);
    short ||= error > Math.max(Math.max(tol, SOLVER_NOISE) * Math.abs(outputs[name]), atol);
    return Math.max(bar, error);
  });
  return {
    outputs: model.problem.outputs.map(({ name }) => outputs[name]),
    bars,
    short,
    checkedBy,
    gradient,
    history: question.history ? prediction.history : undefined,
    warnings,
  };
}

/** The answer at one point, or why there is none. */
export function replyTo(subject: Subject, parameters: ParameterValues, question: Question): Reply {
  try {
    const reply =
      'problem' in subject ? predicted(subject, parameters, question) : solved(subject, parameters, question);
    const unsound = problemOf(subject).outputs.find(
      ({ name }, k) => !Number.isFinite(reply.outputs[k]) && question.outputs?.includes(name) !== false,
    );
    return unsound ? { error: `the output ${unsound.name} is not a finite number` } : reply;
  } catch (error) {
    if (error instanceof SolveError || error instanceof InputError) return { error: error.message };
    throw error;
  }
}
