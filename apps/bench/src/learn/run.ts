import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readParameterTable } from '@cggl/io';
import { chartPanel, figure, type Panel } from '@cggl/plot';
import { builtinCases } from '@cggl/problems';
import { OutputFolder } from '../files.ts';
import { cggl } from '../measure/command.ts';
import { chosenCases } from '../measure/flags.ts';
import { describeMachine, thisMachine } from '../measure/machine.ts';
import { count, ratio, seconds, section, small } from '../measure/markdown.ts';
import { errorInTolerances } from '../measure/queries.ts';
import { withScratch } from '../measure/runner.ts';
import { largest, mean, sum } from '../measure/statistics.ts';
import { progress } from '../progress.ts';
import { STEADY_BUILTINS } from '../speed/cases.ts';

export interface LearnFlags {
  readonly out: string;
  readonly case: readonly string[];
  readonly queries: number;
  readonly refine?: number;
}

type Cells = Record<string, number>;

interface Run {
  readonly rows: readonly Cells[];
  readonly learning: readonly { row: number; modes: number; seconds: number }[];
  /** Of the whole sweep, learning included. */
  readonly seconds: number;
}

interface Study {
  readonly name: string;
  readonly outputs: readonly string[];
  readonly full: Run;
  readonly plain: Run;
  readonly learnt: Run;
}

const SAMPLES = 4;
const TOL = 1e-3;
const COSTS = ['seconds', 'steps', 'unknowns'];

function measure(problem: string, folder: string, flags: LearnFlags): Study {
  const { outputs: named = {}, mesh } = builtinCases.get(problem) ?? {};
  const outputs = Object.keys(named);
  // On an unrefined mesh every estimate solves the full problem, whatever the modes are.
  const { queries, refine = Math.max(2, mesh?.refine ?? 1) } = flags;
  const source = `${problem} --refine ${refine}`;
  const name = `${problem}, refine ${refine}`;
  const sweep = (words: string): Run => {
    progress(`${name}: sweep ${words}`);
    const line = `sweep ${words} --samples ${queries} --seed 1 --jobs 1 --details -o table.csv`;
    const summary = cggl<Omit<Run, 'rows'>>(folder, line);
    const options = { file: 'table.csv', names: [...outputs, ...COSTS] };
    const { rows } = readParameterTable(readFileSync(join(folder, options.file)), options);
    return {
      rows: rows.map(({ values }) => values),
      learning: summary.learning ?? [],
      seconds: summary.seconds,
    };
  };
  cggl(folder, `train ${source} --samples ${SAMPLES} -o model.cggl`);
  const query = `model.cggl --tol ${TOL}`;
  return { name, outputs, full: sweep(source), plain: sweep(query), learnt: sweep(`${query} --learn`) };
}

/** The ranges of queries to average over: the first 16, and then each up to `factor` times as far. */
function windows(queries: number, factor: number): [from: number, to: number][] {
  const all: [number, number][] = [];
  for (let from = 0, to = 16; from < queries; [from, to] = [to, factor * to])
    all.push([from, Math.min(to, queries)]);
  return all;
}

const meanOf = ({ rows }: Run, cost: string, range: [number, number]): number =>
  mean(rows.slice(...range).map((row) => row[cost]));

function worstError({ outputs, full }: Study, { rows }: Run): number {
  const truth = (k: number): Cells => Object.fromEntries(outputs.map((name) => [name, full.rows[k][name]]));
  return largest(rows.map((row, k) => errorInTolerances({ tol: TOL }, row, truth(k))));
}

function tables(studies: readonly Study[], queries: number): string[] {
  const parts = studies.flatMap((study) => windows(queries, 4).map((range) => ({ ...study, range })));
  const pair =
    (cost: string, format: (value: number) => string) =>
    ({ plain, learnt, range }: (typeof parts)[number]): string =>
      [plain, learnt].map((run) => format(meanOf(run, cost, range))).join(' → ');
  return [
    section('The mean query', 'Without → with --learn. The time of learning is left out.', parts, [
      ['problem', ({ name }) => name],
      ['queries', ({ range: [from, to] }) => `${from + 1}–${to}`],
      ['time', pair('seconds', seconds)],
      ['steps', pair('steps', (value) => value.toFixed(2))],
      ['unknowns', pair('unknowns', count)],
    ]),
    section('The whole sweep', 'The worst error is in tolerances, against the full solves.', studies, [
      ['problem', ({ name }) => name],
      ['full solves', ({ full }) => seconds(full.seconds)],
      ['without', ({ plain }) => seconds(plain.seconds)],
      ['with', ({ learnt }) => seconds(learnt.seconds)],
      ['of which learning', ({ learnt }) => seconds(sum(learnt.learning.map((update) => update.seconds)))],
      [
        'worst error',
        (study) => [study.plain, study.learnt].map((run) => ratio(worstError(study, run))).join(' → '),
      ],
    ]),
  ];
}

/** The seconds spent up to each query, learning included. */
function spent({ rows, learning }: Run): number[] {
  let total = 0;
  return rows.map((row, k) => {
    total += row.seconds + (learning.find((update) => update.row === k)?.seconds ?? 0);
    return total;
  });
}

function panels({ name, full, plain, learnt }: Study): Promise<Panel>[] {
  const runs = Object.entries({ 'without --learn': plain, 'with --learn': learnt, 'full solves': full });
  const ranges = windows(full.rows.length, 2);
  return [
    chartPanel({
      title: name,
      series: runs.map(([label, run]) => ({ label, x: run.rows.map((_, k) => k + 1), y: spent(run) })),
      x: { label: 'query' },
      y: { label: 'seconds so far, learning included' },
    }),
    ...['steps', 'unknowns'].map((cost) =>
      chartPanel({
        series: runs.slice(0, 2).map(([label, run]) => ({
          label,
          marker: 'circle',
          x: ranges.map(([, to]) => to),
          y: ranges.map((range) => meanOf(run, cost, range)),
        })),
        x: { label: 'query', log: true },
        y: { label: `mean ${cost}`, log: cost === 'unknowns' },
      }),
    ),
  ];
}

export async function run(flags: LearnFlags): Promise<void> {
  const names = chosenCases(STEADY_BUILTINS, flags.case);
  const out = new OutputFolder(flags.out);
  const machine = describeMachine(thisMachine());
  const studies = await withScratch(async (folder) => names.map((name) => measure(name, folder, flags)));
  const method = `Models of ${SAMPLES} snapshots, ${flags.queries} queries at tol ${small(TOL)}, one worker.`;
  const report = [`## Learning\n\n${machine} ${method}\n`, ...tables(studies, flags.queries)].join('\n');
  console.log(report);
  out.write('learn.md', report);
  out.writeJson('learn.json', studies);
  out.write('learn.svg', figure(await Promise.all(studies.flatMap(panels)), { columns: 3 }));
  progress(`wrote ${out.path}`);
}
