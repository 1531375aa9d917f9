import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Check } from '@cggl/adapt';
import type { Tolerance } from '../measure/queries.ts';
import { example, mesh, type OwnCase } from '../own/cases.ts';

/** An entry of examples/own-meshes/jobs.json. */
export interface Job {
  readonly name: string;
  /** The file that its case names, and how to make it. */
  readonly mesh: string;
  readonly gmsh: NonNullable<OwnCase['gmsh']>;
  readonly tolerance: Tolerance;
  /** The check that should answer, and how many times faster than the case's own sweep. */
  readonly check: Check;
  readonly gain?: number;
}

export const JOBS: readonly Job[] = JSON.parse(readFileSync(example('jobs.json'), 'utf8'));

/** Writes `case.yaml` and its mesh into the folder, with cells `size` times as wide as the job's. */
export function prepare(job: Job, size: number, folder: string): void {
  mesh(job.gmsh, size, join(folder, job.mesh));
  copyFileSync(example(`${job.name}.yaml`), join(folder, 'case.yaml'));
}
