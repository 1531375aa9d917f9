import { OutputFolder } from '../files.ts';
import { chosenCases } from '../measure/flags.ts';
import { describeMachine, thisMachine } from '../measure/machine.ts';
import { count, judged, seconds, section, times } from '../measure/markdown.ts';
import { withScratch } from '../measure/runner.ts';
import { JOBS, type Job, prepare } from './cases.ts';
import { type Measured, measure, TRUST_COLUMNS } from './measure.ts';

export interface JobsFlags {
  readonly out: string;
  readonly case?: readonly string[];
  readonly rows: number;
  readonly solved: number;
  readonly size: number;
  readonly seed: number;
}

/** The least share of rows that a job's own check is to answer, and the most full solves that its training may cost. */
const [SHARE, TRAINING] = [0.97, 150];
const MOST_ROWS_ON_MESH = 200;

type Result = Measured & Job;

function tablesOf(results: readonly Result[]): string[] {
  const gainOf = ({ solve, row, gain, shares, check }: Result): string =>
    gain === undefined
      ? times(solve / row)
      : judged(times(solve / row), solve / row >= gain && shares[check] >= SHARE);
  return [
    section(
      'Speed',
      "A row is the whole process of the model's sweep with one worker, over its rows.",
      results,
      [
        ['job', ({ name }) => name],
        ['unknowns', ({ unknowns }) => count(unknowns)],
        ['a full solve', ({ solve }) => seconds(solve)],
        ['a row', ({ row }) => seconds(row)],
        ['faster by', gainOf],
        ['median query', ({ query }) => seconds(query)],
        ['one `predict`', ({ predict }) => seconds(predict)],
        ['training', ({ training }) => seconds(training)],
        [
          'in full solves',
          ({ training, solve }) => judged(count(training / solve), training / solve <= TRAINING),
        ],
      ],
    ),
    section<Measured>('Checks', 'Errors are of the rows that were also solved in full.', results, [
      ['job', ({ name }) => name],
      ...TRUST_COLUMNS,
    ]),
  ];
}

/** A missed target of speed is a result. Only a wrong number gives the status 1. */
export async function run(flags: JobsFlags): Promise<void> {
  const names = chosenCases(
    JOBS.map(({ name }) => name),
    flags.case,
  );
  const out = new OutputFolder(flags.out);
  const machine = thisMachine();
  const results: Result[] = [];
  let report = '';
  for (const job of JOBS.filter(({ name }) => names.includes(name))) {
    const rows = job.check === 'mesh' ? Math.min(flags.rows, MOST_ROWS_ON_MESH) : flags.rows;
    await withScratch(async (folder) => {
      prepare(job, flags.size / 100, folder);
      results.push({
        ...job,
        ...measure(folder, { ...job, rows, solved: Math.min(rows, flags.solved), seed: flags.seed }),
      });
    });
    report = [
      `## Jobs\n\n${describeMachine(machine)} The seed is ${flags.seed}.\n`,
      ...tablesOf(results),
    ].join('\n');
    out.write('jobs.md', report);
    out.writeJson('jobs.json', { machine, size: flags.size, results });
  }
  console.log(report);
  if (results.some(({ over }) => over > 0)) process.exitCode = 1;
}
