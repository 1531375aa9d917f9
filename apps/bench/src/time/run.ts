import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeCase } from '@cggl/io';
import { laser } from '@cggl/problems';
import { OutputFolder } from '../files.ts';
import { type Cost, timedCggl } from '../measure/command.ts';
import { describeMachine, thisMachine } from '../measure/machine.ts';
import { bytes, count, judged, ratio, seconds, section, small, times } from '../measure/markdown.ts';
import { errorInTolerances, formatPoint, type Outputs, randomPoints } from '../measure/queries.ts';
import { withScratch } from '../measure/runner.ts';
import { median } from '../measure/statistics.ts';
import { endedInFull, timedSweep, toleranceFlags } from '../measure/sweep.ts';
import { progress } from '../progress.ts';
import { describePeer, findPeer, solveWithPeer } from '../speed/peer.ts';

export interface TimeFlags {
  readonly out: string;
  readonly queries: number;
  readonly python?: string;
  readonly dolfinx: boolean;
}

const POINT = { power: 600, speed: 2.2, track: 0.9, slope: 0.05 };
const SAMPLES = 8;
const TOLERANCE = { tol: 1e-2, atol: 1e-2 };
/** How many times faster than DOLFINx the full solve and a query are to be. */
const TARGETS = { full: 4, query: 30 };

type Figure = readonly [what: string, value: string];

/** The peak memory of each command, with the laser's own steps and with ten times as many. */
function memoryFigures(folder: string): Figure[] {
  const { definition } = laser();
  const peaks = [1, 10].map((factor): Cost[] => {
    const time = { ...definition.time, end: 1, steps: factor * Number(definition.time?.steps) };
    writeFileSync(join(folder, 'steps.yaml'), writeCase({ ...definition, time }));
    progress(`memory at ${count(time.steps)} steps`);
    const at = `--mu ${formatPoint(POINT)}`;
    return [`solve steps.yaml ${at}`, `solve steps.yaml ${at} --gradient`].map((line) =>
      timedCggl({ folder }, line),
    );
  });
  return ['solve', 'solve --gradient'].map((line, k) => [
    `peak memory of \`${line}\`, and at ten times the steps`,
    peaks.map((costs) => bytes(costs[k].peakBytes)).join(', '),
  ]);
}

export async function run(flags: TimeFlags): Promise<void> {
  const out = new OutputFolder(flags.out);
  const problem = laser();
  const peer = flags.dolfinx ? findPeer(flags.python) : 'DOLFINx was left out';
  const figures = await withScratch(async (folder): Promise<Figure[]> => {
    const shell = { folder };
    progress('one solve');
    const theirs =
      typeof peer === 'string'
        ? undefined
        : solveWithPeer(peer, problem, { parameters: POINT, repeats: 1, keptRepeats: 0 }, folder);
    const rival = theirs?.seconds[0] ?? Number.NaN;
    const cold = timedCggl<{ outputs: Outputs; unknowns: number }>(
      shell,
      `solve laser --mu ${formatPoint(POINT)}`,
    );
    progress('training and sweeping');
    const training = timedCggl(shell, `train laser --samples ${SAMPLES} --jobs 1 -o laser.cggl`);
    const points = randomPoints(problem.parameters, flags.queries, 0);
    const truth = timedSweep(shell, problem, 'laser', points);
    const sweep = timedSweep(shell, problem, `laser.cggl ${toleranceFlags(TOLERANCE)}`, points);
    const [full, query] = [truth, sweep].map(({ rows }) => median(rows.map((row) => row.seconds)));
    const errors = sweep.rows.map(({ outputs }, k) =>
      errorInTolerances(TOLERANCE, outputs, truth.rows[k].outputs),
    );
    const faster = (own: number, target: number): string =>
      `${seconds(own)}, ${judged(times(rival / own), rival / own >= target)}`;
    return [
      [
        'DOLFINx, one solve',
        theirs ? `${seconds(rival)}, ${count(theirs.factorizations)} factorisations` : '–',
      ],
      [
        'its outputs against ours',
        small(theirs ? errorInTolerances({ tol: 1 }, theirs.outputs, cold.json.outputs) : Number.NaN),
      ],
      ['`solve`, the whole process', faster(cold.seconds, TARGETS.full)],
      ['a full solve in a sweep, median', faster(full, TARGETS.full)],
      [`training on ${SAMPLES} samples`, seconds(training.seconds)],
      ['a checked query, median', faster(query, TARGETS.query)],
      ["the case's sweep over the model's", times(truth.seconds / sweep.seconds)],
      ['worst error, in tolerances', judged(ratio(Math.max(...errors)), Math.max(...errors) <= 1)],
      [
        'ended in the full solve',
        count(sweep.rows.filter((row) => endedInFull(row, cold.json.unknowns)).length),
      ],
      ...memoryFigures(folder),
    ];
  });
  const method =
    `${describeMachine(thisMachine())} ${describePeer(peer)} It takes Newton's method and UMFPACK at every step. ` +
    `${count(flags.queries)} random queries with \`${toleranceFlags(TOLERANCE)}\` and one worker; factors are against DOLFINx.`;
  const table = section('The laser', method, figures, [
    ['what', ([what]) => what],
    ['measured', ([, value]) => value],
  ]);
  console.log(table);
  out.write('time.md', table);
}
