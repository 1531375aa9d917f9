import { CELL, discretize, POINT, piecesOf } from '@cggl/fem/internal';
import { addScaledInto } from '@cggl/linalg';
import type { Quadrature, QuadratureRule, ReducedModel } from '@cggl/rom';
import { joinRules } from '@cggl/rom/internal';
import { contributionsOf, rowSums } from './contributions.ts';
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

function select(pieces: Int32Array, keep: (piece: number) => boolean): Int32Array {
  return pieces.filter((_, at) => keep(Math.floor(at / 3)));
}

/** An output's point is never traded against other pieces, so it stays out of the programs. */
function splitPoints(pieces: Int32Array): { points: Int32Array; rest: Int32Array } {
  const isPoint = (piece: number): boolean => pieces[3 * piece + 1] === POINT;
  return { points: select(pieces, isPoint), rest: select(pieces, (piece) => !isPoint(piece)) };
}

function ruleOf(pieces: Int32Array, { columns, weights }: SparseWeights): QuadratureRule {
  return {
    pieces: new Int32Array(3 * columns.length).map(
      (_, at) => pieces[3 * columns[Math.floor(at / 3)] + (at % 3)],
    ),
    weights,
  };
}

/** A patch's fair share of each row's magnitude over the whole domain, judged from one piece of each base cell. */
function typicalSizes(model: ReducedModel, states: readonly TrainingState[]): Float64Array {
  const { reference, mesh, patchCount } = discretize(model.problem);
  const cells = Int32Array.from({ length: 3 * mesh.shapes.length }, (_, at) => [at / 3, CELL, 0][at % 3]);
  const { sizes } = rowSums(contributionsOf(model, states, cells));
  return sizes.map((size) => (size * reference.level ** mesh.dimension) / patchCount);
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
  const typical = typicalSizes(model, states);
  const rows = typical.length;
  const [target, slack] = [new Float64Array(rows), new Float64Array(rows)];
  const kept: { rule: QuadratureRule; matrix: Float64Array[] }[] = [];
  const failed: number[] = [];
  const rules = Array.from({ length: patchCount }, (_, patch) => {
    const { points, rest } = splitPoints(piecesOf(reference, (cell) => patches[cell] === patch));
    const contributions = contributionsOf(model, states, rest);
    const { totals, sizes } = rowSums(contributions);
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
