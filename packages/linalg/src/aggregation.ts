// Smoothed aggregation, after Vaněk, Mandel and Brezina.
import { seededRandom } from '@cggl/core';
import type { Nodes, Prolongation } from './hierarchy.ts';
import { diagonalOf, rowCount, sparseProduct } from './sparse-algebra.ts';
import { addProductInto, RowBuilder, type SparseRows } from './sparse-rows.ts';
import { addScaledInto, dot, norm } from './vectors.ts';

/** Two nodes are neighbours if their coupling has this share of the larger of their strongest ones. */
const STRONG = 0.15;
/** A motion with less than this share outside the others on an aggregate adds nothing there. */
const DEPENDENT = 1e-8;
const POWER_STEPS = 12;

/** Each node's strongly coupled neighbours, by the Frobenius norms of the blocks of the matrix scaled to a unit diagonal. */
function neighbours(matrix: SparseRows, diagonal: Float64Array, nodeOf: Int32Array): SparseRows {
  const count = nodeOf[nodeOf.length - 1] + 1;
  const rows = new RowBuilder(count);
  const squares = new Float64Array(count);
  for (let node = 0, row = 0; node < count; node++) {
    const met: number[] = [];
    for (; nodeOf[row] === node; row++) {
      for (let k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
        const other = nodeOf[matrix.columns[k]];
        const square = matrix.weights[k] ** 2 / (diagonal[row] * diagonal[matrix.columns[k]]);
        if (other === node || !(square > 0)) continue;
        if (squares[other] === 0) met.push(other);
        squares[other] += square;
      }
    }
    const least = STRONG ** 2 * met.reduce((most, other) => Math.max(most, squares[other]), 0);
    for (const other of met) {
      if (squares[other] >= least) rows.add(node, other, squares[other]);
      squares[other] = 0;
    }
  }
  return rows.finish();
}

/** Each node's aggregate: first whole neighbourhoods, which the other nodes then join by their strongest coupling. */
function aggregates({ start, columns, weights }: SparseRows): { of: Int32Array; count: number } {
  const roots = new Int32Array(start.length - 1).fill(-1);
  let count = 0;
  for (let node = 0; node < roots.length; node++) {
    let free = roots[node] < 0 && start[node] < start[node + 1];
    for (let k = start[node]; free && k < start[node + 1]; k++) free = roots[columns[k]] < 0;
    if (!free) continue;
    for (let k = start[node]; k < start[node + 1]; k++) roots[columns[k]] = count;
    roots[node] = count++;
  }
  const of = roots.map((root, node) => {
    let best = root;
    for (let k = start[node], strongest = 0; root < 0 && k < start[node + 1]; k++) {
      if (roots[columns[k]] >= 0 && weights[k] > strongest)
        [best, strongest] = [roots[columns[k]], weights[k]];
    }
    return best;
  });
  return { of, count };
}

/** The motions, made orthonormal on each aggregate, and their coefficients in that basis. */
function tentative(
  { nodeOf, motions }: Nodes,
  { of, count }: ReturnType<typeof aggregates>,
): [Prolongation, Nodes] {
  const members = Array.from({ length: count }, (): number[] => []);
  nodeOf.forEach((node, unknown) => {
    members[of[node]]?.push(unknown);
  });
  const coarseNodes: number[] = [];
  const coarseMotions = motions.map((): number[] => []);
  const local = motions.map(() => new Float64Array(nodeOf.length));
  const firsts = [0];
  members.forEach((unknowns, aggregate) => {
    const own = motions.map((motion) => Float64Array.from(unknowns, (unknown) => motion[unknown]));
    const basis: Float64Array[] = [];
    for (const motion of own) {
      const rest = motion.slice();
      for (const known of [...basis, ...basis]) addScaledInto(-dot(known, rest), known, rest);
      const length = norm(rest);
      if (!(length > DEPENDENT * norm(motion))) continue;
      const unit = rest.map((value) => value / length);
      for (let k = 0; k < unit.length; k++) local[basis.length][unknowns[k]] = unit[k];
      for (let m = 0; m < own.length; m++) coarseMotions[m].push(dot(unit, own[m]));
      coarseNodes.push(aggregate);
      basis.push(unit);
    }
    firsts.push(coarseNodes.length);
  });
  const rows = new RowBuilder(nodeOf.length);
  nodeOf.forEach((node, unknown) => {
    for (let column = firsts[of[node]]; column < firsts[of[node] + 1]; column++)
      rows.add(unknown, column, local[column - firsts[of[node]]][unknown]);
  });
  return [
    { ...rows.finish(), width: coarseNodes.length },
    { nodeOf: Int32Array.from(coarseNodes), motions: coarseMotions.map((list) => Float64Array.from(list)) },
  ];
}

/** The largest eigenvalue of D⁻¹A, by the power method. */
function spectralRadius(matrix: SparseRows, diagonal: Float64Array): number {
  const random = seededRandom(1);
  let vector = diagonal.map(() => random() - 0.5);
  let radius = 1;
  for (let step = 0; step < POWER_STEPS; step++) {
    const product = new Float64Array(vector.length);
    addProductInto(matrix, 1, vector, product);
    const next = product.map((value, k) => value / diagonal[k]);
    radius = dot(next, product) / dot(vector, product);
    vector = next;
  }
  return radius;
}

/** The next coarser space for a symmetric positive definite matrix. */
export function aggregate(matrix: SparseRows, nodes: Nodes): [Prolongation, Nodes] {
  const diagonal = diagonalOf(matrix);
  const [rough, coarse] = tentative(nodes, aggregates(neighbours(matrix, diagonal, nodes.nodeOf)));
  // P = (I − 4 D⁻¹A / 3ρ) P₀
  const damping = 4 / (3 * spectralRadius(matrix, diagonal));
  const weights = new Float64Array(matrix.weights.length);
  for (let row = 0; row < rowCount(matrix); row++) {
    for (let k = matrix.start[row]; k < matrix.start[row + 1]; k++)
      weights[k] = (matrix.columns[k] === row ? 1 : 0) - (damping * matrix.weights[k]) / diagonal[row];
  }
  const { width } = rough;
  return [{ ...sparseProduct({ ...matrix, weights }, rough, width), width }, coarse];
}
