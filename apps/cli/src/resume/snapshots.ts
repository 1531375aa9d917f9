import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Snapshot, takeSnapshot } from '@cggl/adapt';
import { InputError } from '@cggl/core';
import type { ParameterValues, Problem } from '@cggl/fem';
import { readNpy, writeNpy } from '@cggl/io';
import ndarray from 'ndarray';
import { readInput, writeOutput } from '../files.ts';
import { digest } from '../pool/job.ts';
import { jsonLine, readObjects } from './lines.ts';

const PREFIX = 'snapshot-';

export function countSnapshots(names: readonly string[]): number {
  return names.filter((name) => name.startsWith(PREFIX)).length;
}

/** A snapshot, with what its solve took. */
export interface TimedSnapshot extends Snapshot {
  readonly seconds?: number;
}

export function timedSnapshot(
  problem: Problem,
  parameters: ParameterValues,
): TimedSnapshot & { seconds: number } {
  const began = performance.now();
  const snapshot = takeSnapshot(problem, parameters);
  return { seconds: (performance.now() - began) / 1000, ...snapshot };
}

/** Full solutions on disk, each named after its case and its parameters, so that none can be taken for another. */
export class SnapshotStore {
  private readonly folder: string;
  private readonly source: string;

  constructor(folder: string, source: string) {
    this.folder = folder;
    this.source = source;
  }

  write(parameters: ParameterValues, { values, branches, results, seconds }: TimedSnapshot): void {
    writeOutput(this.resultsOf(parameters), jsonLine({ results, seconds }));
    if (branches) writeOutput(this.markOf(parameters), '');
    writeOutput(this.pathOf(parameters), writeNpy(ndarray(values)));
  }

  /** Nothing if the file is missing or damaged. */
  read(parameters: ParameterValues): TimedSnapshot | undefined {
    const path = this.pathOf(parameters);
    if (!existsSync(path)) return undefined;
    try {
      const { data } = readNpy(readInput(path, 'expandedBytes'), path);
      const [more] = existsSync(this.resultsOf(parameters))
        ? readObjects<object>(this.resultsOf(parameters))
        : [];
      return { ...more, values: data, branches: existsSync(this.markOf(parameters)) };
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** An empty file that says that the snapshot's loading met a fold or an instability. */
  private markOf(parameters: ParameterValues): string {
    return join(this.folder, `branches-${digest([this.source, JSON.stringify(parameters)])}`);
  }

  private resultsOf(parameters: ParameterValues): string {
    return join(this.folder, `results-${digest([this.source, JSON.stringify(parameters)])}.json`);
  }

  private pathOf(parameters: ParameterValues): string {
    return join(this.folder, `${PREFIX}${digest([this.source, JSON.stringify(parameters)])}.npy`);
  }
}
