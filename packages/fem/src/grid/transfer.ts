import { remembered } from '../memo.ts';
import { addProductInto, addTransposedProductInto, type SparseRows } from '../sparse-rows.ts';
import type { Grid } from './grid.ts';
import { interpolation } from './interpolation.ts';

/** Moves vectors between a grid and the next finer one. */
export class Transfer {
  /** For each block, the weights of the coarse nodes at each fine node. */
  readonly stencils: readonly SparseRows[];
  private readonly coarse: Grid;
  private readonly fine: Grid;
  /** The fine entry at the same place as each coarse one. */
  private readonly twins: Int32Array;

  constructor(coarse: Grid, fine: Grid) {
    this.coarse = coarse;
    this.fine = fine;
    const byDegree = new Map<number, SparseRows>();
    this.stencils = coarse.blocks.map(({ degree, numbering }, block) =>
      remembered(byDegree, degree, () => interpolation(numbering, fine.blocks[block].numbering, degree)),
    );
    this.twins = new Int32Array(coarse.size);
    this.stencils.forEach(({ start, columns }, block) => {
      const { components, offset } = coarse.blocks[block];
      for (let node = 0; node < start.length - 1; node++) {
        for (let c = 0; c < components && start[node + 1] - start[node] === 1; c++) {
          this.twins[offset + columns[start[node]] * components + c] =
            fine.blocks[block].offset + node * components + c;
        }
      }
    });
  }

  /** The same function on the fine grid. */
  prolong(values: Float64Array): Float64Array {
    const { coarse, fine } = this;
    const result = new Float64Array(fine.size);
    this.stencils.forEach((stencil, block) => {
      addProductInto(
        stencil,
        coarse.blocks[block].components,
        coarse.part(values, block),
        fine.part(result, block),
      );
    });
    return result;
  }

  /** The transpose of `prolong`, for residuals. */
  restrict(residual: Float64Array): Float64Array {
    const { coarse, fine } = this;
    const result = new Float64Array(coarse.size);
    this.stencils.forEach((stencil, block) => {
      const { components } = coarse.blocks[block];
      addTransposedProductInto(stencil, components, fine.part(residual, block), coarse.part(result, block));
    });
    return result;
  }

  /** The function's values at the coarse nodes. */
  inject(values: Float64Array): Float64Array {
    const { twins } = this;
    const result = new Float64Array(twins.length);
    for (let k = 0; k < twins.length; k++) result[k] = values[twins[k]];
    return result;
  }
}
