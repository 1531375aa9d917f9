import {
  bytes,
  type Column,
  count,
  judged,
  percent,
  ratio,
  seconds,
  section,
  small,
  times,
} from '../measure/markdown.ts';
import { breakEven, type CaseFigures, caseFigures, queryFigures } from './figures.ts';
import type { CaseResult, ScalingResult } from './measure.ts';

/** Outputs may differ from DOLFINx's by this share, which allows for its Newton tolerance and quadrature points. */
export const AGREEMENT = 1e-5;

type Row = CaseFigures & { readonly raw: CaseResult };

const NAME: Column<Row> = ['case', (row) => row.name];
const atMost = (limit: number, value: number): string => judged(times(value), value <= limit);
const atLeast = (limit: number, value: number): string => judged(times(value), value >= limit);

function setting(rows: readonly Row[]): string {
  const note = `Both solvers have the same mesh, elements and degree of quadrature. Their outputs must agree to ${small(AGREEMENT)}.`;
  return section('Cases', note, rows, [
    NAME,
    ['refine', ({ raw }) => count(raw.refine)],
    ['unknowns', (row) => count(row.unknowns)],
    ['samples', ({ raw }) => count(raw.samples)],
    ['modes', ({ raw }) => count(raw.training.modes)],
    ['tol', ({ raw }) => small(raw.tolerance.tol)],
    ['atol', ({ raw }) => small(raw.tolerance.atol ?? 0)],
    ["DOLFINx's solver", ({ raw }) => raw.peer?.solver ?? 'not run'],
    ['its factorisations', ({ raw }) => count(raw.peer?.factorizations ?? Number.NaN)],
    ['outputs differ by', ({ peer }) => judged(small(peer.difference), peer.difference <= AGREEMENT)],
  ]);
}

function fullSolve(rows: readonly Row[]): string {
  const note =
    'Target: no more time or memory than DOLFINx. Medians of solves from rest at one point. ' +
    "DOLFINx's time leaves out mesh set-up and compilation. Cold is the first solve of a process, as `cggl solve` " +
    'reports it, with refinement and compilation; warm is the second, on a copy of the problem that keeps nothing. ' +
    "Memory is the whole process's peak after one solve.";
  return section('1. The full solve', note, rows, [
    NAME,
    ['DOLFINx', ({ peer }) => seconds(peer.seconds)],
    ['cold', ({ full }) => seconds(full.coldSeconds)],
    ['of DOLFINx', ({ full, peer }) => atMost(1, full.coldSeconds / peer.seconds)],
    ['warm', ({ full }) => seconds(full.warmSeconds)],
    ['of DOLFINx', ({ full, peer }) => atMost(1, full.warmSeconds / peer.seconds)],
    ["DOLFINx's memory", ({ peer }) => bytes(peer.peakBytes)],
    ['ours', ({ full }) => bytes(full.peakBytes)],
    ['of DOLFINx', ({ full, peer }) => atMost(1, full.peakBytes / peer.peakBytes)],
  ]);
}

function toTolerance(rows: readonly Row[]): string {
  const note =
    `Target: 10 times faster than DOLFINx. ${rows[0].checked.count} random queries in one process, ` +
    'with reading the model file counted in the mean. True errors are in tolerances, at the points that had a full solve.';
  return section('2. A query to tolerance', note, rows, [
    NAME,
    ['mean', ({ checked }) => seconds(checked.meanSeconds)],
    ['faster than DOLFINx', ({ checked, peer }) => atLeast(10, peer.seconds / checked.meanSeconds)],
    ['median', ({ checked }) => seconds(checked.medianSeconds)],
    ['mean steps', ({ checked }) => ratio(checked.meanSteps)],
    ['mean unknowns', ({ checked }) => count(checked.meanUnknowns)],
    ['ended in the full solve', ({ checked }) => percent(checked.fullShare)],
    ['unconverged', ({ checked }) => count(checked.unconverged)],
    ['worst error', ({ checked }) => `${ratio(checked.worstError)} (of ${checked.compared})`],
    ['memory', ({ checked }) => bytes(checked.peakBytes)],
  ]);
}

function rivals(rows: readonly Row[]): string {
  const note =
    "Mean times at the queries' points, or at as many as a few seconds allow; DOLFINx's are at one point. " +
    'Plain adaptive is the same loop with no modes, to the same tolerance. ' +
    'The classic reduced model is the unchecked query, with loading counted. Errors are in tolerances.';
  const kept = ({ raw, full }: Row, factor: boolean): string =>
    seconds(raw.checks.keepsFactor === factor ? full.keptSeconds : Number.NaN);
  return section('Rivals', note, rows, [
    NAME,
    ['CG-GL', ({ checked }) => seconds(checked.meanSeconds)],
    ['our full solve', ({ full }) => seconds(full.fromRestSeconds)],
    ['ordering kept', (row) => kept(row, false)],
    ['factor kept', (row) => kept(row, true)],
    ['DOLFINx, factor kept', ({ peer }) => seconds(peer.keptSeconds)],
    ['plain adaptive', ({ plain }) => `${seconds(plain.meanSeconds)} (of ${plain.count})`],
    ['its worst error', ({ plain }) => ratio(plain.worstError)],
    ['classic reduced', ({ unchecked }) => seconds(unchecked.meanSeconds)],
    ['its median error', ({ unchecked }) => ratio(unchecked.medianError)],
    ['its worst error', ({ unchecked }) => ratio(unchecked.worstError)],
  ]);
}

