// Branch and bound. Every node of a branch has its height within the box's radius of the centre's, and the full solve's
// differs from it by at most a dual norm times the field's error.
import type { PeakTree } from './tables.ts';

/** A branch is opened if it could widen the bar by more than this share. */
const SLACK = 0.25;
/** Heights that differ by this share of their terms are a tie. It also covers the boxes' single precision. */
const SINGLE = 1.2e-7;

/** A tree that training grows as it is searched. */
export interface GrowingTree extends PeakTree {
  /** The factor on a radius, in deciding whether a branch could hold the peak. */
  readonly caution: number;
  /** Gives a leaf children, if it has any and there is room. */
  open(branch: number): void;
}

/** Finds the peak of one state after another. */
export class PeakSearch {
  /** After `find`: the output, and the bound on its error. */
  value = 0;
  bar = 0;
  /** After `find`: what each stage's error adds to the bar at the highest node. */
  readonly shares: Float64Array;
  readonly #tree: PeakTree | GrowingTree;
  readonly #sum: Float64Array;
  /** The branches that wait, each as its number and the four numbers of `#measure`. */
  readonly #waiting: number[] = [];

  constructor(tree: PeakTree | GrowingTree, stages: number) {
    this.#tree = tree;
    this.#sum = new Float64Array(tree.components);
    this.shares = new Float64Array(stages);
  }

  /** `errors` bounds each stage's error in the norm of X. */
  find(thetas: Float64Array, state: Float64Array, errors: Float64Array): void {
    const tree = this.#tree;
    const waiting = this.#waiting;
    const caution = 'caution' in tree ? tree.caution : 1;
    let [best, bestDoubt, bestBranch, value, low, high] = [-Infinity, 0, 0, Number.NaN, -Infinity, -Infinity];
    this.#measure(0, thetas, state, errors);
    while (waiting.length > 0) {
      const at = waiting.length - 5;
      const [branch, centre, radius, doubt, noise] = [
        waiting[at],
        waiting[at + 1],
        waiting[at + 2],
        waiting[at + 3],
        waiting[at + 4],
      ];
      waiting.length = at;
      const couldLead = centre + caution * radius > best + noise * SINGLE;
      if (couldLead && 'open' in tree && tree.children[branch] === 0) tree.open(branch);
      const child = tree.children[branch];
      if (child > 0 && (couldLead || centre + radius + doubt > best + (1 + SLACK) * bestDoubt)) {
        this.#measure(child, thetas, state, errors);
        this.#measure(child + 1, thetas, state, errors);
        // The more promising child goes first.
        if (waiting[at + 1] + waiting[at + 2] > waiting[at + 6] + waiting[at + 7])
          for (let k = at; k < at + 5; k++) [waiting[k], waiting[k + 5]] = [waiting[k + 5], waiting[k]];
        continue;
      }
      high = Math.max(high, centre + radius + doubt);
      low = Math.max(low, centre - radius - doubt);
      if (centre - radius > best)
        [best, bestDoubt, bestBranch, value] = [centre - radius, doubt, branch, centre];
    }
    this.value = tree.scale * value;
    this.bar = Math.max(high - value, value - low);
    this.#share(bestBranch, thetas, errors);
  }

  /** Adds a branch to those that wait: its centre's height, its radius, the doubt of any of its nodes, and their rounding. */
  #measure(branch: number, thetas: Float64Array, state: Float64Array, errors: Float64Array): void {
    const { starts, boxes, components, columns, isNorm, sign, thetas: factors } = this.#tree;
    const stride = (components + 1) * columns + errors.length;
    const used = Math.min(columns, state.length);
    const sum = this.#sum.fill(0);
    let radius = 0;
    let doubt = 0;
    let size = 0;
    for (let piece = starts[branch]; piece < starts[branch + 1]; piece++) {
      const theta = thetas[factors[piece]];
      const weight = Math.abs(theta);
      let at = piece * stride;
      for (let component = 0; component < components; component++, at += columns) {
        let total = 0;
        let magnitude = 0;
        for (let k = 0; k < used; k++) {
          const term = boxes[at + k] * state[k];
          total += term;
          magnitude += Math.abs(term);
        }
        sum[component] += theta * total;
        size += weight * magnitude;
      }
      let spread = 0;
      for (let k = 0; k < used; k++) spread += boxes[at + k] * Math.abs(state[k]);
      radius += weight * spread;
      for (let stage = 0; stage < errors.length; stage++)
        doubt += weight * boxes[at + columns + stage] * errors[stage];
    }
    let square = 0;
    for (let component = 0; component < components; component++) square += sum[component] * sum[component];
    const centre = sign * (isNorm ? Math.sqrt(square) : sum[0]);
    this.#waiting.push(branch, centre, radius, doubt + 2 * SINGLE * (size + radius), size);
  }

  #share(branch: number, thetas: Float64Array, errors: Float64Array): void {
    const { starts, boxes, components, columns, thetas: factors } = this.#tree;
    const norms = (components + 1) * columns;
    this.shares.fill(0);
    for (let piece = starts[branch]; piece < starts[branch + 1]; piece++)
      for (let stage = 0; stage < errors.length; stage++)
        this.shares[stage] +=
          Math.abs(thetas[factors[piece]]) *
          boxes[piece * (norms + errors.length) + norms + stage] *
          errors[stage];
  }
}
