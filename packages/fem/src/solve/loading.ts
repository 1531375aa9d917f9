import { SolveError } from '@cggl/core';
import { BRIEF, type Effort, NoConvergence, orFailure, PATIENT } from '../newton/newton.ts';
import { type Loaded, type LoadPath, sum } from './load-path.ts';
import { Settling } from './settle.ts';

/** For the states on the way. */
const PASSING = 1e-6;
/** A stride stays on its branch if the tangents at its ends miss its chord by less than these shares of it. */
const BEND = { start: 0.75, end: 0.5 };
/** The shortest stride, as a share of the load so far. */
const SHORTEST = 1 / 64;
const MOST_STRIDES = 200;

interface Station extends Loaded {
  /** Missing where the Jacobian is singular. */
  readonly tangent?: Float64Array;
}

/**
 * Raises the load from rest. The first stride takes all of it, which is Newton's method and enough for a mild
 * problem. Where even the shortest stride fails, the branch has ended or lost its stability, and the state settles.
 */
export class Loading {
  /** Whether the way passed a fold or an instability. */
  passed = false;
  /** Whether an unstable root lay close to the way, as the straight form of a column that bends does. */
  skirted = false;
  /** Where Newton's method went under the whole load, on the branch or not. */
  direct?: Float64Array;
  private readonly path: LoadPath;
  private readonly tolerance: number;

  constructor(path: LoadPath, tolerance: number) {
    this.path = path;
    this.tolerance = tolerance;
  }

  /** `start` is a guess for the whole load, in case the tangent at rest gives none. */
  run(start: Float64Array): Float64Array {
    const { path } = this;
    let here = this.station({ values: path.rest, t: 0 });
    const whole = this.leap(here, start);
    if (!(whole instanceof SolveError)) {
      this.direct = whole.values;
      if (path.isMonotoneBetween(path.rest, whole.values) || this.arrive(here, whole)) return whole.values;
    }
    here = this.station(here);
    if (!here.tangent || path.stability.isUnstable()) {
      if (here.tangent || !(whole instanceof SolveError)) return this.settle(here, 1).values;
      throw whole;
    }
    for (let count = 0, stride = 0.25, growth = 2; count < MOST_STRIDES; count++) {
      const t = here.t + 1.2 * stride >= 1 ? 1 : here.t + stride;
      const next = this.stride(here, t);
      const shortest = SHORTEST * Math.max(here.t, 1e-3);
      if (next) [here, stride, growth] = [next, growth * (t - here.t), 2];
      else if (t - here.t > shortest) [stride, growth] = [(t - here.t) / 3, 1];
      else
        [here, stride] = [this.station(this.settle(here, Math.min(1, here.t + 3 * shortest))), 3 * shortest];
      if (here.t === 1) return here.values;
    }
    throw whole instanceof SolveError
      ? whole
      : new NoConvergence(`the load was not reached in ${MOST_STRIDES} steps`);
  }

  private station({ values, t }: Loaded): Station {
    const tangent = orFailure(() => {
      this.path.linearize({ values, t });
      return this.path.tangent({ values, t });
    });
    return { values, t, tangent: tangent instanceof SolveError ? undefined : tangent };
  }

  private leap(rest: Station, start: Float64Array): Loaded | SolveError {
    const { path } = this;
    const solve = (values: Float64Array, factored?: Effort['factored']): Loaded | SolveError =>
      orFailure(() => path.solve({ values, t: 1 }, this.tolerance, { ...PATIENT, factored }));
    if (rest.tangent && !path.isDriven) return solve(rest.values, path.feeds ? undefined : 'here');
    const predicted = rest.tangent && path.predict(rest, rest.tangent, 1);
    const sound = predicted && !(orFailure(() => path.residual(predicted)) instanceof SolveError);
    return sound ? solve(predicted.values, 'near') : solve(start);
  }

  private stride(from: Station, t: number): Station | undefined {
    const { path } = this;
    if (!from.tangent) return undefined;
    const guess = path.predict(from, from.tangent, t);
    const root = orFailure(() => path.solve(guess, t === 1 ? this.tolerance : PASSING, BRIEF));
    if (root instanceof SolveError) return undefined;
    return path.isMonotoneBetween(from.values, root.values) ? this.station(root) : this.arrive(from, root);
  }

  /** The root just found, if it is stable and on the branch through `from`. The line between them is not monotone. */
  private arrive(from: Station, root: Loaded): Station | undefined {
    const { path } = this;
    const chord = sum(root.values, -1, from.values);
    const norm = path.norm([root.values, this.direct ?? root.values]);
    const idle = path.norm([root.values])(chord) < 1e-4;
    const fits = (tangent: Float64Array, bend: number): boolean =>
      idle || norm(sum(chord, from.t - root.t, tangent)) <= bend * norm(chord);
    if (!path.isStable(root)) {
      this.skirted = true;
      return undefined;
    }
    if (from.tangent && !fits(from.tangent, BEND.start)) return undefined;
    // Between two monotone states, anything else has been stepped over unseen.
    if (!idle && path.isMonotone(root.values) && path.isMonotone(from.values)) return undefined;
    const tangent = orFailure(() => path.tangent(root));
    if (tangent instanceof SolveError) return root;
    return !from.tangent || fits(tangent, BEND.end) ? { ...root, tangent } : undefined;
  }

  private settle(from: Loaded, t: number): Loaded {
    const settling = new Settling(this.path);
    try {
      const root = settling.run(from, t, t === 1 ? this.tolerance : PASSING);
      // A source that switches makes the state jump with no unstable Jacobian on the way.
      this.passed ||= from.t > 0 && this.path.norm([root.values])(sum(root.values, -1, from.values)) > 0.5;
      return root;
    } finally {
      this.passed ||= settling.slid;
    }
  }
}
