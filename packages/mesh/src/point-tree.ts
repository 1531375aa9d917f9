import { indices } from './mesh.ts';
import { selectRank } from './select.ts';

const LEAF = 12;

/** A k-d tree, which finds the points in a box however unevenly they are spread. */
export class PointTree {
  private readonly axes: Float64Array[];
  private readonly order: Int32Array;
  /** At the middle of each range that is split, the axis that splits it. */
  private readonly splitAxis: Uint8Array;

  /** `axes` holds one array of coordinates for each axis. */
  constructor(axes: Float64Array[]) {
    this.axes = axes;
    this.order = indices(axes[0].length);
    this.splitAxis = new Uint8Array(this.order.length);
    this.split(0, this.order.length);
  }

  private split(from: number, to: number): void {
    if (to - from <= LEAF) return;
    const { axes, order } = this;
    const middle = (from + to) >> 1;
    let widest = -1;
    for (let axis = 0; axis < axes.length; axis++) {
      const values = axes[axis];
      let low = Infinity;
      let high = -Infinity;
      for (let i = from; i < to; i += 1 + ((to - from) >> 5)) {
        low = Math.min(low, values[order[i]]);
        high = Math.max(high, values[order[i]]);
      }
      if (high - low > widest) {
        widest = high - low;
        this.splitAxis[middle] = axis;
      }
    }
    selectRank(order, axes[this.splitAxis[middle]], middle, from, to);
    this.split(from, middle);
    this.split(middle + 1, to);
  }

  /** Appends the points between the corners `low` and `high` to `found`. */
  collect(low: Float64Array, high: Float64Array, found: number[], from = 0, to = this.order.length): void {
    const { axes, order } = this;
    const middle = (from + to) >> 1;
    const isLeaf = to - from <= LEAF;
    for (let i = isLeaf ? from : middle, end = isLeaf ? to : middle + 1; i < end; i++) {
      const point = order[i];
      let axis = 0;
      while (axis < axes.length && axes[axis][point] >= low[axis] && axes[axis][point] <= high[axis]) axis++;
      if (axis === axes.length) found.push(point);
    }
    if (isLeaf) return;
    const axis = this.splitAxis[middle];
    const value = axes[axis][order[middle]];
    if (low[axis] <= value) this.collect(low, high, found, from, middle);
    if (high[axis] >= value) this.collect(low, high, found, middle + 1, to);
  }
}
