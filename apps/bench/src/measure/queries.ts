import type { Model, Prediction } from '@cggl/adapt';
import { seededRandom } from '@cggl/core';
import type { Parameter, ParameterValues } from '@cggl/fem';

export type Outputs = Readonly<Record<string, number>>;

export interface Tolerance {
  readonly tol: number;
  readonly atol?: number;
}

/** What is kept of a prediction. */
export interface Query
  extends Pick<Prediction, 'outputs' | 'estimates' | 'errorBars' | 'converged' | 'unknowns'> {
  /** Adaptations after the reduced model. */
  readonly steps: number;
  /** Whether it ended with every patch on the reference mesh, which is the full solve. */
  readonly full: boolean;
}

export function queryOf({ problem }: Model, prediction: Prediction): Query {
  const { outputs, estimates, errorBars, converged, unknowns, steps, levels } = prediction;
  const full = levels.every((level) => level === (problem.refine ?? 1));
  return { outputs, estimates, errorBars, converged, unknowns, steps: steps.length - 1, full };
}

/** Independent points, uniform on each parameter's own scale. Unlike training's, they do not keep apart. */
export function randomPoints(
  parameters: readonly Parameter[],
  count: number,
  seed: number,
): ParameterValues[] {
  const random = seededRandom(seed);
  const draw = ({ range: [low, high], scale }: Parameter): number =>
    scale === 'log' ? low * (high / low) ** random() : low + random() * (high - low);
  return Array.from({ length: count }, () =>
    Object.fromEntries(parameters.map((parameter) => [parameter.name, draw(parameter)])),
  );
}

export function allowedError({ tol, atol = 0 }: Tolerance, truth: number): number {
  return Math.max(tol * Math.abs(truth), atol);
}

/** The largest error of any output, in tolerances. An output that is missing or NaN is infinitely far off. */
export function errorInTolerances(tolerance: Tolerance, outputs: Outputs, truth: Outputs): number {
  const each = Object.entries(truth).map(([name, value]) =>
    outputs[name] === value ? 0 : Math.abs(outputs[name] - value) / allowedError(tolerance, value),
  );
  return each.some(Number.isNaN) ? Infinity : Math.max(...each);
}

/** A point as `--mu` takes it, with every digit. */
export function formatPoint(point: ParameterValues): string {
  return Object.entries(point)
    .map((entry) => entry.join('='))
    .join();
}
