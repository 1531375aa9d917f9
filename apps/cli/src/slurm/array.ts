import * as fs from 'node:fs';
import { join } from 'node:path';
import { onFile, writeOutput } from '../files.ts';
import type { Job, Task } from '../pool/job.ts';
import { jsonLine } from '../resume/lines.ts';

interface ArrayFiles {
  readonly model: string;
  readonly job: string;
  readonly script: string;
  /** Where a later run must look for the job. */
  readonly clusters: string;
  rows(task: number): string;
}

/** A job, with how its tasks are to run it. */
export interface ArrayJob extends Job {
  readonly run: string;
  readonly threads: number;
}

const BUFFERED_ROWS = 20_000;

/** Paths come in as arguments, so no text of the user's is ever read by a shell or as an #SBATCH line. */
const SCRIPT = `#!/bin/sh
exec >>"$3/log-$SLURM_ARRAY_TASK_ID.txt" 2>&1
exec "$1" "$2" slurm-task "$3" "$SLURM_ARRAY_TASK_ID"
`;

/** What the folder of one job array holds. */
export function arrayFiles(place: string): ArrayFiles {
  return {
    model: join(place, 'model.cggl'),
    job: join(place, 'job.json'),
    script: join(place, 'task.sh'),
    clusters: join(place, 'clusters.txt'),
    rows: (task) => join(place, `rows-${task}.jsonl`),
  };
}

/** Fills an array's folder. It deals the rows out in turn, since neighbours tend to cost alike. */
export function prepare(
  place: string,
  { bytes, ...job }: ArrayJob,
  rows: Iterable<Task>,
  tasks: number,
): void {
  const files = arrayFiles(place);
  onFile('write', place, () => {
    fs.mkdirSync(place);
    writeOutput(files.model, bytes);
    writeOutput(files.job, jsonLine(job));
    writeOutput(files.script, SCRIPT);
    const shares = Array.from({ length: tasks }, (): string[] => []);
    const flush = (): void => {
      for (const [task, lines] of shares.entries())
        fs.appendFileSync(files.rows(task), lines.splice(0).join(''));
    };
    let count = 0;
    for (const { index, parameters } of rows) {
      shares[count % tasks].push(jsonLine({ index, parameters }));
      if (++count % BUFFERED_ROWS === 0) flush();
    }
    flush();
  });
}

/** Why an array's tasks ended early, as far as their logs tell. Nothing if none has a log. */
export function lastWords(place: string, tasks: number): string | undefined {
  const logs = Array.from({ length: tasks }, (_, task) => join(place, `log-${task}.txt`)).filter(
    fs.existsSync,
  );
  for (const log of logs) {
    const lines = fs
      .readFileSync(log, 'utf8')
      .split('\n')
      .filter((line) => line.trim() !== '');
    const line = lines.find((text) => /error/i.test(text)) ?? lines.at(-1);
    if (line !== undefined) return `a task said: ${line.trim().slice(0, 300)}`;
  }
  return logs.length > 0 ? 'its tasks were killed or cancelled' : undefined;
}
