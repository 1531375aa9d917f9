import { dirname } from 'node:path';
import { InputError } from '@cggl/core';
import { readInput } from '../files.ts';
import type { Task } from '../pool/job.ts';
import { Pool } from '../pool/pool.ts';
import { JournalWriter } from '../resume/journal.ts';
import { readObjects } from '../resume/lines.ts';
import { SnapshotStore } from '../resume/snapshots.ts';
import { type ArrayJob, arrayFiles } from './array.ts';

/** One task of a job array, on a node. Its results go to the work folder above `place`. */
export async function run(place: string, task: number): Promise<void> {
  const files = arrayFiles(place);
  const [stored] = readObjects<Omit<ArrayJob, 'bytes'>>(files.job);
  if (!stored) throw new InputError(`${files.job} is damaged`);
  const job = { ...stored, bytes: readInput(files.model, 'modelFileBytes', true) };
  const journal = new JournalWriter({ folder: dirname(place), run: stored.run });
  const snapshots = new SnapshotStore(dirname(place), job.id);
  const pool = new Pool(stored.threads);
  try {
    await pool.run(job, readObjects<Task>(files.rows(task)), {
      deliver: (tasks, outcomes) => {
        for (const [k, { values, ...more }] of outcomes.entries())
          if (values) snapshots.write(tasks[k].parameters ?? {}, { ...more, values });
        journal.append(outcomes);
      },
    });
  } finally {
    await pool.close();
  }
}
