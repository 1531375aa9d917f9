import type { Highs, ModelData } from 'highs';
import type { Tableau } from './tableau.ts';

// With looser thresholds HiGHS drops entries, or accepts negative weights, that a tolerance of 1e-8 can see.
const OPTIONS = {
  output_flag: false,
  presolve: 'off',
  solver: 'simplex',
  primal_feasibility_tolerance: 1e-10,
  small_matrix_value: 1e-12,
} as const;

/** With x = (y, z), the equations give y = b − T·z. So z ≥ 0 are the unknowns, and y ≥ 0 reads T·z ≤ b. */
function inequalityForm({ rank, width, values, order }: Tableau, costs: Float64Array): ModelData {
  const free = width - rank;
  const entries = new Float64Array(rank * free);
  const indices = new Int32Array(rank * free);
  const rowUpper = new Float64Array(rank).fill(1);
  const colCost = new Float64Array(free);
  for (let column = 0; column < free; column++) {
    colCost[column] = costs[order[rank + column]];
    for (let row = 0; row < rank; row++) {
      const value = values[row * width + rank + column];
      entries[column * rank + row] = value;
      indices[column * rank + row] = row;
      rowUpper[row] += value;
      colCost[column] -= costs[order[row]] * value;
    }
  }
  const size = { numRows: rank, numCols: free };
  const starts = new Int32Array(free + 1).map((_, column) => column * rank);
  return {
    ...size,
    colCost,
    colLower: new Float64Array(free),
    colUpper: new Float64Array(free).fill(Infinity),
    rowLower: new Float64Array(rank).fill(-Infinity),
    rowUpper,
    matrix: { ...size, format: 'csc', starts, indices, values: entries },
  };
}

/** The factors x ≥ 0 that meet the tableau's equations with the least `costs`·x, if HiGHS finds them. */
export function minimise(highs: Highs, tableau: Tableau, costs: Float64Array): Float64Array | undefined {
  const { rank, width, order } = tableau;
  const total = costs.reduce((sum, cost) => sum + cost, 0);
  const program = inequalityForm(
    tableau,
    costs.map((cost) => (cost * width) / total),
  );
  try {
    return highs.withModel(program, (model) => {
      // A count of iterations ends a stall at the same point on every machine, which a time limit would not.
      model.options.set({ ...OPTIONS, simplex_iteration_limit: 50 * width });
      if (model.run().modelStatus !== highs.constants.modelStatus.optimal) return undefined;
      const { colValue, rowValue } = model.getSolution();
      const { rowStatus } = model.getBasis();
      const factors = new Float64Array(width);
      for (let row = 0; row < rank; row++)
        if (rowStatus[row] === highs.constants.basisStatus.basic)
          factors[order[row]] = program.rowUpper[row] - rowValue[row];
      for (let column = rank; column < width; column++) factors[order[column]] = colValue[column - rank];
      return factors;
    });
  } catch (error) {
    if (error instanceof highs.errors.HighsError) return undefined;
    throw error;
  }
}
