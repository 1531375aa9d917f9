// A local search: sequential quadratic programming on an exact penalty, in a trust region. The tangent planes of nearby
// designs stay in the model, as in a bundle method, so a kink is seen from both sides and the search can follow it.
import { distance, dot, largest, minus, moved, type Vector } from '../box.ts';
import { type Design, isFeasible } from './designs.ts';
import { type LocalModel, type Plane, type Step, stepOf } from './step.ts';

export interface Search {
  evaluate(at: Vector): Promise<Design | undefined>;
  /** The first radius of the trust region, and the step at which the search ends, in the unit box. */
  readonly radius: number;
  readonly precision: number;
  /** How much each function varies over the whole box. */
  readonly spreads: Vector;
}

export interface Descent {
  /** The designs that were accepted, from the start. The last is the best. */
  readonly path: readonly Design[];
  /** False if it ran out of steps. */
  readonly settled: boolean;
}

const PENALTIES = { first: 4, growth: 8, most: 1e5 };
/** A design's planes count while it lies within this many radii. */
const REACH = 5;
/** The search aims inside each constraint by this share of its bar, since the bar changes from design to design. */
const CUSHION = 0.2;

const mostSteps = (dimension: number): number => 40 + 25 * dimension;

/** Powell's damped form of the BFGS update, which stays positive definite. */
function updated(curvature: readonly Vector[], step: Vector, change: Vector): readonly Vector[] {
  const pushed = curvature.map((row) => dot(row, step));
  const [foreseen, found] = [dot(step, pushed), dot(step, change)];
  if (!(foreseen > 0)) return curvature;
  const share = found >= 0.2 * foreseen ? 1 : (0.8 * foreseen) / (foreseen - found);
  const mixed = change.map((value, k) => share * value + (1 - share) * pushed[k]);
  const scale = dot(step, mixed);
  return curvature.map((row, i) =>
    row.map((value, j) => value - (pushed[i] * pushed[j]) / foreseen + (mixed[i] * mixed[j]) / scale),
  );
}

class Descender {
  readonly path: Design[];
  private readonly search: Search;
  /** Each function is divided by this, so that its slope is near 1. */
  private readonly scales: Vector;
  private readonly seen: Design[];
  private centre: Design;
  private curvature: readonly Vector[];
  private radius: number;
  private penalty = PENALTIES.first;

  constructor(start: Design, search: Search) {
    this.search = search;
    this.scales = start.slopes.map(
      (slope, k) => Math.max(Math.hypot(...slope), 1e-3 * search.spreads[k]) || 1,
    );
    this.centre = start;
    this.path = [start];
    this.seen = [start];
    this.radius = search.radius;
    this.curvature = this.flat();
  }

  async run(): Promise<boolean> {
    const { precision } = this.search;
    let restedAt: Vector | undefined;
    for (let left = mostSteps(this.centre.at.length); left > 0; left--) {
      const next = this.plan();
      if (next && !this.isIdle(next)) {
        await this.take(next);
        continue;
      }
      if (restedAt && distance(restedAt, this.centre.at) <= 10 * precision) return true;
      // Curvature that was learnt across a kink, or planes from afar, can stall the search. So it must rest twice.
      restedAt = this.centre.at;
      this.curvature = this.flat();
      this.radius = 4 * precision;
    }
    return false;
  }

  private flat(): Vector[] {
    const { at } = this.centre;
    return at.map((_, i) => at.map((_, j) => (i === j ? 0.1 : 0)));
  }

  /** The scaled functions, with each constraint's bar and cushion added. */
  private heights({ values, bars }: Design): number[] {
    const least = 1e-2 * this.search.precision;
    return values.map((value, k) =>
      k === 0 ? value / this.scales[0] : (value + (1 + CUSHION) * bars[k]) / this.scales[k] + least,
    );
  }

  private violation(design: Design): number {
    return this.heights(design).reduce((sum, height, k) => sum + (k === 0 ? 0 : Math.max(0, height)), 0);
  }

  private foreseenGain({ change, violation }: Step): number {
    return this.penalty * (this.violation(this.centre) - violation) - change;
  }

