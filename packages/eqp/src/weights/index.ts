import { seededRandom } from '@cggl/core';
import { Workspace } from '@cggl/linalg/internal';
import type { Highs } from 'highs';
import { recombine } from './candidates.ts';
import {
  meetsTolerances,
  positivePart,
  type SparseWeights,
  type StoredProblem,
  stored,
  type WeightProblem,
} from './problem.ts';
import { minimise } from './program.ts';
import { leadingRows } from './rows.ts';
import { prune, stateOf, supportOf } from './support.ts';

export type { SparseWeights, WeightProblem } from './problem.ts';

/** Gives weights on ascending columns that are checked against every row, or nothing if it finds none. */
export type WeightSolver = (problem: WeightProblem) => SparseWeights | undefined;

/**
 * The error, in tolerances, that the dropped rows may have on the candidates, attempt by attempt.
 * The first is above one because the fit to all rows that follows takes most of it away.
 */
const SHARES = [5, 0.5, 0.02, 1e-4];

function solveOn(highs: Highs, problem: StoredProblem, candidates: SparseWeights): SparseWeights | undefined {
  let fit = candidates;
  // At tolerances near 1e-11, rounding builds up in pruning. A fresh start on the columns left removes it.
  for (let pass = 0; pass < 2; pass++) {
    const { columns } = fit;
    const support = prune(supportOf(problem, fit));
    if (!support) return undefined;
    fit = positivePart(columns, stateOf(support).subarray(support.rows));
    if (!meetsTolerances(problem, fit)) continue;
    // The optimum lies on the bounds, so rounding can take it past them while the fit stays inside.
    const weights = minimise(highs, support);
    const optimum = weights && positivePart(columns, weights);
    return optimum && meetsTolerances(problem, optimum) ? optimum : fit;
  }
  return undefined;
}

function solve(highs: Highs, problem: StoredProblem): SparseWeights | undefined {
  const random = seededRandom(1);
  const all = new Int32Array(problem.columns).map((_, column) => column);
  const start = positivePart(all, problem.feasible);
  for (const share of SHARES) {
    const kept = Int32Array.from(problem.rows > 0 ? leadingRows(problem, start, share, random) : []);
    if (kept.length >= start.columns.length) return meetsTolerances(problem, start) ? start : undefined;
    const rule = solveOn(highs, problem, recombine(problem, kept, start, random));
    if (rule) return rule;
  }
  return undefined;
}

let loading: Promise<Highs> | undefined;

/**
 * Loads HiGHS, once, and gives the solver of the empirical quadrature's linear program: minimise Σρ subject
 * to ρ ≥ 0 and |matrix·ρ − target| ≤ tolerances. HiGHS gets every row but few columns, chosen beforehand
 * by recombination and pruning, so Σρ is least among those columns only. Where the numerical rank leaves no
 * sparsity, the answer is `feasible`.
 */
export async function loadWeightSolver(): Promise<WeightSolver> {
  // The package types its ES module as CommonJS, which puts the loader one `default` too deep.
  loading ??= import('highs').then((module) => (module.default as unknown as () => Promise<Highs>)());
  const highs = await loading;
  const workspace = new Workspace();
  return (problem) => solve(highs, stored(problem, workspace));
}
