import { OutputFolder } from '../files.ts';
import { type Cost, cggl, timedCggl } from '../measure/command.ts';
import { describeMachine, thisMachine } from '../measure/machine.ts';
import { bytes, count, judged, seconds, section } from '../measure/markdown.ts';
import { withScratch } from '../measure/runner.ts';
import { prepare } from '../own/cases.ts';
import { progress } from '../progress.ts';

export interface StudiesFlags {
  readonly out: string;
  readonly rows: number;
  readonly fillet: boolean;
}

interface Result {
  readonly queries: { readonly count: number; readonly checkedBy: Readonly<Record<string, number>> };
  readonly feasible?: boolean;
}

interface Trial extends Cost {
  readonly line: string;
  readonly json: Result;
  /** In seconds. */
  readonly target?: number;
}

const FILLET = { name: 'fillet', gmsh: { file: 'fillet.geo', dimension: 3, scale: 1 } };
const TARGETS = { millionRows: 120, fillet: 5 };

export async function run(flags: StudiesFlags): Promise<void> {
  const out = new OutputFolder(flags.out);
  const trials = await withScratch(async (folder) => {
    const timed = (line: string, target?: number): Trial => {
      progress(line);
      return { line, target, ...timedCggl<Result>({ folder }, `${line} --jobs 1`) };
    };
    const rows = (samples: number): string =>
      `uncertainty block.cggl --samples ${samples} --chance base_temperature>4`;
    cggl(folder, 'train thermal-block -o block.cggl');
    const all = [
      timed(rows(flags.rows), flags.rows === 1e6 ? TARGETS.millionRows : undefined),
      timed(rows(3 * flags.rows)),
    ];
    if (!flags.fillet) return all;
    progress('training fillet');
    prepare(FILLET, 1, folder);
    cggl(folder, 'train case.yaml --tol 1e-2 -o fillet.cggl');
    return [
      ...all,
      timed('optimise fillet.cggl --minimise volume --subject-to peak<=92 --mu force=300', TARGETS.fillet),
    ];
  });
  const method = `${describeMachine(thisMachine())} The whole command on one thread, start-up included. block.cggl is thermal-block.`;
  const table = section('Studies', method, trials, [
    ['command', ({ line }) => `\`${line}\``],
    [
      'queries',
      ({ json }) =>
        Object.entries(json.queries.checkedBy)
          .map(([check, some]) => `${count(some)} by ${check}`)
          .join(', '),
    ],
    [
      'time',
      ({ seconds: time, target, json }) =>
        target ? judged(seconds(time), time < target && json.feasible !== false) : seconds(time),
    ],
    ['peak memory', ({ peakBytes }) => bytes(peakBytes)],
  ]);
  console.log(table);
  out.write('studies.md', table);
  out.writeJson('studies.json', trials);
}
