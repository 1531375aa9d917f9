import { readFileSync } from 'node:fs';
import { Agent } from 'node:http';
import { join } from 'node:path';
import { type PredictOptions, predict } from '@cggl/adapt';
import { readModel } from '@cggl/io';
import { OutputFolder } from '../files.ts';
import { cggl } from '../measure/command.ts';
import { describeMachine, thisMachine } from '../measure/machine.ts';
import { bytes, type Column, count, seconds, section } from '../measure/markdown.ts';
import { randomPoints } from '../measure/queries.ts';
import { withScratch } from '../measure/runner.ts';
import { mean, median } from '../measure/statistics.ts';
import { progress } from '../progress.ts';
import { withServer } from './server.ts';

export interface ServeFlags {
  readonly out: string;
  readonly requests: number;
}

type Times = { readonly median: number; readonly mean: number };

interface Trial {
  readonly words: string;
  /** Seconds for a query in this process, for a request on an open connection, and for one on a new connection. */
  readonly direct: Times;
  readonly kept: Times;
  readonly fresh: Times;
  /** The server's memory after each hundredth of the requests. */
  readonly resident: readonly number[];
  readonly same: boolean;
}

/** The quickest kinds of query, beside which the server's own time shows most. */
const SERVERS: readonly [name: string, flags: string, options: PredictOptions][] = [
  ['thermal-block', '--tol 1e-2', { tol: 1e-2 }],
  ['poisson', '--no-estimate', { estimate: false }],
];
/** Each closed connection holds a port for a minute. */
const MOST_CONNECTIONS = 2000;

const timesOf = (all: readonly number[]): Times => ({ median: median(all) / 1000, mean: mean(all) / 1000 });

function measure(
  folder: string,
  [name, flags, options]: (typeof SERVERS)[number],
  requests: number,
): Promise<Trial> {
  cggl(folder, `train ${name} -o ${name}.cggl`);
  const model = readModel(readFileSync(join(folder, `${name}.cggl`)));
  const points = randomPoints(model.problem.parameters, requests, 1);
  const words = `${name}.cggl ${flags}`;
  progress(`serve ${words}: ${count(requests)} requests`);
  const [direct, kept, fresh, resident]: number[][] = [[], [], [], []];
  const truths = points.map((point) => {
    const began = performance.now();
    const { outputs } = predict(model, point, options);
    direct.push(performance.now() - began);
    return Object.values(outputs).join();
  });
  return withServer(folder, words, async (server) => {
    let same = true;
    const ask = async (k: number, agent: Agent | false, times: number[]): Promise<void> => {
      const began = performance.now();
      const outputs = await server.evaluate(Object.values(points[k]), agent);
      times.push(performance.now() - began);
      same &&= outputs.join() === truths[k];
    };
    const agent = new Agent({ keepAlive: true });
    for (let k = 0; k < requests; k++) {
      await ask(k, agent, kept);
      if (k + 1 >= ((resident.length + 1) * requests) / 100) resident.push(server.residentBytes());
    }
    for (let k = 0; k < Math.min(requests, MOST_CONNECTIONS); k++) await ask(k, false, fresh);
    return { words, direct: timesOf(direct), kept: timesOf(kept), fresh: timesOf(fresh), resident, same };
  });
}

const span = (sizes: readonly number[]): string =>
  `${bytes(Math.min(...sizes))} to ${bytes(Math.max(...sizes))}`;

function report(trials: readonly Trial[], requests: number, machine: string): string {
  const server: Column<Trial> = ['server', ({ words }) => `\`${words}\``];
  const added =
    (key: 'kept' | 'fresh', by: keyof Times): Column<Trial>[1] =>
    (trial) =>
      seconds(trial[key][by] - trial.direct[by]);
  const method =
    `${count(requests)} requests at random points, one after another, from a client in Node. What a request adds ` +
    "is its round trip, the client's own work included, less the same query by `predict`.";
  return [
    section('Time for each request', `${machine} ${method}`, trials, [
      server,
      ['query, median', ({ direct }) => seconds(direct.median)],
      ['added, median', added('kept', 'median')],
      ['added, mean', added('kept', 'mean')],
      ['with a new connection, median', added('fresh', 'median')],
      ['same numbers', ({ same }) => (same ? 'yes' : '**no**')],
    ]),
    section(
      'Memory',
      "The server's least and greatest resident memory in each quarter of the requests.",
      trials,
      [
        server,
        ...['first', 'second', 'third', 'last'].map(
          (name, quarter): Column<Trial> => [
            name,
            ({ resident }) => span(resident.slice(25 * quarter, 25 * quarter + 25)),
          ],
        ),
      ],
    ),
  ].join('\n');
}

export async function run({ out: path, requests }: ServeFlags): Promise<void> {
  const out = new OutputFolder(path);
  const machine = describeMachine(thisMachine());
  const trials: Trial[] = [];
  await withScratch(async (folder) => {
    for (const server of SERVERS) trials.push(await measure(folder, server, requests));
  });
  const tables = report(trials, requests, machine);
  console.log(tables);
  out.write('serve.md', tables);
  out.writeJson('serve.json', trials);
  if (!trials.every(({ same }) => same)) process.exitCode = 1;
}
