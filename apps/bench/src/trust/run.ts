import { builtinCases } from '@cggl/problems';
import { OutputFolder } from '../files.ts';
import { chosenCases } from '../measure/flags.ts';
import { describeMachine, thisMachine } from '../measure/machine.ts';
import { childRunner, withScratch } from '../measure/runner.ts';
import { progress } from '../progress.ts';
import { withMesh } from '../speed/cases.ts';
import { meetsTarget, trustFigures } from './figures.ts';
import { type Bench, measureTrust, SAMPLES } from './measure.ts';
import { missList, trialRows, trustPlot, trustTables } from './report.ts';

export interface TrustFlags extends Pick<Bench, 'queries' | 'seed' | 'jobs' | 'strategy'> {
  readonly out: string;
  readonly case?: readonly string[];
  readonly refine?: number;
}

/** The target speaks of at least this many queries for each problem. */
const ENOUGH = 200;

export async function run(flags: TrustFlags): Promise<void> {
  const { queries, seed, jobs, strategy, refine } = flags;
  const names = chosenCases([...builtinCases.keys()], flags.case);
  const definitions = [...builtinCases]
    .filter(([name]) => names.includes(name))
    .map(([, definition]) => (refine ? withMesh(definition, { refine }) : definition));
  const out = new OutputFolder(flags.out);
  const machine = thisMachine();
  const run: Bench['run'] = childRunner(new URL('./tasks.js', import.meta.url));
  const results = await withScratch((folder) =>
    measureTrust(definitions, { run, folder, queries, seed, jobs, strategy, progress }),
  );

  const figures = trustFigures(results);
  const met = figures.every(meetsTarget);
  const method =
    `${SAMPLES} training samples and ${queries} random points of the whole parameter box for each problem, with the ` +
    `seed ${seed}, the strategy ${strategy}${refine ? `, refine ${refine}` : ''} and no absolute tolerance.`;
  const caveat = met && queries < ENOUGH ? `, but on fewer than the ${ENOUGH} points that it asks for` : '';
  const report = [
    `## Trust\n\n${describeMachine(machine)} ${method}\n`,
    ...trustTables(figures),
    ...missList(results),
    `The trust target is ${met ? 'met' : '**missed**'}${caveat}.\n`,
  ].join('\n');
  console.log(report);
  out.write('trust.md', report);
  out.writeJson('trust.json', { machine, samples: SAMPLES, seed, strategy, refine, met, figures });
  out.writeCsv('trust.csv', results.flatMap(trialRows));
  out.write('trust.svg', await trustPlot(results));
  progress(`wrote ${out.path}`);
  if (!met) process.exitCode = 1;
}
