import { cellCentres } from './geometry.ts';
import { indices, type Mesh } from './mesh.ts';
import { selectRank } from './select.ts';
import { type CellEntities, cellNeighbours } from './topology.ts';

/** Two connected halves of a set of cells, and the number of patches that the first is to hold. */
interface Cut {
  halves: [Int32Array, Int32Array];
  firstCount: number;
  imbalance: number;
}

function countEqual(keys: Float64Array, order: Int32Array, value: number): number {
  let count = 0;
  for (let i = 0; i < order.length; i++) if (keys[order[i]] === value) count++;
  return count;
}

/** The `size` cells with the lowest keys, in their order. Of equal keys, the earlier counts as lower. */
function withLowestKeys(cells: Int32Array, keys: Float64Array, size: number): Int32Array {
  const order = indices(keys.length);
  selectRank(order, keys, size - 1, 0, keys.length);
  const threshold = keys[order[size - 1]];
  let ties = countEqual(keys, order.subarray(0, size), threshold);
  const side = new Int32Array(size);
  for (let i = 0, end = 0; i < cells.length; i++) {
    const isTie = keys[i] === threshold && ties > 0;
    ties -= isTie ? 1 : 0;
    if (keys[i] < threshold || isTie) side[end++] = cells[i];
  }
  return side;
}

/** Recursive bisection across the widest axis, keeping both halves connected. */
class Partitioner {
  readonly patchOfCell: Int32Array;
  private patches = 0;
  private readonly dimension: number;
  private readonly centres: Float64Array;
  private readonly neighbours: CellEntities;
  /** Sets of cells are told apart by labels that are never reused, so that nothing needs clearing. */
  private readonly label: Int32Array;
  private labels = 0;

  constructor(mesh: Mesh) {
    this.dimension = mesh.dimension;
    this.centres = cellCentres(mesh);
    this.neighbours = cellNeighbours(mesh);
    this.patchOfCell = new Int32Array(mesh.shapes.length);
    this.label = new Int32Array(mesh.shapes.length);
  }

  private mark(cells: Int32Array): number {
    const label = ++this.labels;
    for (let i = 0; i < cells.length; i++) this.label[cells[i]] = label;
    return label;
  }

  /** Queues the cells labelled `waiting` that can be reached from `queue[first]`, and returns the queue's end. */
  private flood(queue: Int32Array, first: number, waiting: number): number {
    const { label } = this;
    const { start, ids } = this.neighbours;
    let end = first + 1;
    label[queue[first]] = 0;
    for (let next = first; next < end; next++) {
      for (let entry = start[queue[next]], last = start[queue[next] + 1]; entry < last; entry++) {
        const other = ids[entry];
        if (other < 0 || label[other] !== waiting) continue;
        label[other] = 0;
        queue[end++] = other;
      }
    }
    return end;
  }

  /** The facet-connected parts of a set, each in breadth-first order from its first cell. */
  components(cells: Int32Array): Int32Array[] {
    const { label } = this;
    const waiting = this.mark(cells);
    const queue = new Int32Array(cells.length);
    const parts: Int32Array[] = [];
    for (let seed = 0, end = 0; end < cells.length; seed++) {
      if (label[cells[seed]] !== waiting) continue;
      const first = end;
      queue[first] = cells[seed];
      end = this.flood(queue, first, waiting);
      parts.push(queue.subarray(first, end));
    }
    return parts;
  }

  /** Splits `cells` into the largest connected part of `subset`, and the rest. */
  private largestPart(cells: Int32Array, subset: Int32Array): [Int32Array, Int32Array] {
    const part = this.components(subset).reduce((a, b) => (b.length > a.length ? b : a));
    return [part, this.without(cells, part)];
  }

  private without(cells: Int32Array, part: Int32Array): Int32Array {
    const { label } = this;
    const inside = this.mark(part);
    const rest = new Int32Array(cells.length - part.length);
    for (let i = 0, end = 0; end < rest.length; i++) if (label[cells[i]] !== inside) rest[end++] = cells[i];
    return rest;
  }

  /** Mends a cut of a connected set: stray pieces of either side change sides, where they are bound to touch. */
  private mend(cells: Int32Array, side: Int32Array, count: number): Cut {
    const [second, first] = this.largestPart(cells, this.largestPart(cells, side)[1]);
    const fair = Math.round((count * first.length) / cells.length);
    const firstCount = Math.min(Math.max(fair, 1, count - second.length), count - 1, first.length);
    const ratio = first.length / firstCount / (second.length / (count - firstCount));
    const imbalance = Math.max(ratio, 1 / ratio) - 1;
    return { halves: [first, second], firstCount, imbalance };
  }

