import type { SparseRows, Workspace } from '@cggl/linalg/internal';
import { remembered } from '../kept/memo.ts';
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
  private readonly stored = new Map<SparseRows, Record<keyof SparseRows, number>>();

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
    return this.apply('sparseProduct', this.coarse, this.fine, values);
  }

  /** The transpose of `prolong`, for residuals. */
  restrict(residual: Float64Array): Float64Array {
    return this.apply('transposedProduct', this.fine, this.coarse, residual);
  }

  /** The function's values at the coarse nodes. */
  inject(values: Float64Array): Float64Array {
    const { twins } = this;
    const result = new Float64Array(twins.length);
    for (let k = 0; k < twins.length; k++) result[k] = values[twins[k]];
    return result;
  }

  private apply(
    product: 'sparseProduct' | 'transposedProduct',
    from: Grid,
    to: Grid,
    vector: Float64Array,
  ): Float64Array {
    const { workspace } = from.discretization;
    const places = this.stencils.map((stencil) =>
      remembered(this.stored, stencil, () => store(workspace, stencil)),
    );
    return workspace.transform(vector, to.size, (x, y) => {
      places.forEach(({ start, columns, weights }, block) => {
        const { components, numbering } = this.fine.blocks[block];
        const [source, target] = [x + from.blocks[block].offset, y + to.blocks[block].offset];
        for (let c = 0; c < components; c++)
          workspace.loops[product](
            numbering.count,
            start,
            columns,
            weights,
            components,
            source + c,
            target + c,
          );
      });
    });
  }
}

function store(workspace: Workspace, stencil: SparseRows): Record<keyof SparseRows, number> {
  const weights = workspace.allocate(stencil.weights.length);
  const start = 2 * workspace.allocate(Math.ceil((stencil.start.length + stencil.columns.length) / 2));
  const columns = start + stencil.start.length;
  workspace.f64.set(stencil.weights, weights);
  workspace.i32.set(stencil.start, start);
  workspace.i32.set(stencil.columns, columns);
  return { start, columns, weights };
}
