import { addScaledInto } from '@cggl/linalg/internal';
import type { Highs, ModelData } from 'highs';
import { directionsOf, MARGIN, reflect, type Support, stateOf } from './support.ts';

const OPTIONS = {
  output_flag: false,
  presolve: 'off',
  solver: 'simplex',
  // Primal simplex, since y = 0 is feasible.
  simplex_strategy: 4,
  primal_feasibility_tolerance: 1e-10,
  small_matrix_value: 1e-12,
  // The cost is of order one across the tolerances. Below this lies only the rounding of Σρ.
  dual_feasibility_tolerance: 1e-4,
} as const;

/** Minimise `costs`·y, with every error within the margin and every weight at least zero. */
function linearProgram(support: Support, costs: Float64Array): ModelData {
  const { rows } = support;
  const [state, directions] = [stateOf(support), directionsOf(support)];
  const size = { numRows: state.length, numCols: directions.length };
  const values = new Float64Array(size.numRows * size.numCols);
  const indices = new Int32Array(values.length);
  const starts = new Int32Array(size.numCols + 1);
  let end = 0;
  for (const [column, direction] of directions.entries()) {
    for (let row = 0; row < direction.length; row++) {
      if (Math.abs(direction[row]) <= OPTIONS.small_matrix_value) continue;
      indices[end] = row;
      values[end++] = direction[row];
    }
    starts[column + 1] = end;
  }
  return {
    ...size,
    colCost: costs,
    colLower: costs.map(() => -Infinity),
    colUpper: costs.map(() => Infinity),
    rowLower: state.map((value, row) => (row < rows ? -MARGIN : 0) - value),
    rowUpper: state.map((value, row) => (row < rows ? MARGIN - value : Infinity)),
    matrix: {
      ...size,
      format: 'csc',
      starts,
      indices: indices.subarray(0, end),
      values: values.subarray(0, end),
    },
  };
}

/** The weights with the least sum that meet every constraint on `support`, if HiGHS finds them. */
export function minimise(highs: Highs, support: Support): Float64Array | undefined {
  const { rows, length } = support;
  const weights = stateOf(support).slice(rows);
  if (support.count === 0) return weights;
  const total = (direction: Float64Array): number => direction.subarray(rows).reduce((a, b) => a + b, 0);
  // With Σρ along one direction, the simplex method turns to the others only when a constraint makes it.
  reflect(support, Float64Array.from(directionsOf(support), total));
  const directions = directionsOf(support);
  const costs = new Float64Array(directions.length);
  costs[costs.length - 1] = Math.sign(total(directions[costs.length - 1]));
  try {
    return highs.withModel(linearProgram(support, costs), (model) => {
      // A count of iterations ends a stall at the same point on every machine, which a time limit would not.
      model.options.set({ ...OPTIONS, simplex_iteration_limit: 20 * length });
      if (model.run().modelStatus !== highs.constants.modelStatus.optimal) return undefined;
      for (const [index, step] of model.getSolution().colValue.entries())
        addScaledInto(step, directions[index].subarray(rows), weights);
      const { rowStatus } = model.getBasis();
      return weights.map((weight, index) =>
        rowStatus[rows + index] === highs.constants.basisStatus.basic ? weight : 0,
      );
    });
  } catch (error) {
    if (error instanceof highs.errors.HighsError) return undefined;
    throw error;
  }
}
