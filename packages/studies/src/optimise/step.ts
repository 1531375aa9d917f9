// One step of sequential quadratic programming in a trust region, where each function is the highest of some planes.
import { dot, type Vector } from '../box.ts';
import { between, type Inequality, leastQuadratic } from '../quadratic.ts';

/** value + slope · step, for the objective (`of` 0, relative to its value at the centre) or a constraint. */
export interface Plane {
  readonly of: number;
  readonly value: number;
  readonly slope: Vector;
}

export interface LocalModel {
  readonly at: Vector;
  readonly planes: readonly Plane[];
  readonly constraints: number;
  /** Of the Lagrangian. */
  readonly curvature: readonly Vector[];
  readonly radius: number;
}

export interface Step {
  readonly step: Vector;
  /** What the model foresees there: the objective's change, and the sum of the constraints' violations. */
  readonly change: number;
  readonly violation: number;
  /** Each function's highest plane there. */
  readonly heights: Vector;
  /** The multiplier of each function. */
  readonly weights: Vector;
}

/** The solver needs some curvature in every unknown, also in those that enter linearly. */
const SLIGHT = { step: 1e-6, height: 1e-4 };

/**
 * Minimises objective + penalty · Σ max(0, constraint). The unknowns are the step, the objective's height and each
 * constraint's violation, all in units of the radius.
 */
export function stepOf(
  { at, planes, constraints, curvature, radius }: LocalModel,
  penalty: number,
): Step | undefined {
  const count = at.length;
  const heights = Array.from({ length: constraints + 1 }, (_, k) => k);
  // A constraint that fails by more than any step can mend is measured from there, which keeps the numbers near 1.
  const floors = heights.map((k) =>
    k === 0
      ? 0
      : Math.max(
          0,
          ...planes
            .filter(({ of }) => of === k)
            .map(({ value, slope }) => value / radius - dot(slope, slope.map(Math.sign)) - 1),
        ),
  );
  const slope = [...at.map(() => 0), ...heights.map((k) => (k === 0 ? 1 : penalty))];
  const hessian = slope.map((cost, i) =>
    slope.map(
      (_, j) =>
        (i < count && j < count ? radius * curvature[i][j] : 0) +
        (i !== j ? 0 : i < count ? SLIGHT.step : SLIGHT.height * cost),
    ),
  );
  const above = (of: number, rising: Vector, least: number): Inequality => ({
    normal: [...rising.map((value) => -value), ...heights.map((k) => Number(k === of))],
    least,
  });
  const found = leastQuadratic(hessian, slope, [
    ...planes.map(({ of, value, slope: rising }) => above(of, rising, value / radius - floors[of])),
    ...heights.slice(1).map((k) =>
      above(
        k,
        at.map(() => 0),
        0,
      ),
    ),
    ...between(
      at.map((value) => Math.max(-1, -value / radius)),
      at.map((value) => Math.min(1, (1 - value) / radius)),
      slope.length,
    ),
  ]);
  if (!found) return undefined;

  const step = found.x.slice(0, count).map((value) => radius * value);
  const [height, ...excesses] = heights.map((k) =>
    Math.max(...planes.filter(({ of }) => of === k).map((plane) => plane.value + dot(plane.slope, step))),
  );
  return {
    step,
    change:
      height +
      0.5 *
        dot(
          step,
          curvature.map((row) => dot(row, step)),
        ),
    heights: [height, ...excesses],
    violation: excesses.reduce((sum, excess) => sum + Math.max(0, excess), 0),
    weights: heights.map((k) =>
      planes.reduce((sum, { of }, plane) => sum + (of === k ? found.multipliers[plane] : 0), 0),
    ),
  };
}
