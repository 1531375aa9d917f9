import type { Snapshot, TrainOptions } from '@cggl/adapt';
import { SolveError } from '@cggl/core';
import type { ParameterValues } from '@cggl/fem';
import { orThrow, type Snapshots } from './snapshots.ts';

/** Gives training the full solutions that it asks for, a batch at a time and each point once. */
export class Supply {
  private readonly source: Snapshots;
  private readonly onProgress: TrainOptions['onProgress'];
  private readonly taken = new Map<string, Snapshot | SolveError>();
  private stage: 'snapshots' | 'validation' = 'snapshots';

  constructor(source: Snapshots, onProgress: TrainOptions['onProgress']) {
    this.source = source;
    this.onProgress = onProgress;
  }

  get count(): number {
    return this.taken.size;
  }

  /** The options by which training draws on it. The progress of the solves is told as they end, wherever they run. */
  get options(): Pick<TrainOptions, 'prepare' | 'solve' | 'onProgress'> {
    return {
      prepare: (points) => this.prepare(points),
      solve: async (point) => {
        await this.prepare([point]);
        return orThrow(this.taken.get(JSON.stringify(point)) as Snapshot | SolveError);
      },
      onProgress: (stage, done, total) => {
        if (stage === 'snapshots' || stage === 'validation') this.stage = stage;
        else this.onProgress?.(stage, done, total);
      },
    };
  }

  async prepare(points: readonly ParameterValues[]): Promise<void> {
    const fresh = points.filter((point) => !this.taken.has(JSON.stringify(point)));
    if (fresh.length === 0) return;
    const found = await this.source.take(fresh, (done) => this.onProgress?.(this.stage, done, fresh.length));
    for (const [k, point] of fresh.entries()) this.taken.set(JSON.stringify(point), found[k]);
  }

  /** Those of the points that were solved, with their nodal values. */
  solved(points: readonly ParameterValues[]): { point: ParameterValues; values: Float64Array }[] {
    return points.flatMap((point) => {
      const snapshot = this.taken.get(JSON.stringify(point));
      return snapshot && !(snapshot instanceof SolveError) ? [{ point, values: snapshot.values }] : [];
    });
  }
}
