import { SolveError } from '@cggl/core';
import { OutputFolder, type Row } from '../files.ts';
import { chosenCases } from '../measure/flags.ts';
import { describeMachine, thisMachine } from '../measure/machine.ts';
import { formatPoint } from '../measure/queries.ts';
import { childRunner, withScratch } from '../measure/runner.ts';
import { progress } from '../progress.ts';
import { CASES, refined, SCALING, type SpeedCase } from './cases.ts';
import { caseFigures } from './figures.ts';
import { type Bench, type CaseResult, measureCase, measureScaling, type ScalingResult } from './measure.ts';
import { describePeer, findPeer } from './peer.ts';
import { breakEvenPlot, rivalsPlot, scalingPlot } from './plots.ts';
import { AGREEMENT, caseTables, scalingTables } from './tables.ts';

export interface SpeedFlags {
  readonly out: string;
  readonly case?: readonly string[];
  readonly queries: number;
  readonly repeats: number;
  readonly seed: number;
  readonly refine?: number;
  readonly python?: string;
  readonly dolfinx: boolean;
}

/** Queries at a million unknowns are slow, so scaling takes no more than this many. */
const SCALING_QUERIES = 20;

function queryRows({ name, points, checked, plain, unchecked, checks }: CaseResult): Row[] {
  return checked.queries.map(({ seconds, steps, unknowns, full, converged }, index) => ({
    case: name,
    query: index,
    parameters: formatPoint(points[index]),
    seconds,
    steps,
    unknowns,
    full,
    converged,
    full_solve_seconds: checks.fromRest[index]?.seconds,
    kept_solve_seconds: checks.kept[index]?.seconds,
    plain_adaptive_seconds: plain.queries[index]?.seconds,
    unchecked_seconds: unchecked.queries[index].seconds,
  }));
}

/** A missed target is a result. Only a failed case, or outputs that differ from DOLFINx's, give the status 1. */
export async function run(flags: SpeedFlags): Promise<void> {
  const { queries, repeats, seed, refine } = flags;
  const all = [...CASES, SCALING];
  const names = chosenCases(
    all.map(({ name }) => name),
    flags.case,
  );
  const out = new OutputFolder(flags.out);
  const machine = thisMachine();
  const wanted = flags.dolfinx && names.some((name) => name !== SCALING.name);
  const found = wanted ? findPeer(flags.python) : 'DOLFINx was not run';
  const peer = typeof found === 'string' ? undefined : found;
  const beside = describePeer(found);
  progress(beside);

  const cases: CaseResult[] = [];
  const scaling: ScalingResult[] = [];
  const failures: string[] = [];
  const measure = async (own: SpeedCase, folder: string): Promise<void> => {
    const run: Bench['run'] = childRunner(new URL('./tasks.js', import.meta.url));
    const bench = { run, peer, folder, queries, repeats, seed, progress };
    if (own.name === SCALING.name) {
      scaling.push(...(await measureScaling(own, { ...bench, queries: Math.min(queries, SCALING_QUERIES) })));
      return;
    }
    const result = await measureCase(own, bench);
    cases.push(result);
    if (caseFigures(result).peer.difference > AGREEMENT)
      throw new SolveError("its outputs differ from DOLFINx's");
  };
  for (const own of all.filter(({ name }) => names.includes(name))) {
    await withScratch((folder) => measure(refine ? refined(own, refine) : own, folder)).catch((error) => {
      if (!(error instanceof SolveError)) throw error;
      failures.push(`**${own.name} failed:** ${error.message}\n`);
      progress(`${own.name} failed: ${error.message}`);
    });
  }

  const method = `Each measurement has a new process that computes on one thread; Node compiles on others. The seed is ${seed}.`;
  const heading = `## Speed\n\n${describeMachine(machine)} ${beside} ${method}\n`;
  const report = [heading, ...caseTables(cases), ...scalingTables(scaling), ...failures].join('\n');
  console.log(report);
  out.write('speed.md', report);
  out.writeJson('speed.json', {
    machine,
    peer,
    seed,
    figures: cases.map(caseFigures),
    cases,
    scaling,
    failures,
  });
  if (cases.length > 0) {
    out.writeCsv('speed-queries.csv', cases.flatMap(queryRows));
    out.write('speed-rivals.svg', await rivalsPlot(cases));
    out.write('speed-break-even.svg', await breakEvenPlot(cases));
  }
  if (scaling.length > 0) out.write('speed-scaling.svg', await scalingPlot(scaling));
  progress(`wrote ${out.path}`);
  if (failures.length > 0) process.exitCode = 1;
}
