import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OutputFolder } from '../files.ts';
import { cggl } from '../measure/command.ts';
import { describeMachine, thisMachine } from '../measure/machine.ts';
import { count, judged, seconds, section, times } from '../measure/markdown.ts';
import { withScratch } from '../measure/runner.ts';
import { progress } from '../progress.ts';

export interface WorkersFlags {
  readonly out: string;
  readonly seconds: number;
}

interface Trial {
  readonly words: string;
  readonly rows: number;
  readonly one: number;
  readonly two: number;
  readonly same: boolean;
}

/** Each sweep, with a number of rows that is enough to judge its pace by, past the compiler's warm-up. */
const SWEEPS: readonly [words: string, pilot: number][] = [
  ['plate.cggl --tol 1e-3', 400],
  ['poisson.cggl --tol 1e-3', 1000],
  ['poisson.cggl --no-estimate', 50_000],
  ['plate', 200],
];
const TARGET = 1.7;

/** A table's text without `seconds`, which is followed only by an empty `error`. */
const withoutTimes = (path: string): string => readFileSync(path, 'utf8').replace(/[^,]*,$/gm, '');

function measure(folder: string, words: string, pilot: number, duration: number): Trial {
  const time = (rows: number, jobs: number): number => {
    const began = performance.now();
    cggl(folder, `sweep ${words} --samples ${rows} --seed 1 --jobs ${jobs} -o ${jobs}.csv`);
    return (performance.now() - began) / 1000;
  };
  const start = time(1, 1);
  const pace = Math.max(time(pilot, 1) - start, 0.5) / pilot;
  const rows = Math.max(2, Number((duration / pace).toPrecision(1)));
  progress(`sweep ${words}: ${count(rows)} rows`);
  const [one, two] = [time(rows, 1), time(rows, 2)];
  const same = withoutTimes(join(folder, '1.csv')) === withoutTimes(join(folder, '2.csv'));
  return { words, rows, one, two, same };
}

export async function run(flags: WorkersFlags): Promise<void> {
  const out = new OutputFolder(flags.out);
  const machine = describeMachine(thisMachine());
  const trials = await withScratch(async (folder) => {
    for (const name of ['plate', 'poisson']) cggl(folder, `train ${name} -o ${name}.cggl`);
    return SWEEPS.map(([words, pilot]) => measure(folder, words, pilot, flags.seconds));
  });
  const method = `The time of the whole command, start-up included. Target: ${times(TARGET)}.`;
  const table = section('Two workers against one', `${machine} ${method}`, trials, [
    ['sweep', ({ words }) => `\`${words}\``],
    ['rows', ({ rows }) => count(rows)],
    ['one', ({ one }) => seconds(one)],
    ['two', ({ two }) => seconds(two)],
    ['speed-up', ({ one, two }) => judged(times(one / two), one / two >= TARGET)],
    ['same numbers', ({ same }) => (same ? 'yes' : '**no**')],
  ]);
  console.log(table);
  out.write('workers.md', table);
  out.writeJson('workers.json', trials);
  if (!trials.every(({ same }) => same)) process.exitCode = 1;
}