  /** A step too small to matter. One that mends a failing constraint always matters. */
  private isIdle(next: Step): boolean {
    const { precision } = this.search;
    const size = largest(next.step);
    if (this.foreseenGain(next) <= 1e-3 * precision ** 2) return true;
    const mends = !isFeasible(this.centre) && next.violation < 0.5 * this.violation(this.centre);
    return size < (mends ? 1e-3 : 1) * precision;
  }

  private planes(): Plane[] {
    const { centre, radius, scales } = this;
    const own = this.heights(centre);
    const near = this.seen.filter(
      (design) => design !== centre && distance(design.at, centre.at) <= REACH * radius,
    );
    const planes: Plane[] = [];
    for (const design of [centre, ...near.slice(-2 * centre.at.length - 2).reverse()]) {
      const offset = minus(centre.at, design.at);
      this.heights(design).forEach((height, of) => {
        const slope = design.slopes[of].map((value) => value / scales[of]);
        // Equal planes would make the quadratic program degenerate.
        if (planes.some((other) => other.of === of && distance(other.slope, slope) <= 1e-7)) return;
        // A plane that passes above the centre, as those of a concave function do, is mirrored to pass below it.
        const drop = Math.abs(own[of] - height - dot(slope, offset));
        planes.push({ of, slope, value: (of === 0 ? 0 : own[of]) - drop });
      });
    }
    return planes;
  }

  /** The next step. The penalty grows until the step does a fair share of what could be done for the constraints. */
  private plan(): Step | undefined {
    const { centre, curvature, radius } = this;
    const model: LocalModel = {
      at: centre.at,
      planes: this.planes(),
      constraints: centre.values.length - 1,
      curvature,
      radius,
    };
    let next = stepOf(model, this.penalty);
    const negligible = 1e-7 * radius;
    if (!next || next.violation <= negligible) return next;
    const now = this.violation(centre);
    const best = stepOf(model, PENALTIES.most)?.violation ?? now;
    const enough = (best <= negligible ? 0 : best + 0.5 * Math.max(0, now - best)) + negligible;
    while (next && next.violation > enough && this.penalty < PENALTIES.most) {
      this.penalty = Math.min(this.penalty * PENALTIES.growth, PENALTIES.most);
      next = stepOf(model, this.penalty);
    }
    // A step that mends the constraints must count as a gain, whatever it costs the objective.
    const mended = next ? now - next.violation : 0;
    if (next && mended > negligible)
      this.penalty = Math.min(Math.max(this.penalty, (2 * next.change) / mended), PENALTIES.most);
    return next;
  }

  private async take(next: Step): Promise<void> {
    const { centre, scales } = this;
    const size = largest(next.step);
    const design = await this.search.evaluate(moved(centre.at, next.step));
    if (!design) {
      this.radius = size / 3;
      return;
    }
    this.seen.push(design);
    const merit = (of: Design): number => this.heights(of)[0] + this.penalty * this.violation(of);
    const ratio = (merit(centre) - merit(design)) / this.foreseenGain(next);
    const change = centre.at.map((_, j) =>
      next.weights.reduce(
        (sum, weight, k) => sum + (weight * (design.slopes[k][j] - centre.slopes[k][j])) / scales[k],
        0,
      ),
    );
    // Across a kink the slope jumps. That is no curvature, and the planes already hold it.
    const rise = next.weights.reduce(
      (sum, weight, k) =>
        sum + (weight * (design.values[k] - centre.values[k] - dot(centre.slopes[k], next.step))) / scales[k],
      0,
    );
    const bend = dot(change, next.step);
    if (Math.abs(rise - bend / 2) <= 0.2 * Math.abs(bend) || Math.abs(bend) < 1e-9 * size)
      this.curvature = updated(this.curvature, next.step, change);
    if (ratio > 1e-3) {
      this.centre = design;
      this.path.push(design);
    }
    if (ratio < 0.1) this.radius = Math.min(this.radius, 2 * size) * (size > 0.9 * this.radius ? 0.5 : 0.4);
    else if (ratio > 0.5) this.radius = Math.min(Math.max(this.radius, 2.5 * size), 1);
  }
}

export async function descend(start: Design, search: Search): Promise<Descent> {
  const descender = new Descender(start, search);
  const settled = await descender.run();
  return { path: descender.path, settled };
}
