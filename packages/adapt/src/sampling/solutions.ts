import { SolveError } from '@cggl/core';
import type { Problem } from '@cggl/fem';
import { discretize, namedValues, orFailure } from '@cggl/fem/internal';
import { SamplingObstacle } from '@cggl/sampled/internal';
import { analysisOf } from '../analyses/index.ts';
import type { Results, TrainOptions } from '../model.ts';
import { Snapshots } from '../snapshots.ts';

export interface FullSolution extends Results {
  readonly parameters: Float64Array;
  readonly values: Float64Array;
}

/** The full solves of one training. Each is made once. */
export class Solutions {
  /** Those that the modes are made of. */
  readonly snapshots: FullSolution[] = [];
  private readonly problem: Problem;
  private readonly options: TrainOptions;
  private readonly taken: Snapshots;
  private readonly known = new Map<string, FullSolution | undefined>();
  /** Why a solution has no outputs. */
  private unfinite?: string;

  constructor(problem: Problem, options: TrainOptions) {
    this.problem = problem;
    this.options = options;
    this.taken = new Snapshots(problem, options);
  }

  get count(): number {
    return this.known.size;
  }

  get branches(): boolean {
    return this.taken.branches;
  }

  has(point: Float64Array): boolean {
    return this.known.has(point.join());
  }

  /** Those that have a solution. */
  async at(points: readonly Float64Array[], stage: 'snapshots' | 'validation'): Promise<FullSolution[]> {
    const { problem, options, taken, known } = this;
    const distinct = [...new Map(points.map((point) => [point.join(), point])).values()];
    const fresh = distinct.filter((point) => !this.has(point));
    const named = fresh.map((point) => namedValues(problem.parameters, point));
    options.onProgress?.(stage, 0, fresh.length);
    await options.prepare?.(named);
    for (const [k, parameters] of fresh.entries()) {
      const snapshot = await taken.take(named[k]);
      const results =
        snapshot &&
        (snapshot.results ??
          orFailure(() => analysisOf(problem).results(discretize(problem), parameters, snapshot.values)));
      if (results instanceof SolveError) this.unfinite ??= results.message;
      const { outputs = [], warnings = [] } = results instanceof SolveError ? {} : (results ?? {});
      known.set(parameters.join(), snapshot && { outputs, warnings, parameters, values: snapshot.values });
      options.onProgress?.(stage, k + 1, fresh.length);
    }
    return distinct.flatMap((point) => known.get(point.join()) ?? []);
  }

  async add(points: readonly Float64Array[]): Promise<void> {
    const found = await this.at(points, 'snapshots');
    this.snapshots.push(...found.filter((solution) => !this.snapshots.includes(solution)));
    if (this.snapshots.length === 0) this.taken.finish();
  }

  /** Throws a `SamplingObstacle` if a solve has shown that the solution is no smooth function of the parameters. */
  requireSmooth(): void {
    const [failure = this.unfinite] = this.taken.failures;
    if (failure !== undefined)
      throw new SamplingObstacle(`the full solve fails in part of the ranges (${failure})`);
    if (this.branches)
      throw new SamplingObstacle('the equations have a fold or an instability within the ranges');
  }

  warnOfFailures(): void {
    this.taken.warnOfFailures();
  }
}
