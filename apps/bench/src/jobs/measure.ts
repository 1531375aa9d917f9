import { join } from 'node:path';
import { problemIn } from '../measure/case-file.ts';
import { timedCggl } from '../measure/command.ts';
import { type Column, percent, ratio } from '../measure/markdown.ts';
import { errorInTolerances, formatPoint, randomPoints, type Tolerance } from '../measure/queries.ts';
import { largest, mean, median, shareOf } from '../measure/statistics.ts';
import { timedSweep, toleranceFlags } from '../measure/sweep.ts';
import { progress } from '../progress.ts';

const CHECKS = ['proof', 'sample', 'mesh', 'solve'] as const;

export interface Plan {
  readonly name: string;
  readonly tolerance: Tolerance;
  readonly rows: number;
  /** The first so many rows are also solved in full. */
  readonly solved: number;
  readonly seed: number;
}

/** Times are in seconds, with one worker. */
export interface Measured extends Plan {
  readonly unknowns: number;
  readonly training: number;
  /** A row of the case's own sweep, once that is set up. */
  readonly solve: number;
  /** The whole process of the model's sweep, over its rows. */
  readonly row: number;
  /** The median query by itself, and one in a process of its own. */
  readonly query: number;
  readonly predict: number;
  readonly shares: Readonly<Record<(typeof CHECKS)[number], number>>;
  /** Of the rows that were solved in full: the largest error in tolerances, and how many were over 1. */
  readonly worst: number;
  readonly over: number;
  /** Of their outputs: how many bars were under the error, and the median of a bar over its error. */
  readonly uncovered: number;
  readonly slack: number;
}

/** The full solve's own rounding, as a share of an output. */
const ROUNDING = 1e-9;

/** Trains the folder's `case.yaml` to its tolerance, and sweeps the model and the case as a user would. */
export function measure(folder: string, plan: Plan): Measured {
  const { name, tolerance, rows, solved, seed } = plan;
  const shell = { folder };
  const problem = problemIn(join(folder, 'case.yaml'));
  const flags = toleranceFlags(tolerance);
  const points = randomPoints(problem.parameters, rows, seed);
  progress(`${name}: training`);
  const training = timedCggl<{ unknowns: number }>(shell, `train case.yaml ${flags} --jobs 1 -o model.cggl`);
  progress(`${name}: sweeping`);
  const sweep = timedSweep(shell, problem, `model.cggl ${flags}`, points);
  const predict = timedCggl(shell, `predict model.cggl ${flags} --mu ${formatPoint(points[0])}`);
  const truths = timedSweep(shell, problem, 'case.yaml', points.slice(0, solved)).rows;
  const errors = truths.map(({ outputs }, k) =>
    sweep.rows[k].converged ? errorInTolerances(tolerance, sweep.rows[k].outputs, outputs) : Infinity,
  );
  const bars = truths.flatMap(({ outputs }, k) =>
    Object.entries(outputs).map(([output, truth]) => ({
      bar: sweep.rows[k].errorBars[output],
      error: Math.abs(sweep.rows[k].outputs[output] - truth),
      rounding: ROUNDING * Math.abs(truth),
    })),
  );
  const shares = CHECKS.map((check) => [check, shareOf(sweep.rows, ({ checkedBy }) => checkedBy === check)]);
  return {
    ...plan,
    unknowns: training.json.unknowns,
    training: training.seconds,
    solve: mean(truths.slice(1).map(({ seconds }) => seconds)),
    row: sweep.seconds / rows,
    query: median(sweep.rows.map(({ seconds }) => seconds)),
    predict: predict.seconds,
    shares: Object.fromEntries(shares),
    worst: largest(errors),
    over: errors.filter((error) => !(error <= 1)).length,
    uncovered: bars.filter(({ bar, error, rounding }) => !(error <= bar + rounding)).length,
    slack: median(bars.flatMap(({ bar, error, rounding }) => (error > rounding ? [bar / error] : []))),
  };
}

/** Which check answered, and how right it was. */
export const TRUST_COLUMNS: readonly Column<Measured>[] = [
  ...CHECKS.map((check): Column<Measured> => [check, ({ shares }) => percent(shares[check])]),
  ['worst error, in tolerances', ({ worst }) => ratio(worst)],
  ['over tolerance', ({ over }) => String(over)],
  ['bars too small', ({ uncovered }) => String(uncovered)],
  ['median bar over error', ({ slack }) => ratio(slack)],
];
