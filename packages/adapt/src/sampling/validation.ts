import type { Problem } from '@cggl/fem';
import { discretize, gradientWarnings, missedLoadWarnings } from '@cggl/fem/internal';
import type { SampledCheck } from '@cggl/sampled';
import {
  type Checked,
  coveringTrials,
  type ModelPair,
  type Pair,
  SamplingObstacle,
  validationOf,
} from '@cggl/sampled/internal';
import { allowedError } from '../judge.ts';
import type { FullSolution, Solutions } from './solutions.ts';
import { samplesOf, type Tolerances, type Trials, trialAt } from './trials.ts';

/** Full solves at random points, at those that meet most of what these do not, and at those with the widest bars. */
const [RANDOM, COVERING, HARDEST] = [40, 10, 6];
export const VALIDATION_SOLVES = RANDOM + COVERING + HARDEST;

export interface Validated {
  readonly check: SampledCheck;
  /** The points that it was validated at, the one with the largest error first. */
  readonly worst: readonly Float64Array[];
  /** The largest share of queries that it answers for any one output. */
  readonly bestShare: number;
}

/** Compares a pair with full solves at points that had no part in making it. */
export async function validate(
  problem: Problem,
  { data, pair, trials }: { data: ModelPair; pair: Pair; trials: Trials },
  solutions: Solutions,
  tolerances: Tolerances,
  seed: number,
): Promise<Validated> {
  const discretization = discretize(problem);
  const compared = (list: readonly FullSolution[]): Checked[] =>
    list.flatMap(({ parameters, outputs, warnings }) => {
      const trial = trialAt(pair, parameters);
      // A query finds for itself whether its steps miss a load.
      const own = trial?.fine.log ? missedLoadWarnings(trial.fine.log) : [];
      return trial ? [{ ...trial, outputs, warnings: warnings.filter((text) => !own.includes(text)) }] : [];
    });
  const trained = compared(solutions.snapshots);
  const taken = solutions.snapshots.map(({ parameters }) => parameters);
  const random = samplesOf(problem, RANDOM, seed);
  const known = [...trained, ...random.flatMap((point) => trialAt(pair, point) ?? [])].map(
    ({ sighting }) => sighting,
  );
  const covering = coveringTrials(data.watches, known, trials.solved, COVERING).map(
    ({ parameters }) => parameters,
  );
  const hard = [...covering, ...trials.worst(HARDEST, [...taken, ...covering])];
  const found = await solutions.at([...random, ...hard], 'validation');
  solutions.requireSmooth();
  // Without parameters there is one point, and all that matters is its error.
  const fresh = compared(
    found.filter((own) => problem.parameters.length === 0 || !solutions.snapshots.includes(own)),
  );
  if (fresh.length === 0)
    throw new SamplingObstacle('the reduced equations have no solution at the validation points');
  const { excesses, ...measured } = validationOf(data.watches, fresh, trained, (size) =>
    allowedError(tolerances, size),
  );
  const outputs = [...problem.outputs.keys()];
  const validation = {
    ...measured,
    ...tolerances,
    random: fresh.filter(({ parameters }) => random.includes(parameters)).length,
    differentiable: gradientWarnings(discretization, outputs).length === 0,
    share: 0,
  };
  const order = [...fresh.keys()].sort((a, b) => excesses[b] - excesses[a]);
  return {
    check: { ...data, validation: { ...validation, share: trials.shareAnswered(validation, outputs) } },
    worst: order.map((k) => fresh[k].parameters),
    bestShare: Math.max(...outputs.map((output) => trials.shareAnswered(validation, [output]))),
  };
}
