import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { OutputFolder, repositoryPath } from '../files.ts';
import { problemIn } from '../measure/case-file.ts';
import { cggl } from '../measure/command.ts';
import { describeMachine, thisMachine } from '../measure/machine.ts';
import { count, judged, ratio, seconds, section, times } from '../measure/markdown.ts';
import { errorInTolerances, randomPoints } from '../measure/queries.ts';
import { withScratch } from '../measure/runner.ts';
import { largest, median } from '../measure/statistics.ts';
import { type Sweep, timedSweep } from '../measure/sweep.ts';
import { progress } from '../progress.ts';

export interface ShapeFlags {
  readonly out: string;
  readonly queries: number;
  readonly refine: number;
  readonly seed: number;
}

const SAMPLES = 10;
const TOL = 1e-3;
/** How many times faster than a row of the case's own sweep a checked query should be. */
const TARGET = 10;

interface Way {
  readonly name: string;
  /** The median of a row, and the whole process. */
  readonly seconds: number;
  readonly wholeSeconds: number;
  readonly speedUp: number;
  /** In tolerances. */
  readonly worstError: number;
  readonly over: number;
}

function wayOf(name: string, sweep: Sweep, truth: Sweep): Way {
  const [own, full] = [sweep, truth].map(({ rows }) => median(rows.map((row) => row.seconds)));
  const errors = sweep.rows.map((row, k) =>
    errorInTolerances({ tol: TOL }, row.outputs, truth.rows[k].outputs),
  );
  return {
    name,
    seconds: own,
    wholeSeconds: sweep.seconds,
    speedUp: full / own,
    worstError: largest(errors),
    over: errors.filter((error) => error > 1).length,
  };
}

function measure(folder: string, { queries, refine, seed }: ShapeFlags): { unknowns: number; ways: Way[] } {
  for (const file of ['annulus.yaml', 'annulus.msh'])
    copyFileSync(repositoryPath(`examples/${file}`), join(folder, file));
  const problem = problemIn(join(folder, 'annulus.yaml'));
  const points = randomPoints(problem.parameters, queries, seed);
  const source = `annulus.yaml --refine ${refine}`;
  const sweep = (words: string): Sweep => {
    progress(`sweeping ${words}`);
    return timedSweep({ folder }, problem, words, points);
  };
  const { unknowns } = cggl<{ unknowns: number }>(
    folder,
    `train ${source} --samples ${SAMPLES} -o model.cggl`,
  );
  const truth = sweep(source);
  const ways = [
    wayOf('the case', truth, truth),
    wayOf('checked', sweep(`model.cggl --tol ${TOL}`), truth),
    wayOf('unchecked', sweep('model.cggl --no-estimate'), truth),
  ];
  return { unknowns, ways };
}

export async function run(flags: ShapeFlags): Promise<void> {
  const out = new OutputFolder(flags.out);
  const machine = thisMachine();
  const { unknowns, ways } = await withScratch(async (folder) => measure(folder, flags));
  const note =
    `${describeMachine(machine)} examples/annulus.yaml at refine ${flags.refine}, ${count(unknowns)} unknowns, ` +
    `${SAMPLES} samples, ${flags.queries} random shapes and one worker. The targets are a query checked to ${TOL} ` +
    `that is ${times(TARGET)} as fast as the case's sweep, and no answer over its tolerance.`;
  const ifChecked = ({ name }: Way, text: string, met: boolean): string =>
    name === 'checked' ? judged(text, met) : text;
  const report = section('A moving boundary', note, ways, [
    ['sweep', ({ name }) => name],
    ['median row', (way) => seconds(way.seconds)],
    ['faster by', (way) => ifChecked(way, times(way.speedUp), way.speedUp >= TARGET)],
    ['whole process', (way) => seconds(way.wholeSeconds)],
    ['worst error, in tolerances', (way) => ratio(way.worstError)],
    ['over tolerance', (way) => ifChecked(way, count(way.over), way.over === 0)],
  ]);
  console.log(report);
  out.write('shape.md', report);
  out.writeJson('shape.json', { machine, ...flags, unknowns, ways });
  progress(`wrote ${out.path}`);
}
