// One stage at one set of parameters: its premises, its small matrices, and the solver that fits them.
import { extremesInto, POSITIVE, termNorms } from '../coercivity.ts';
import type { Spectra } from '../proof.ts';
import { Beats, type Steps } from './energy.ts';
import { FailedPremise, Galerkin } from './galerkin.ts';
import type { Layout } from './layout.ts';
import { Pencil } from './pencil.ts';
import { type Rows, stacked } from './rows.ts';
import type { StageSolver } from './solver.ts';
import { SteppedStage } from './stepped.ts';
import { StillStage } from './still.ts';
import type { CascadeTables } from './tables.ts';

/** A run that is this many times longer than the slowest decay lets old residuals fade, at the price of half of α. */
const LONG_RUN = 20;
/** A semi-definite A may seem to fall this far below zero, as a share of its terms. */
const SEMI_DEFINITE = 1e-9;
/** The basis of the residuals is orthonormal to far better than this. */
const SKEW = 1e-4;

/** α with α X ≤ Σ θ A, less what rounding may take of it, and the size of that sum's terms. */
function coercivity(
  spectra: Spectra,
  thetas: Float64Array,
  rounding: number,
): { alpha: number; size: number } {
  const extremes = new Float64Array(2);
  extremesInto(spectra, thetas, extremes);
  const size = termNorms(spectra).reduce((sum, norm, q) => sum + Math.abs(thetas[q]) * norm, 0);
  return { alpha: extremes[0] - 2 * rounding * size, size };
}

function demand(holds: boolean, what: string): void {
  if (!holds) throw new FailedPremise(`the proof holds only where ${what}`);
}

/** α with α X ≤ A + σM, and the σ of the energy estimate. */
function margins(
  { shift, rounding, parts }: CascadeTables,
  { columns: { stage }, storage }: Layout,
  thetas: Float64Array,
  end: number,
): { alpha: number; sigma: number } {
  const at = (sigma: number): Float64Array =>
    thetas.map((theta, q) => (storage.includes(q) ? sigma * theta : theta));
  if (stage.storage) demand(coercivity(stage.storage, thetas, 0).alpha > 0, 'the storage is positive');
  if (stage.storage && shift > 0) {
    const atRest = coercivity(stage.spectra, at(0), 0);
    const { alpha, size } = coercivity(stage.spectra, at(1 / end), rounding);
    demand(atRest.alpha >= -SEMI_DEFINITE * atRest.size && alpha > 1e3 * SEMI_DEFINITE * size, POSITIVE);
    return { alpha: alpha - 10 * SEMI_DEFINITE * size, sigma: 1 / end };
  }
  const { alpha } = coercivity(stage.spectra, thetas, rounding);
  demand(alpha > 0, POSITIVE);
  // M ≤ slowest × A
  const slowest =
    storage.reduce(
      (sum, q) => sum + (parts[q].norm < 0 ? Infinity : Math.abs(thetas[q]) * parts[q].norm),
      0,
    ) / alpha;
  return stage.storage && end > LONG_RUN * slowest
    ? { alpha: alpha / 2, sigma: -0.5 / slowest }
    : { alpha, sigma: 0 };
}

/** A stage's small matrices. */
export interface Assembled {
  readonly galerkin: Galerkin;
  /** Only if it stores anything. */
  readonly pencil?: Pencil;
  /** The vector parts, and then a row for each mode of each earlier stage that it reads. */
  readonly loads: Rows;
  readonly probes: Rows;
  readonly solver: StageSolver;
}

/** Throws a `FailedPremise` where the proof does not hold. */
export function assemble(
  tables: CascadeTables,
  index: number,
  layout: Layout,
  thetas: Float64Array,
  steps: Steps,
  keeps: boolean,
): Assembled {
  const { columns, stiffness, storage, couplings, loadRows, probeRows } = layout;
  const margin = margins(tables, layout, thetas, steps.end);
  const alpha = margin.alpha * (1 - SKEW);
  const shift = Math.max(0, margin.sigma);
  const matrix = columns.matrix(stiffness, index, thetas);
  if (shift > 0) columns.addMatrixInto(storage, thetas, shift, matrix);
  const galerkin = new Galerkin(columns, matrix);
  const loads = stacked([
    loadRows,
    ...couplings.map(({ trial, parts }) => columns.matrix(parts, trial, thetas, -1)),
  ]);
  const probes = stacked([
    columns.zeros(0),
    ...layout.probes.map(({ parts, varies }, k) =>
      columns.combined(
        1,
        Float64Array.from(parts, (part) => (varies ? 1 : thetas[part])),
        probeRows[k],
      ),
    ),
  ]);
  const { rounding } = tables;
  if (!columns.stage.storage)
    return { galerkin, loads, probes, solver: new StillStage(galerkin, alpha, rounding, loads, probes) };
  const pencil = new Pencil(galerkin, columns.matrix(storage, index, thetas), shift);
  const beats = new Beats(steps, margin.sigma);
  const solver = new SteppedStage({ galerkin, pencil, beats, alpha, rounding, loads, probes, keeps });
  return { galerkin, pencil, loads, probes, solver };
}