  /** How far along a direction each cell lies. */
  private project(cells: Int32Array, direction: Float64Array): Float64Array {
    const { centres, dimension: d } = this;
    const keys = new Float64Array(cells.length);
    for (let i = 0; i < cells.length; i++) {
      let key = 0;
      for (let axis = 0; axis < d; axis++) key += direction[axis] * centres[cells[i] * d + axis];
      keys[i] = key;
    }
    return keys;
  }

  /** The variance of the cells' centres along an axis, times their number. */
  private spread(cells: Int32Array, axis: number): number {
    const { centres, dimension: d } = this;
    const origin = centres[cells[0] * d + axis];
    let sum = 0;
    let squares = 0;
    for (let i = 0; i < cells.length; i++) {
      const offset = centres[cells[i] * d + axis] - origin;
      sum += offset;
      squares += offset * offset;
    }
    return squares - (sum * sum) / cells.length;
  }

  private cutLength([first, second]: Cut['halves']): number {
    const { start, ids } = this.neighbours;
    const across = this.mark(second);
    let facets = 0;
    for (let i = 0; i < first.length; i++) {
      for (let entry = start[first[i]]; entry < start[first[i] + 1]; entry++) {
        if (ids[entry] >= 0 && this.label[ids[entry]] === across) facets++;
      }
    }
    return facets;
  }

  private bisect(cells: Int32Array, count: number): Cut {
    const { centres, dimension: d } = this;
    const size = Math.round((cells.length * Math.floor(count / 2)) / count);
    const cutAlong = (direction: number[]): Cut =>
      this.mend(cells, withLowestKeys(cells, this.project(cells, Float64Array.from(direction)), size), count);
    const axes = Array.from({ length: d }, (_, axis) => axis);
    // A slight tilt orders the cells of one row of a grid, which rounding would otherwise shuffle.
    const directions = axes.map((along) => axes.map((axis) => 1e-4 ** ((axis - along + d) % d)));
    const spreads = axes.map((axis) => this.spread(cells, axis));
    const widest = axes.reduce((a, b) => (spreads[b] > spreads[a] ? b : a));
    const plain = cutAlong(directions[widest]);
    if (Math.abs(plain.halves[0].length - size) <= 0.02 * size) return plain;
    // The set winds or has holes. Walking from the far end of a walk finds its two ends.
    const walk = this.components(this.components(cells)[0].toReversed())[0];
    const chord = axes.map((axis) => centres[walk[walk.length - 1] * d + axis] - centres[walk[0] * d + axis]);
    const cuts = [
      plain,
      ...directions.with(widest, chord).map(cutAlong),
      this.mend(cells, walk.subarray(0, size), count),
    ];
    const costs = cuts.map(({ halves, imbalance }) => this.cutLength(halves) * (1 + 4 * imbalance) ** 2);
    return cuts[costs.indexOf(Math.min(...costs))];
  }

  /** Cuts a connected set into `count` new patches. */
  divide(cells: Int32Array, count: number): void {
    if (count === 1) {
      for (let i = 0; i < cells.length; i++) this.patchOfCell[cells[i]] = this.patches;
      this.patches++;
      return;
    }
    const { halves, firstCount } = this.bisect(cells, count);
    this.divide(halves[0], firstCount);
    this.divide(halves[1], count - firstCount);
  }
}

/** Gives each body one patch, and each further patch to the body whose patches are then largest. */
function shareOut(sizes: number[], count: number): number[] {
  const spare = (count - sizes.length) / sizes.reduce((a, b) => a + b);
  const shares = sizes.map((size) => Math.max(1, Math.floor(size * spare)));
  for (let given = shares.reduce((a, b) => a + b); given < count; given++) {
    let fullest = 0;
    for (let body = 1; body < sizes.length; body++) {
      if (sizes[body] / shares[body] > sizes[fullest] / shares[fullest]) fullest = body;
    }
    shares[fullest]++;
  }
  return shares;
}

/** Exactly `count` balanced patches, each facet-connected unless the mesh has more bodies than that. */
export function partition(mesh: Mesh, count: number): Int32Array {
  const partitioner = new Partitioner(mesh);
  const { patchOfCell } = partitioner;
  const bodies = partitioner.components(indices(patchOfCell.length));
  if (bodies.length <= count) {
    const shares = shareOut(
      bodies.map((body) => body.length),
      count,
    );
    for (const [index, body] of bodies.entries()) partitioner.divide(body, shares[index]);
    return patchOfCell;
  }
  const loads = new Array<number>(count).fill(0);
  for (const body of bodies.sort((a, b) => b.length - a.length)) {
    const patch = loads.indexOf(loads.reduce((a, b) => Math.min(a, b)));
    loads[patch] += body.length;
    for (const cell of body) patchOfCell[cell] = patch;
  }
  return patchOfCell;
}
