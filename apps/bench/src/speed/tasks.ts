// Each of these is one measurement, meant to have a process to itself.
import { readFileSync, writeFileSync } from 'node:fs';
import { type Model, type PredictOptions, predict, type TrainOptions, train } from '@cggl/adapt';
import { type ParameterValues, solve } from '@cggl/fem';
import { discretize, traitsOf } from '@cggl/fem/internal';
import { readModel, writeModel } from '@cggl/io';
import { type CaseDefinition, defineProblem } from '@cggl/problems';
import { peakBytes } from '../measure/machine.ts';
import { type Outputs, type Query, queryOf } from '../measure/queries.ts';

export interface Solve {
  readonly outputs: Outputs;
  readonly seconds: number;
}

export interface FullSolve {
  readonly outputs: Outputs;
  readonly unknowns: number;
  readonly coldSeconds: number;
  readonly warmSeconds: number;
  /** After the first solve. */
  readonly peakBytes: number;
}

export interface Checks {
  readonly coldSeconds: number;
  /** By the index of the point. */
  readonly fromRest: Record<number, Solve>;
  readonly kept: Record<number, Solve>;
  readonly keepsFactor: boolean;
}

export interface Training {
  readonly unknowns: number;
  readonly modes: number;
  readonly seconds: number;
  readonly snapshotSeconds: number;
  readonly quadratureSeconds: number;
  readonly fileBytes: number;
  readonly peakBytes: number;
}

export interface Queries {
  readonly loadSeconds: number;
  readonly queries: readonly (Query & Solve)[];
  /** The mean of further passes over the points, if `warmFor` asked for them. */
  readonly warmSeconds: number;
  readonly peakBytes: number;
}

const now = (): number => performance.now() / 1000;

function timed<T>(work: () => T): [result: T, seconds: number] {
  const began = now();
  return [work(), now() - began];
}

/** The first solve of a process, and a second one on a copy of the problem, which keeps nothing. */
export function solveTwice(job: { definition: CaseDefinition; parameters: ParameterValues }): FullSolve {
  const problem = defineProblem(job.definition);
  const { outputs, unknowns, seconds } = solve(problem, job.parameters);
  const peak = peakBytes();
  const warmSeconds = solve({ ...problem }, job.parameters).seconds;
  return { outputs, unknowns, coldSeconds: seconds, warmSeconds, peakBytes: peak };
}

/**
 * Full solves at the queries' points: a cold one at the first, those from rest at the indices `fromRest`,
 * and then for `keptFor` seconds those that keep the ordering, and the factor if it still holds.
 */
export function solveAt(job: {
  definition: CaseDefinition;
  points: readonly ParameterValues[];
  fromRest: readonly number[];
  keptFor: number;
}): Checks {
  const problem = defineProblem(job.definition);
  const at = (index: number, own = problem): Solve => {
    const { outputs, seconds } = solve(own, job.points[index]);
    return { outputs, seconds };
  };
  const coldSeconds = at(0).seconds;
  const fromRest = Object.fromEntries(job.fromRest.map((index) => [index, at(index, { ...problem })]));
  const kept: Record<number, Solve> = {};
  // Backwards, so that these give true outputs where no solve from rest has.
  const end = now() + job.keptFor;
  for (let index = job.points.length - 1; index >= 0; index--) {
    kept[index] = at(index);
    if (now() > end) break;
  }
  const { linear, shapesJacobian } = traitsOf(discretize(problem));
  return { coldSeconds, fromRest, kept, keepsFactor: linear && !shapesJacobian.includes(true) };
}

/** Trains a model and writes its file. */
export async function trainTo(job: {
  definition: CaseDefinition;
  options: Pick<TrainOptions, 'samples' | 'seed' | 'modes' | 'quadrature'>;
  file: string;
}): Promise<Training> {
  const problem = defineProblem(job.definition);
  const began = now();
  const modeTimes: number[] = [];
  const model = await train(problem, {
    ...job.options,
    onProgress: (stage) => stage === 'modes' && modeTimes.push(now()),
  });
  const trained = now();
  const bytes = writeModel(model);
  writeFileSync(job.file, bytes);
  return {
    seconds: now() - began,
    snapshotSeconds: modeTimes[0] - began,
    quadratureSeconds: trained - modeTimes[modeTimes.length - 1],
    unknowns: model.basis.modes.shape[1],
    modes: model.basis.fields.length,
    fileBytes: bytes.length,
    peakBytes: peakBytes(),
  };
}

/** The mean time of a query over whole passes that last `duration` seconds or more. */
function meanOver(
  duration: number,
  points: readonly ParameterValues[],
  ask: (at: ParameterValues) => void,
): number {
  const began = now();
  let passes = 0;
  for (; passes === 0 || now() - began < duration; passes++) for (const point of points) ask(point);
  return (now() - began) / (passes * points.length);
}

/** Reads a model file and answers at each point, or at as many as `stopAfter` seconds allow. */
export function answer(job: {
  file: string;
  points: readonly ParameterValues[];
  options: Pick<PredictOptions, 'tol' | 'atol' | 'estimate'>;
  stopAfter?: number;
  warmFor?: number;
}): Queries {
  const { file, points, options, stopAfter = Infinity, warmFor } = job;
  const end = now() + stopAfter;
  const [model, loadSeconds] = timed((): Model => readModel(readFileSync(file), { file }));
  const queries: (Query & Solve)[] = [];
  for (const point of points) {
    const [prediction, seconds] = timed(() => predict(model, point, options));
    queries.push({ ...queryOf(model, prediction), seconds });
    if (now() > end) break;
  }
  const peak = peakBytes();
  let warmSeconds = Number.NaN;
  // The first round only lets the compiler settle.
  for (let round = 0; warmFor !== undefined && round < 2; round++)
    warmSeconds = meanOver(warmFor, points, (point) => predict(model, point, options));
  return { loadSeconds, queries, warmSeconds, peakBytes: peak };
}
