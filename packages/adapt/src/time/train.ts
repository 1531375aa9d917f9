import { SolveError } from '@cggl/core';
import type { ParameterValues, Problem } from '@cggl/fem';
import {
  Chord,
  clockOf,
  discretize,
  orFailure,
  parameterVector,
  runInFull,
  sampleParameters,
  traitsOf,
} from '@cggl/fem/internal';
import { buildProof } from '@cggl/proof';
import type { Basis } from '@cggl/rom';
import { reduceTrajectories } from '@cggl/rom/internal';
import { WORTH_TRYING } from '../costs.ts';
import type { Model, TrainOptions } from '../model.ts';
import { withQuadrature } from '../quadrature.ts';
import type { TimeRehearsal, TimeTrial } from './rehearsal.ts';
import { attempt, meshWays, SAFETY, type Way } from './ways.ts';

/** For each field. More would cost a step on the modes as much as one on a small mesh. */
const DEFAULT_MODES = 24;
/** Modes whose singular values have not fallen to this share by the last one fit no other trajectory. */
const SLOW_DECAY = 1e-2;
/** Each costs a full solve, and about as much again for the ways. */
const POINTS = 3;
/** Another sequence than the snapshots'. */
const SEED = 104_729;

function fitsModes({ singularValues, fields }: Basis, most: number): boolean {
  return [...new Set(fields)].some((field) => {
    const own = singularValues.filter((size, mode) => fields[mode] === field && size > 0);
    return own.length < Math.max(most, DEFAULT_MODES) || own[own.length - 1] < SLOW_DECAY * own[0];
  });
}

interface Truth {
  readonly own: Float64Array;
  readonly outputs: Float64Array;
  readonly spent: number;
}

function trialOf(model: Model, way: Way, truths: readonly Truth[]): TimeTrial | undefined {
  const checks: { error: number; doubt: number; missed: number }[] = [];
  let cost = 0;
  for (const { own, outputs, spent } of truths) {
    const tried = orFailure(() => attempt(model, own, way, { checked: true, eqp: true }));
    if (tried instanceof SolveError || !tried.check) return undefined;
    const { errors, doubts } = tried.check;
    for (const [k, truth] of outputs.entries()) {
      const error = Math.abs(errors[k]);
      checks.push({ error, doubt: doubts[k], missed: Math.abs(tried.run.outputs[k] - truth) - error });
    }
    cost += tried.spent / spent / truths.length;
    if (cost >= WORTH_TRYING || tried.spent > spent) return undefined;
  }
  const safety = Math.max(
    SAFETY,
    ...checks.map(({ doubt, missed }) => (missed > 0 ? (2 * missed) / doubt : 0)),
  );
  const bars = Float64Array.from(checks, ({ error, doubt }) => error + safety * doubt);
  return bars.every(Number.isFinite) ? { ...way, cost, safety, bars } : undefined;
}

function rehearse(model: Model, fits: boolean, { warn, onProgress }: TrainOptions): TimeRehearsal {
  const { problem } = model;
  const discretization = discretize(problem);
  // A check of linear steps is their full solve, and a series of nonlinear problems may jump to another branch.
  const cannotWin =
    new Chord(discretization.reference).exact ||
    (clockOf(problem).depth === 0 && !traitsOf(discretization).linear);
  const count = cannotWin || problem.parameters.length === 0 ? 1 : POINTS;
  const ways: Way[] = cannotWin
    ? []
    : [...(fits ? [{ route: 'modes', setting: 0 } as const] : []), ...meshWays(discretization)];
  const total = count + ways.length;
  const truths = [...sampleParameters(problem, count, SEED)].flatMap((point, k): Truth[] => {
    onProgress?.('rehearsal', k, total);
    const own = parameterVector(problem, point);
    const full = orFailure(() => runInFull(discretization, own));
    if (full instanceof SolveError) return [];
    for (const warning of k === 0 ? full.warnings : []) warn?.(warning);
    return [{ own, outputs: full.run.outputs, spent: full.spent }];
  });
  const trials: TimeTrial[] = [];
  const lost = new Set<Way['route']>();
  for (const [k, way] of truths.length > 0 ? ways.entries() : []) {
    onProgress?.('rehearsal', count + k, total);
    const trial = lost.has(way.route) ? undefined : trialOf(model, way, truths);
    if (trial) trials.push(trial);
    else lost.add(way.route);
  }
  return {
    fitsModes: fits,
    points: truths.length,
    outputs: Float64Array.from(truths.flatMap(({ outputs }) => [...outputs])),
    trials,
  };
}

/** The model of the trajectories at `points`, whose snapshots lie one after another. */
export async function modelInTime<P extends Problem>(
  problem: P,
  points: readonly ParameterValues[],
  snapshots: Float64Array,
  options: TrainOptions,
): Promise<Model<P>> {
  const { modes = problem.training?.modes ?? DEFAULT_MODES } = options;
  options.onProgress?.('modes', 0, 1);
  const { model: reduced, ofStates } = reduceTrajectories(problem, points, snapshots, { ...options, modes });
  const fits = fitsModes(reduced.basis, modes);
  const { quadrature } = fits ? await withQuadrature(ofStates, options) : ofStates;
  const model = { ...reduced, ...(quadrature && { quadrature }), calibration: 1 };
  const obstacle = options.proof === false ? {} : buildProof(problem);
  return { ...model, ...obstacle, timeRehearsal: rehearse(model, fits, options) };
}
