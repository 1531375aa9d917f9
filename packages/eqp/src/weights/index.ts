import { seededRandom } from '@cggl/core';
import type { Highs } from 'highs';
import { groupTableau, recombine } from './candidates.ts';
import { meetsTolerances, positivePart, type SparseWeights, type WeightProblem } from './problem.ts';
import { minimise } from './program.ts';
import { leadingRows } from './rows.ts';

export type { SparseWeights, WeightProblem } from './problem.ts';

/** Gives weights on ascending columns that are checked against every row, or nothing if it finds none. */
export type WeightSolver = (problem: WeightProblem) => SparseWeights | undefined;

/** The share of the tolerances that dropped rows may use, attempt by attempt. */
const SHARES = [1, 0.3, 0.1, 0.01, 1e-4];

/** Minimises Σρ over a few candidate columns, holding the `kept` rows at the values that `start` gives. */
function sparsify(
  highs: Highs,
  problem: WeightProblem,
  kept: Int32Array,
  start: SparseWeights,
  random: () => number,
): SparseWeights | undefined {
  if (kept.length === 0) return { columns: new Int32Array(), weights: new Float64Array() };
  const candidates = recombine(problem, kept, start, random);
  const { columns, weights } = candidates;
  if (columns.length === 0) return candidates;
  const alone = columns.map((_, index) => index);
  const tableau = groupTableau(problem, kept, candidates, alone, columns.length);
  if (tableau.rank === columns.length) return candidates;
  const factors = minimise(highs, tableau, weights);
  if (!factors) return undefined;
  return positivePart(
    columns,
    weights.map((weight, index) => weight * factors[index]),
  );
}

function solve(highs: Highs, problem: WeightProblem): SparseWeights | undefined {
  const random = seededRandom(1);
  const all = new Int32Array(problem.columns).map((_, column) => column);
  const start = positivePart(all, problem.feasible);
  for (const share of SHARES) {
    const kept = Int32Array.from(problem.rows > 0 ? leadingRows(problem, start, share, random) : []);
    if (kept.length >= start.columns.length) return meetsTolerances(problem, start) ? start : undefined;
    const rule = sparsify(highs, problem, kept, start, random);
    if (rule && meetsTolerances(problem, rule)) return rule;
  }
  return undefined;
}

let loading: Promise<WeightSolver> | undefined;

/**
 * Loads HiGHS, once, and gives the solver of the empirical quadrature's linear program: minimise Σρ subject
 * to ρ ≥ 0 and |matrix·ρ − target| ≤ tolerances. The program is first cut down to its numerical rank in rows
 * and twice that in columns, so Σρ is least among those columns only. Where the rank leaves no sparsity,
 * the answer is `feasible`.
 */
export function loadWeightSolver(): Promise<WeightSolver> {
  loading ??= import('highs').then(async (module): Promise<WeightSolver> => {
    // The package types its ES module as CommonJS, which puts the loader one `default` too deep.
    const load = module.default as unknown as () => Promise<Highs>;
    const highs = await load();
    return (problem) => solve(highs, problem);
  });
  return loading;
}
