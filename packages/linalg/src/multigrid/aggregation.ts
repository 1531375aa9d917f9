// Smoothed aggregation, after Vaněk, Mandel and Brezina.
import type { Nodes, Prolongation } from '../hierarchy.ts';
import { RowSums, rowCount, transposed } from '../sparse-algebra.ts';
import type { SparseRows } from '../sparse-rows.ts';
import { addScaledAtInto, dotAt } from '../vectors.ts';

/** Two nodes are neighbours if their coupling has this share of the first one's strongest. */
const STRONG = 0.15;
/** A motion with less than this share outside the others on an aggregate adds nothing there. */
const DEPENDENT = 1e-8;
const POWER_STEPS = 8;

/** A level's matrix with its diagonal. Only unknowns of one kind count as coupled. */
interface Coupled {
  readonly matrix: SparseRows;
  readonly diagonal: Float64Array;
  readonly kinds: Int8Array;
}

/** Each node's strongly coupled neighbours, by the Frobenius norms of the blocks of the matrix scaled to a unit diagonal. */
function neighbours({ matrix, diagonal, kinds }: Coupled, nodeOf: Int32Array): SparseRows {
  const count = nodeOf[nodeOf.length - 1] + 1;
  const start = new Int32Array(count + 1);
  const columns = new Int32Array(matrix.columns.length);
  const weights = new Float64Array(columns.length);
  const squares = new Float64Array(count);
  for (let node = 0, row = 0, length = 0; node < count; start[++node] = length) {
    let end = length;
    let most = 0;
    for (; row < nodeOf.length && nodeOf[row] === node; row++) {
      for (let k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
        const column = matrix.columns[k];
        const other = nodeOf[column];
        const square = (matrix.weights[k] / diagonal[row]) * (matrix.weights[k] / diagonal[column]);
        if (other === node || !(square > 0) || kinds[column] !== kinds[row]) continue;
        if (squares[other] === 0) columns[end++] = other;
        squares[other] += square;
        if (squares[other] > most) most = squares[other];
      }
    }
    for (let k = length; k < end; k++) {
      const other = columns[k];
      columns[length] = other;
      weights[length] = squares[other];
      if (squares[other] >= STRONG * STRONG * most) length++;
      squares[other] = 0;
    }
  }
  return { start, columns, weights };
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
  const of = roots.slice();
  for (let node = 0; node < roots.length; node++) {
    for (let k = start[node], strongest = 0; roots[node] < 0 && k < start[node + 1]; k++) {
      if (roots[columns[k]] < 0 || weights[k] <= strongest) continue;
      of[node] = roots[columns[k]];
      strongest = weights[k];
    }
  }
  return { of, count };
}

/** The unknowns of each aggregate, as rows. */
function membersOf(nodeOf: Int32Array, { of, count }: ReturnType<typeof aggregates>): SparseRows {
  const start = new Int32Array(nodeOf.length + 1);
  const columns = new Int32Array(nodeOf.length);
  for (let unknown = 0, at = 0; unknown < nodeOf.length; start[++unknown] = at)
    if (of[nodeOf[unknown]] >= 0) columns[at++] = of[nodeOf[unknown]];
  return transposed({ start, columns, weights: new Float64Array(columns.length) }, count);
}

/** The motions, made orthonormal on each aggregate, and their coefficients in that basis. */
function tentative({ nodeOf, motions }: Nodes, members: SparseRows): [Prolongation, Nodes] {
  const most = motions.length * rowCount(members);
  const coarseNodes = new Int32Array(most);
  const coarseMotions = motions.map(() => new Float64Array(most));
  // The basis functions are the rows of the transpose.
  const start = new Int32Array(most + 1);
  const columns = new Int32Array(motions.length * nodeOf.length);
  const weights = new Float64Array(columns.length);
  let width = 0;
  for (let aggregate = 0; aggregate < rowCount(members); aggregate++) {
    const [from, first] = [members.start[aggregate], width];
    const size = members.start[aggregate + 1] - from;
    for (let m = 0; m < motions.length; m++) {
      const at = start[width];
      for (let k = 0; k < size; k++) {
        columns[at + k] = members.columns[from + k];
        weights[at + k] = motions[m][columns[at + k]];
      }
      const whole = dotAt(size, weights, at, weights, at);
      for (let pass = 0; pass < 2; pass++) {
        for (let known = first; known < width; known++) {
          const share = dotAt(size, weights, start[known], weights, at);
          addScaledAtInto(size, -share, weights, start[known], weights, at);
          coarseMotions[m][known] += share;
        }
      }
      const length = Math.sqrt(dotAt(size, weights, at, weights, at));
      if (!(length > DEPENDENT * Math.sqrt(whole))) continue;
      for (let k = 0; k < size; k++) weights[at + k] /= length;
      coarseMotions[m][width] = length;
      coarseNodes[width] = aggregate;
      start[++width] = at + size;
    }
  }
  return [
    { ...transposed({ start: start.subarray(0, width + 1), columns, weights }, nodeOf.length), width },
    {
      nodeOf: coarseNodes.subarray(0, width),
      motions: coarseMotions.map((motion) => motion.subarray(0, width)),
    },
  ];
}

/** The largest eigenvalue of D⁻¹A, by the power method. */
function spectralRadius({ matrix: { start, columns, weights }, diagonal, kinds }: Coupled): number {
  let [vector, next] = [new Float64Array(diagonal.length), new Float64Array(diagonal.length)];
  for (let k = 0; k < vector.length; k++)
    vector[k] = Math.imul(k * k + k, 0x9e3779b1) / Math.sqrt(Math.abs(diagonal[k]));
  let radius = 1;
  for (let step = 0; step < POWER_STEPS; step++, [vector, next] = [next, vector]) {
    let after = 0;
    let before = 0;
    for (let row = 0, k = 0; row < vector.length; row++) {
      let sum = 0;
      for (const end = start[row + 1], kind = kinds[row]; k < end; k++)
        if (kinds[columns[k]] === kind) sum += weights[k] * vector[columns[k]];
      next[row] = sum / diagonal[row];
      after += Math.abs(next[row] * sum);
      before += Math.abs(diagonal[row]) * vector[row] * vector[row];
    }
    radius = Math.sqrt(after / before);
  }
  return radius;
}

/** The next coarser space. */
export function aggregate(level: Coupled, nodes: Nodes): [Prolongation, Nodes] {
  const { matrix, diagonal, kinds } = level;
  const members = membersOf(nodes.nodeOf, aggregates(neighbours(level, nodes.nodeOf)));
  const [rough, coarse] = tentative(nodes, members);
  // P = (I − 4 D⁻¹A / 3ρ) P₀
  const damping = 4 / (3 * spectralRadius(level));
  const sums = new RowSums(rough.width, matrix.columns.length);
  const start = new Int32Array(diagonal.length + 1);
  const [others, factors] = [new Int32Array(diagonal.length), new Float64Array(diagonal.length)];
  for (let row = 0; row < diagonal.length; row++) {
    let count = 0;
    for (let k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
      const column = matrix.columns[k];
      if (kinds[column] !== kinds[row]) continue;
      others[count] = column;
      factors[count++] = (column === row ? 1 : 0) - (damping * matrix.weights[k]) / diagonal[row];
    }
    start[row + 1] = sums.append(others, factors, 0, count, rough);
  }
  return [{ ...sums.finish(start), width: rough.width }, coarse];
}
