import { CELL, type Discretization, discretize, Form, formsOf, oncePer, POINT } from '@cggl/fem/internal';
import type { ReducedModel } from '@cggl/rom';
import { ModeCells } from '@cggl/rom/internal';
import type { TrainingState } from './states.ts';

/** What each piece adds to each integral that a rule must match, column after column. */
export interface Contributions {
  readonly rows: number;
  readonly columns: number;
  readonly matrix: Float64Array;
}

/** The measure of the cells, and of the boundary facets. */
const MEASURES = 2;

const measureForm = oncePer(
  (discretization: Discretization) =>
    new Form(discretization, 1, ({ graph, part }) => ({
      scalars: [part === CELL, part !== CELL && part !== POINT].map((here) =>
        here ? graph.one : graph.zero,
      ),
    })),
);

/** Rows: the two measures, then for each state the residual tested with each mode, and each output. */
export function contributionsOf(
  model: ReducedModel,
  states: readonly TrainingState[],
  pieces: Int32Array,
): Contributions {
  const discretization = discretize(model.problem);
  const cells = new ModeCells(discretization, model.basis, [{ pieces }]);
  const perState = cells.modeCount + model.problem.outputs.length;
  const rows = MEASURES + states.length * perState;
  const columns = pieces.length / 3;
  const matrix = new Float64Array(rows * columns);
  const integrate = (
    form: Form,
    parameters: Float64Array,
    values: Float64Array,
    first: number,
    tested: number,
  ): void =>
    form.forEachBatch(cells.sets, parameters, [values], ({ set, index, program, heap, ...batch }) => {
      const { modes } = cells;
      for (let cell = 0; cell < batch.count; cell++) {
        const to = set.sources[batch.first + cell] * rows + first;
        const own = cells.offsets[index] + (batch.first + cell) * set.rows;
        for (const run of program.vectors[0] ?? []) {
          for (let mode = 0; mode < tested; mode++) {
            let sum = 0;
            for (let k = 0, at = (own + run.row) * tested + mode; k < run.count; k++, at += tested)
              sum += modes[at] * heap[run.address + k * program.stride + cell];
            matrix[to + mode] += sum;
          }
        }
        for (let k = 0; k < program.scalars.length; k++)
          if (program.scalars[k] >= 0) matrix[to + tested + k] = heap[program.scalars[k] + cell];
      }
    });
  integrate(measureForm(discretization), new Float64Array(0), new Float64Array(0), 0, 0);
  states.forEach(({ parameters, coefficients }, state) => {
    const values = cells.state(parameters, coefficients);
    integrate(
      formsOf(discretization).residual,
      parameters,
      values,
      MEASURES + state * perState,
      cells.modeCount,
    );
  });
  // A probe may leave the range in which the equations are defined; such a piece then asks for nothing.
  for (let at = 0; at < matrix.length; at++) if (!Number.isFinite(matrix[at])) matrix[at] = 0;
  return { rows, columns, matrix };
}

/** Each row's sum, and the sum of its magnitudes. */
export function rowSums({ rows, columns, matrix }: Contributions): {
  totals: Float64Array;
  sizes: Float64Array;
} {
  const [totals, sizes] = [new Float64Array(rows), new Float64Array(rows)];
  for (let column = 0, at = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++, at++) {
      totals[row] += matrix[at];
      sizes[row] += Math.abs(matrix[at]);
    }
  }
  return { totals, sizes };
}
