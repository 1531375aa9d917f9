// A comparison need not make a jump: x < 1 ? x : 1 is continuous. So the place where it switches is found, and the
// values on both sides are compared.
import type { Scalar } from '@cggl/expr';
import { rewrite, type Step } from '@cggl/expr/internal';
import { Form } from '../forms/form.ts';
import { between, leavesOf, type Path, type Probe, type State } from './probe.ts';

/** Crossings are narrowed to this share of a path. */
const NARROW = 2 ** -46;
/** A jump is the same over a stretch this much wider, while a steep slope grows and a pole shrinks. */
const WIDER = 1024;
/** A smaller share of the values along the path is taken for rounding. */
const NOTICEABLE = 1e-6;
/** Past this many crossings, one more tells little. */
const MOST_CROSSINGS = 512;

/** The stretch from `low` to `high` of a path, too short for anything continuous to change. */
export interface Crossing {
  readonly path: Path;
  readonly low: number;
  readonly high: number;
}

/** Where each of `steps` switches, until the caller deletes it from the set. */
export function* crossings(
  probe: Probe,
  steps: Set<Step>,
  includes?: (cell: number) => boolean,
): Generator<[Step, Crossing]> {
  if (steps.size === 0) return;
  const { length: cells } = probe.site.discretization.mesh.shapes;
  const searches = [...steps].map((step) => ({ step, at: probe.functionOf([step.step]), found: 0 }));
  for (const path of probe.paths(Math.min(32768, Math.max(4096, cells)), includes)) {
    const open = searches.filter(({ step, found }) => steps.has(step) && found < MOST_CROSSINGS);
    if (open.length === 0) return;
    for (const search of open) {
      const [start] = search.at(path[0]);
      if (!(Math.abs(search.at(path[1])[0] - start) > 0)) continue;
      let [low, high] = [0, 1];
      while (high - low > NARROW) {
        const middle = (low + high) / 2;
        if (search.at(between(path, middle))[0] === start) low = middle;
        else high = middle;
      }
      search.found++;
      yield [search.step, { path, low, high }];
    }
  }
}

/** Where a function that hides its comparisons may jump: in the quarter whose change is least like the others'. */
export function hiddenCrossing(at: (state: State) => number, path: Path): Crossing | undefined {
  let [low, width, first] = [0, 1, 0];
  while (width > NARROW) {
    width /= 4;
    const values = [0, 1, 2, 3, 4].map((k) => at(between(path, low + k * width)));
    const odd = [0, 1, 2, 3].map((k) => Math.abs(values[k + 1] - values[k] - (values[4] - values[0]) / 4));
    const most = Math.max(...odd);
    first ||= most;
    if (!(most > Math.max(first / 100, NOTICEABLE * Math.abs(values[2])))) return undefined;
    low += odd.indexOf(most) * width;
  }
  return { path, low, high: low + width };
}

/** The size of the jump of `weights` · `at` over a crossing, or zero if there is none. */
export function jumpAt(
  at: (state: State) => number[],
  { path, low, high }: Crossing,
  weights: readonly number[] = [1],
): number {
  const [narrow, wide] = [0, WIDER * NARROW].map((margin) => {
    const [before, after] = [low - margin, high + margin].map((t) => at(between(path, t)));
    return weights.reduce((sum, weight, k) => sum + weight * (after[k] - before[k]), 0);
  });
  if (!(Math.abs(wide - narrow) < 0.1 * Math.abs(narrow))) return 0;
  const sizes = [0, low, high, 1].flatMap((t) => at(between(path, t))).filter(Number.isFinite);
  return Math.abs(narrow) > NOTICEABLE * Math.hypot(...sizes) ? Math.abs(narrow) : 0;
}

/** Whether `node` changes smoothly with any of `leaves`. */
export function variesWith({ graph }: Probe, node: Scalar, leaves: readonly Scalar[]): boolean {
  return leaves.some((leaf) => leaf !== graph.zero && graph.derivative(node, leaf) !== graph.zero);
}

/** Whether a step takes more than one value over a solution. */
export function switchTest(
  probe: Probe,
  { step }: Step,
): (parameters: Float64Array, values: Float64Array) => boolean {
  const { discretization } = probe.site;
  const form = new Form(discretization, 1, (site) => {
    const [from, to] = [probe.site, site].map((each) => [
      ...leavesOf(each),
      ...Object.values(each.point.regions),
    ]);
    const leaves = new Map(from.map((leaf, k) => [leaf, to[k]]));
    leaves.delete(probe.graph.zero);
    return { scalars: [site.graph.one, ...rewrite(probe.graph, [step], site.graph, leaves)] };
  });
  return (parameters, values) => {
    let [first, differs] = [Number.NaN, false];
    form.forEachBatch(discretization.reference.sets, parameters, [values], ({ program, heap, count }) => {
      const [measure, integral] = program.scalars;
      for (let k = 0; k < count; k++) {
        const mean = integral < 0 ? 0 : heap[integral + k] / heap[measure + k];
        if (Number.isNaN(first)) first = Math.round(mean);
        differs ||= Math.abs(mean - first) > NOTICEABLE;
      }
    });
    return differs;
  };
}
