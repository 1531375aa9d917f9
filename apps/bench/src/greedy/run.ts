import { type Model, predict, train, trainGreedy } from '@cggl/adapt';
import { solve } from '@cggl/fem';
import { builtinCases, type CaseDefinition, defineProblem } from '@cggl/problems';
import { OutputFolder } from '../files.ts';
import { chosenCases } from '../measure/flags.ts';
import { describeMachine, thisMachine } from '../measure/machine.ts';
import { type Column, percent, seconds, section, small } from '../measure/markdown.ts';
import { errorInTolerances, randomPoints } from '../measure/queries.ts';
import { largest, median, shareOf } from '../measure/statistics.ts';
import { progress } from '../progress.ts';
import { STEADY_BUILTINS, withMesh } from '../speed/cases.ts';

export interface GreedyFlags {
  readonly out: string;
  readonly case: readonly string[];
  readonly queries: number;
  readonly refine?: number;
}

interface Figures {
  /** Of the reduced model's relative error, in its worst output. */
  readonly medianError: number;
  readonly worstError: number;
  /** The share of queries that converge at step 0. */
  readonly atOnce: number;
  readonly trainingSeconds: number;
}

interface Comparison {
  readonly name: string;
  readonly snapshots: number;
  readonly sampled: Figures;
  readonly greedy: Figures;
}

const SNAPSHOTS = [4, 8, 16];
const TOL = 1e-2;

async function compare(definition: CaseDefinition, queries: number): Promise<Comparison[]> {
  const name = String(definition.name);
  const problem = defineProblem(definition);
  const points = randomPoints(problem.parameters, queries, 1);
  const truths = points.map((point) => solve(problem, point).outputs);
  const judge = async (make: () => Promise<Model>): Promise<Figures> => {
    const began = performance.now();
    const model = await make();
    const trainingSeconds = (performance.now() - began) / 1000;
    const answers = points.map((point) => predict(model, point, { tol: TOL, maxSteps: 0 }));
    const errors = answers.map(({ outputs }, k) => errorInTolerances({ tol: 1 }, outputs, truths[k]));
    const atOnce = shareOf(answers, ({ converged }) => converged);
    return { medianError: median(errors), worstError: largest(errors), atOnce, trainingSeconds };
  };
  // An untimed training compiles the kernels, for which the first to be timed would pay.
  await trainGreedy(problem, { samples: 1, candidates: 1 });
  const comparisons: Comparison[] = [];
  for (const samples of SNAPSHOTS) {
    progress(`${name}: ${samples} snapshots`);
    const sampled = await judge(() => train(problem, { samples }));
    const greedy = await judge(() => trainGreedy(problem, { samples }));
    comparisons.push({ name, snapshots: samples, sampled, greedy });
  }
  return comparisons;
}

export async function run({ out: folder, case: cases, queries, refine }: GreedyFlags): Promise<void> {
  const names = chosenCases(STEADY_BUILTINS, cases);
  const out = new OutputFolder(folder);
  const machine = describeMachine(thisMachine());
  const comparisons: Comparison[] = [];
  for (const [name, definition] of builtinCases)
    if (names.includes(name))
      comparisons.push(...(await compare(refine ? withMesh(definition, { refine }) : definition, queries)));
  const pair = (
    heading: string,
    key: keyof Figures,
    format: (value: number) => string,
  ): Column<Comparison> => [
    heading,
    ({ sampled, greedy }) => `${format(sampled[key])} → ${format(greedy[key])}`,
  ];
  const method = `--samples N → --greedy N. The reduced model's relative error at ${queries} random points.`;
  const table = section('Greedy against sampled snapshots', `${machine} ${method}`, comparisons, [
    ['problem', ({ name }) => name],
    ['N', ({ snapshots }) => String(snapshots)],
    pair('median error', 'medianError', small),
    pair('worst error', 'worstError', small),
    pair(`within ${small(TOL)} at step 0`, 'atOnce', percent),
    pair('training', 'trainingSeconds', seconds),
  ]);
  console.log(table);
  out.write('greedy.md', table);
  out.writeJson('greedy.json', comparisons);
  progress(`wrote ${out.path}`);
}
