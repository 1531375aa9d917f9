import { join } from 'node:path';
import type { ParameterValues } from '@cggl/fem';
import { defineProblem } from '@cggl/problems';
import { randomPoints, type Tolerance } from '../measure/queries.ts';
import type { Runner } from '../measure/runner.ts';
import { refined, refineOf, type SpeedCase } from './cases.ts';
import { type Peer, type PeerSolve, solveWithPeer } from './peer.ts';
import type * as tasks from './tasks.ts';
import type { Checks, FullSolve, Queries, Training } from './tasks.ts';

export interface Bench {
  readonly run: Runner<typeof tasks>;
  readonly peer?: Peer;
  /** For model and mesh files. */
  readonly folder: string;
  readonly queries: number;
  readonly seed: number;
  /** How often a full solve is timed. The time given to open-ended measurements grows with it. */
  readonly repeats: number;
  readonly progress: (text: string) => void;
}

export interface CaseResult {
  readonly name: string;
  readonly refine: number;
  readonly samples: number;
  readonly tolerance: Tolerance;
  readonly points: readonly ParameterValues[];
  readonly peer?: PeerSolve;
  readonly full: readonly FullSolve[];
  readonly training: Training;
  readonly checked: Queries;
  readonly checks: Checks;
  readonly plain: Queries;
  readonly unchecked: Queries;
  /** Unchecked queries on a mesh with 16 or more times fewer cells, where `refine` allows one. */
  readonly coarse?: Queries & { readonly cellRatio: number };
}

export interface ScalingResult {
  readonly refine: number;
  readonly training: Training;
  readonly checked: Queries;
  readonly unchecked: Queries;
}

/** Seconds for each repeat. */
const [KEPT_FOR, PLAIN_FOR, WARM_FOR] = [1, 4, 0.1];
/** For each repeat, this many of the first queries and one of the slowest get a full solve from rest. */
const FIRST_CHECKED = 2;
/** Training calibrates the estimator on its first snapshots, so more would not change a model with no modes. */
const PLAIN_SAMPLES = 3;

function pointsOf({ definition, ranges }: SpeedCase, { queries, seed }: Bench): ParameterValues[] {
  const box = defineProblem(definition).parameters.map((own) => ({
    ...own,
    range: ranges?.[own.name] ?? own.range,
  }));
  return randomPoints(box, queries, seed);
}

/** Trains a model and times its unchecked queries. */
async function trained(
  { definition, samples }: SpeedCase,
  { run, folder, repeats }: Bench,
  points: readonly ParameterValues[],
): Promise<{ file: string; training: Training; unchecked: Queries }> {
  const file = join(folder, 'model.cggl');
  const training = await run('trainTo', { definition, options: { samples }, file });
  const options = { estimate: false };
  return {
    file,
    training,
    unchecked: await run('answer', { file, points, options, warmFor: WARM_FOR * repeats }),
  };
}

function measurePeer(speedCase: SpeedCase, bench: Bench, keepsFactor: boolean): PeerSolve | undefined {
  const { peer, folder, repeats } = bench;
  if (!peer) return undefined;
  const { definition, parameters } = speedCase;
  // A run on the base mesh fills the cache of compiled forms, so that compiling adds nothing to the peak memory.
  const base = defineProblem(refined(speedCase, 1).definition);
  solveWithPeer(peer, base, { parameters, repeats: 1, keptRepeats: 0 }, folder);
  const keptRepeats = keepsFactor ? 5 * repeats : 0;
  return solveWithPeer(peer, defineProblem(definition), { parameters, repeats, keptRepeats }, folder);
}

async function measureCoarse(
  speedCase: SpeedCase,
  bench: Bench,
  points: readonly ParameterValues[],
): Promise<CaseResult['coarse']> {
  const fine = refineOf(speedCase);
  const { dimension } = defineProblem(speedCase.definition).mesh;
  const refine = Math.floor(fine / 16 ** (1 / dimension));
  if (refine < 1) return undefined;
  const { unchecked } = await trained(refined(speedCase, refine), bench, points);
  return { ...unchecked, cellRatio: (fine / refine) ** dimension };
}

export async function measureCase(speedCase: SpeedCase, bench: Bench): Promise<CaseResult> {
  const { name, definition, samples, tolerance, parameters } = speedCase;
  const { run, repeats } = bench;
  const stage = (text: string): void => bench.progress(`${name}: ${text}`);
  const points = pointsOf(speedCase, bench);

  stage('training, and unchecked queries');
  const { file, training, unchecked } = await trained(speedCase, bench, points);
  stage(`${points.length} queries to tolerance`);
  const checked = await run('answer', { file, points, options: tolerance });

  stage("full solves at the queries' points");
  const later = [...points.keys()].slice(1);
  const slowest = later.sort((a, b) => checked.queries[b].seconds - checked.queries[a].seconds);
  const first = [...points.keys()].slice(0, FIRST_CHECKED * repeats);
  const fromRest = [...new Set([...first, ...slowest.slice(0, repeats)])];
  const checks = await run('solveAt', { definition, points, fromRest, keptFor: KEPT_FOR * repeats });

  stage('plain adaptive finite elements');
  await run('trainTo', {
    definition,
    options: { samples: PLAIN_SAMPLES, modes: 0, quadrature: false },
    file,
  });
  const plain = await run('answer', { file, points, options: tolerance, stopAfter: PLAIN_FOR * repeats });

  stage('unchecked queries on a coarser mesh');
  const coarse = await measureCoarse(speedCase, bench, points);

  stage('cold and warm full solves');
  const full: FullSolve[] = [];
  while (full.length < repeats) full.push(await run('solveTwice', { definition, parameters }));
  if (bench.peer) stage('DOLFINx');
  const peer = measurePeer(speedCase, bench, checks.keepsFactor);

  const setting = { name, refine: refineOf(speedCase), samples, tolerance, points };
  return { ...setting, peer, full, training, checked, checks, plain, unchecked, coarse };
}

/** The same training and queries with the case's `refine`, twice it and three times it. */
export async function measureScaling(speedCase: SpeedCase, bench: Bench): Promise<ScalingResult[]> {
  const points = pointsOf(speedCase, bench);
  const results: ScalingResult[] = [];
  for (const refine of [1, 2, 3].map((factor) => factor * refineOf(speedCase))) {
    bench.progress(`scaling, refine ${refine}: training`);
    const { file, training, unchecked } = await trained(refined(speedCase, refine), bench, points);
    bench.progress(`scaling, refine ${refine}: ${points.length} queries`);
    const checked = await bench.run('answer', { file, points, options: speedCase.tolerance });
    results.push({ refine, training, checked, unchecked });
  }
  return results;
}