function withoutEstimate(rows: readonly Row[]): string {
  const note =
    'Targets: 1,000 times faster than DOLFINx, and at most 1.5 times as slow with 16 times the cells. ' +
    'Warm is the mean of repeated passes over the points. The first pass also reads the file and compiles. ' +
    'Growth is against the warm time of a model trained alike on a coarser reference mesh.';
  return section('3. An unchecked query', note, rows, [
    NAME,
    ['warm', ({ unchecked }) => seconds(unchecked.warmSeconds)],
    ['faster than DOLFINx', ({ unchecked, peer }) => atLeast(1000, peer.seconds / unchecked.warmSeconds)],
    ['first pass', ({ unchecked }) => seconds(unchecked.meanSeconds)],
    ['faster than DOLFINx', ({ unchecked, peer }) => times(peer.seconds / unchecked.meanSeconds)],
    ['coarser mesh', ({ raw }) => seconds(raw.coarse?.warmSeconds ?? Number.NaN)],
    ['cells grow', ({ raw }) => times(raw.coarse?.cellRatio ?? Number.NaN)],
    ['time grows', ({ unchecked }) => atMost(1.5, unchecked.growth)],
  ]);
}

function dearest(rows: readonly Row[]): string {
  const note =
    'Target: at most 1.5 of our own full solves. The first query is set against a cold solve at its point. ' +
    'The slowest and the earliest of the others are set against a warm solve from rest at their own points, ' +
    'and the rest against the median of those solves.';
  const later = ({ raw }: Row): number[] => raw.checked.queries.slice(1).map((query) => query.seconds);
  return section('4. The dearest query', note, rows, [
    NAME,
    ['reading the file', ({ raw }) => seconds(raw.checked.loadSeconds)],
    ['first query', ({ raw }) => seconds(raw.checked.queries[0].seconds)],
    ['in cold solves', (row) => atMost(1.5, row.firstCost)],
    ['slowest later query', (row) => seconds(later(row).length ? Math.max(...later(row)) : Number.NaN)],
    ['most in full solves', (row) => atMost(1.5, row.worstCost)],
  ]);
}

function training(rows: readonly Row[]): string {
  const note =
    'Target: at most twice its snapshots. Training includes writing the file. Its snapshots keep orderings and ' +
    'factors, so they are set beside as many solves from rest.';
  return section('5. Training', note, rows, [
    NAME,
    ['training', ({ raw }) => seconds(raw.training.seconds)],
    ['its quadrature', ({ raw }) => seconds(raw.training.quadratureSeconds)],
    ['its snapshots', ({ raw }) => seconds(raw.training.snapshotSeconds)],
    ['of its snapshots', ({ raw }) => atMost(2, raw.training.seconds / raw.training.snapshotSeconds)],
    [
      'of solves from rest',
      ({ raw, full }) => atMost(2, raw.training.seconds / raw.samples / full.fromRestSeconds),
    ],
    ['memory', ({ raw }) => bytes(raw.training.peakBytes)],
    ['model file', ({ raw }) => bytes(raw.training.fileBytes)],
  ]);
}

function payback(rows: readonly Row[]): string {
  const against = (heading: string, rival: (row: Row) => number): Column<Row> => [
    heading,
    (row) => {
      const queries = breakEven(row.raw.training.seconds, row.checked.meanSeconds, rival(row));
      return queries === Infinity ? 'never' : count(queries);
    },
  ];
  const note =
    "The number of queries to tolerance from which training has paid for itself. A rival's set-up is not counted.";
  return section('Break-even', note, rows, [
    NAME,
    against('DOLFINx', ({ peer }) => peer.seconds),
    against('DOLFINx, factor kept', ({ peer }) => peer.keptSeconds),
    against('our full solve', ({ full }) => full.fromRestSeconds),
    against('ordering or factor kept', ({ full }) => full.keptSeconds),
    against('plain adaptive', ({ plain }) => plain.meanSeconds),
  ]);
}

export function caseTables(results: readonly CaseResult[]): string[] {
  if (results.length === 0) return [];
  const rows = results.map((raw) => ({ ...caseFigures(raw), raw }));
  const tables = [setting, fullSolve, toTolerance, rivals, withoutEstimate, dearest, training, payback];
  return tables.map((table) => table(rows));
}

export function scalingTables(results: readonly ScalingResult[]): string[] {
  if (results.length === 0) return [];
  const rows = results.map((result) => ({ ...result, ...queryFigures(result.checked) }));
  const [first] = rows;
  const note =
    "Targets: a million unknowns train and answer within 4 GB, and a query's time and memory grow no faster than " +
    `the unknowns. The Poisson case on 42 × 42 base cells, with the mean of ${first.count} queries, loading counted. ` +
    'Growth is from the first row.';
  const size = (row: typeof first): number => row.training.unknowns / first.training.unknowns;
  const growth = (heading: string, key: 'meanSeconds' | 'peakBytes'): Column<typeof first> => [
    heading,
    (row) => atMost(size(row), row === first ? Number.NaN : row[key] / first[key]),
  ];
  const memory = (row: typeof first, peak: number): string =>
    row.training.unknowns >= 1e6 ? judged(bytes(peak), peak <= 4e9) : bytes(peak);
  return [
    section('6. Scaling', note, rows, [
      ['refine', (row) => count(row.refine)],
      ['unknowns', (row) => count(row.training.unknowns)],
      ['growth', (row) => times(size(row))],
      ['training', (row) => seconds(row.training.seconds)],
      ['its memory', (row) => memory(row, row.training.peakBytes)],
      ['query', (row) => seconds(row.meanSeconds)],
      growth('growth', 'meanSeconds'),
      ['its memory', (row) => memory(row, row.peakBytes)],
      growth('growth', 'peakBytes'),
      ['ended in the full solve', (row) => percent(row.fullShare)],
      ['unconverged', (row) => count(row.unconverged)],
      ['unchecked, warm', (row) => seconds(row.unchecked.warmSeconds)],
    ]),
  ];
}
