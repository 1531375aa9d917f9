/** How many entries of a rising list lie under `x`, or with `orAt` not above it. */
export function countBelow(list: ArrayLike<number>, x: number, orAt = false): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (list[middle] < x || (orAt && list[middle] === x)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A table: linear between its rows, and constant beyond them. Two rows at one point make a jump. */
export class Curve {
  readonly name: string;
  /** The rows' arguments, which never fall. */
  readonly points: Float64Array;
  readonly values: Float64Array;
  /** Whether it has the later value at a jump. A step in time reads its load at its end, so a table has the earlier. */
  readonly takesLater: boolean;
  /** The points at which it jumps. */
  readonly jumps: Float64Array;
  #slope?: Curve;
  /** Binary trees over the values, with the children of k at 2k and 2k + 1. */
  #extremes?: readonly [lows: Float64Array, highs: Float64Array];

  constructor(name: string, points: Float64Array, values: Float64Array, takesLater = false) {
    this.name = name;
    this.points = points;
    this.values = values;
    this.takesLater = takesLater;
    this.jumps = points.filter((x, k) => x === points[k + 1] && values[k] !== values[k + 1]);
  }

  /** The row that ends the piece in which `x` lies. */
  pieceOf(x: number): number {
    return countBelow(this.points, x, this.takesLater);
  }

  readonly at = (x: number): number => {
    const { points, values } = this;
    if (Number.isNaN(x)) return x;
    const next = this.pieceOf(x);
    if (next === points.length) return values[next - 1];
    if (next === 0 || x === points[next]) return values[next];
    const last = next - 1;
    return (
      values[last] + (values[next] - values[last]) * ((x - points[last]) / (points[next] - points[last]))
    );
  };

  /** At a row it is the slope of the next piece, and at the last row that of the last. */
  get slope(): Curve {
    if (this.#slope) return this.#slope;
    const { points, values } = this;
    const [places, slopes] = [0, 1].map(() => new Float64Array(2 * points.length));
    let count = 0;
    for (let k = 0, before = 0; k < points.length; k++) {
      if (points[k] === points[k + 1]) continue;
      const isLast = k === points.length - 1;
      const after = isLast ? 0 : (values[k + 1] - values[k]) / (points[k + 1] - points[k]);
      const place = points[k] + (isLast ? Math.abs(points[k]) * Number.EPSILON + Number.MIN_VALUE : 0);
      places.fill(place, count, count + 2);
      slopes[count++] = before;
      slopes[count++] = after;
      before = after;
    }
    this.#slope = new Curve(`${this.name}'`, places.subarray(0, count), slopes.subarray(0, count), true);
    return this.#slope;
  }

  /** Its least and largest values from `from` to `to`. */
  range(from: number, to: number): [low: number, high: number] {
    const { length } = this.values;
    this.#extremes ??= [this.#tree(Math.min), this.#tree(Math.max)];
    const [lows, highs] = this.#extremes;
    const [first, last] = [this.at(from), this.at(to)];
    let [low, high] = [Math.min(first, last), Math.max(first, last)];
    const include = (node: number): void => {
      low = Math.min(low, lows[node]);
      high = Math.max(high, highs[node]);
    };
    for (let [a, b] = [length + this.pieceOf(from), length + this.pieceOf(to)]; a < b; a >>= 1, b >>= 1) {
      if (a & 1) include(a++);
      if (b & 1) include(--b);
    }
    return [low, high];
  }

  #tree(pick: (a: number, b: number) => number): Float64Array {
    const { length } = this.values;
    const tree = new Float64Array(2 * length);
    tree.set(this.values, length);
    for (let node = length - 1; node > 0; node--) tree[node] = pick(tree[2 * node], tree[2 * node + 1]);
    return tree;
  }
}
