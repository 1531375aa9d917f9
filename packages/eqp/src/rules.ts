import { CELL, discretize, POINT, piecesOf } from '@cggl/fem/internal';
import { addScaledInto, Workspace } from '@cggl/linalg/internal';
import type { Quadrature, QuadratureRule, ReducedModel } from '@cggl/rom';
import { joinRules } from '@cggl/rom/internal';
import { contributionsOf } from './contributions.ts';
import type { TrainingState } from './states.ts';
import type { SparseWeights, WeightSolver } from './weights/index.ts';

export interface Accuracy {
  readonly tolerance: number;
  readonly absolute: boolean;
}

export interface Fitted extends Quadrature {
  /** The patches whose program failed. */
  readonly failed: number[];
}

/** An output's point is never traded against other pieces, so it stays out of the programs. `piecesOf` lists it last. */
function splitPoints(pieces: Int32Array): { points: Int32Array; rest: Int32Array } {
  let end = pieces.length;
  while (pieces[end - 2] === POINT) end -= 3;
  return { points: pieces.subarray(end), rest: pieces.subarray(0, end) };
}

function ruleOf(pieces: Int32Array, { columns, weights }: SparseWeights): QuadratureRule {
  return {
    pieces: new Int32Array(3 * columns.length).map(
      (_, at) => pieces[3 * columns[Math.floor(at / 3)] + (at % 3)],
    ),
    weights,
  };
}

/** The most cells that rows' magnitudes are judged from. */
const SURVEYED = 512;

/** A patch's fair share of each row's magnitude over the whole domain, judged from a few cells spread over it. */
function typicalSizes(
  model: ReducedModel,
  states: readonly TrainingState[],
  workspace: Workspace,
): Float64Array {
  const { reference, mesh, patchCount } = discretize(model.problem);
  const count = Math.min(SURVEYED, mesh.shapes.length);
  const stride = mesh.shapes.length / count;
  const cells = Array.from({ length: count }, (_, k) => [Math.floor(k * stride), CELL, 0]);
  const { sizes } = contributionsOf(model, states, Int32Array.from(cells.flat()), workspace);
  return sizes.map((size) => (size * stride * reference.level ** mesh.dimension) / patchCount);
}

/** One program for each patch, then one for the whole domain over the pieces that the patches kept. */
export function fitRules(
  model: ReducedModel,
  states: readonly TrainingState[],
  { tolerance, absolute }: Accuracy,
  solve: WeightSolver,
  onProgress?: (done: number, total: number) => void,
): Fitted {
  const { reference, patches, patchCount } = discretize(model.problem);
  const workspace = new Workspace();
  const typical = typicalSizes(model, states, workspace);
  const rows = typical.length;
  const [target, slack] = [new Float64Array(rows), new Float64Array(rows)];
  const kept: { rule: QuadratureRule; matrix: Float64Array[] }[] = [];
  const failed: number[] = [];
  const rules = Array.from({ length: patchCount }, (_, patch) => {
    const { points, rest } = splitPoints(piecesOf(reference, (cell) => patches[cell] === patch));
    const contributions = contributionsOf(model, states, rest, workspace);
    const { totals, sizes } = contributions;
    const tolerances = sizes.map((size, row) =>
      absolute ? tolerance : (tolerance * (size + typical[row])) / 4,
    );
    const ones = new Float64Array(contributions.columns).fill(1);
    const found = solve({ ...contributions, target: totals, tolerances, feasible: ones });
    const weights = found ?? { columns: Int32Array.from(ones.keys()), weights: ones };
    const rule = ruleOf(rest, weights);
    const matrix = Array.from(weights.columns, (column) =>
      contributions.matrix.slice(column * rows, (column + 1) * rows),
    );
    kept.push({ rule, matrix });
    addScaledInto(1, totals, target);
    addScaledInto(2, tolerances, slack);
    if (!found) failed.push(patch);
    onProgress?.(patch + 1, patchCount + 1);
    return weights.columns.length < ones.length ? joinRules([rule, { pieces: points }]) : undefined;
  });

  const union = joinRules(kept.map(({ rule }) => rule));
  const matrix = new Float64Array(rows * union.weights.length);
  kept
    .flatMap((part) => part.matrix)
    .forEach((column, index) => {
      matrix.set(column, index * rows);
    });
  const columns = union.weights.length;
  const found = solve({ rows, columns, matrix, target, tolerances: slack, feasible: union.weights });
  onProgress?.(patchCount + 1, patchCount + 1);
  const { points } = splitPoints(piecesOf(reference));
  return {
    patches: rules,
    domain: found && joinRules([ruleOf(union.pieces, found), { pieces: points }]),
    failed,
  };
}
