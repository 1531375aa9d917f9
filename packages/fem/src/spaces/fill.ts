import { SparseSolver } from '@cggl/linalg';
import { nodeCount } from '../grid/addresses.ts';
import { nearbyOrder } from '../grid/cell-order.ts';
import type { Discretization } from '../grid/discretization.ts';
import { entitiesOf } from '../grid/entities.ts';
import { Numbering } from '../grid/numbering.ts';
import { oncePer } from '../kept/memo.ts';
import { GroupPattern } from './pattern.ts';
import type { SolverCosts } from './solver-costs.ts';

/** With fewer vertices, the base mesh says little of its subdivision. */
const FEWEST = 2000;

/** The base mesh's vertices, and the entries of Cholesky's factor with one unknown at each. */
const vertexFill = oncePer(({ mesh }: Discretization): [vertices: number, fill: number] => {
  const { dimension, shapes, points } = mesh;
  const { cellStart, ofCell } = entitiesOf(mesh);
  const numbering = new Numbering(mesh, 1);
  const start = new Int32Array(shapes.length + 1);
  const unknowns = new Int32Array(mesh.cellNodes.length);
  const centres = new Float64Array(dimension * shapes.length);
  const order = nearbyOrder(
    mesh,
    new Int32Array(shapes.length).map((_, cell) => cell),
    1,
  );
  for (let place = 0, at = 0; place < order.length; start[++place] = at) {
    const cell = order[place];
    for (let k = 0, count = nodeCount(shapes[cell], 1); k < count; k++)
      unknowns[at++] = numbering.start[ofCell[cellStart[cell] + k]];
    const [from, to] = [mesh.cellStart[cell], mesh.cellStart[cell + 1]];
    for (let k = from; k < to; k++)
      for (let axis = 0; axis < dimension; axis++)
        centres[place * dimension + axis] += points[mesh.cellNodes[k] * dimension + axis] / (to - from);
  }
  const groups = { start, unknowns: unknowns.subarray(0, start[shapes.length]) };
  const { pattern, rowOf } = new GroupPattern(numbering.count, groups, true);
  for (let k = 0; k < groups.unknowns.length; k++) unknowns[k] = rowOf[unknowns[k]];
  const solver = new SparseSolver(pattern, { ...groups, dimension, centres });
  const fill = solver.factorEntries;
  solver.dispose();
  return [numbering.count, fill];
});

/** The factor's entries for this very shape: a thin part has far fewer than a bulky one. They go as a cut's unknowns squared. */
export function fillOf(discretization: Discretization, costs: SolverCosts): number {
  const { mesh, blocks } = discretization;
  if (mesh.dimension < 3 || mesh.shapes.length < FEWEST) return costs.fill;
  const [vertices, fill] = vertexFill(discretization);
  const { components } = blocks.reduce((a, b) => (b.degree > a.degree ? b : a));
  return fill * (costs.size / vertices) ** (4 / 3) * components ** (2 / 3);
}
