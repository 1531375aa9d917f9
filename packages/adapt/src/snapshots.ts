import { SolveError } from '@cggl/core';
import type { ParameterValues, Problem } from '@cggl/fem';
import { discretize, parameterVector } from '@cggl/fem/internal';
import { stack } from '@cggl/rom/internal';
import type { NdArray } from 'ndarray';
import { analysisOf } from './analyses/index.ts';
import type { Snapshot, TrainOptions } from './model.ts';

/** The full solution at `parameters`, as training takes it. */
export function takeSnapshot(problem: Problem, parameters: ParameterValues): Snapshot {
  return analysisOf(problem).snapshot(discretize(problem), parameterVector(problem, parameters));
}

/** The snapshots of one training. It goes on past those that fail, while any is left. */
export class Snapshots {
  readonly points: ParameterValues[] = [];
  readonly solutions: Float64Array[] = [];
  readonly failures: string[] = [];
  branches = false;
  private readonly problem: Problem;
  private readonly options: Pick<TrainOptions, 'solve' | 'warn'>;

  constructor(problem: Problem, options: Pick<TrainOptions, 'solve' | 'warn'>) {
    this.problem = problem;
    this.options = options;
  }

  /** Nothing if there is no solution at `point`. */
  async take(point: ParameterValues): Promise<Snapshot | undefined> {
    const { problem, points, failures } = this;
    try {
      const found = await (this.options.solve?.(point) ?? takeSnapshot(problem, point));
      const snapshot: Snapshot = ArrayBuffer.isView(found) ? { values: found } : found;
      const { values, branches = false } = snapshot;
      analysisOf(problem).checkSnapshot(problem, values);
      points.push(point);
      this.solutions.push(values);
      this.branches ||= branches;
      return snapshot;
    } catch (error) {
      if (!(error instanceof SolveError)) throw error;
      const place = problem.parameters.map(({ name }) => `${name}=${point[name]}`).join(',');
      failures.push(
        `snapshot ${points.length + failures.length + 1}${place && ` at ${place}`}: ${error.message}`,
      );
      return undefined;
    }
  }

  /** The solutions as [points, nodal values], with a warning for each failure. Throws if there are none. */
  finish(): NdArray<Float64Array> {
    const { failures, solutions } = this;
    if (solutions.length === 0)
      throw new SolveError(
        failures.length > 1 ? `all ${failures.length} snapshots failed; ${failures[0]}` : failures[0],
      );
    this.warnOfFailures();
    return stack(solutions, solutions[0].length);
  }

  warnOfFailures(): void {
    for (const failure of this.failures) this.options.warn?.(`${failure}; training goes on without it`);
  }
}
