import { join } from 'node:path';

interface ArrayFiles {
  readonly model: string;
  readonly job: string;
  readonly script: string;
  rows(task: number): string;
}

/** What the folder of one job array holds. */
export function arrayFiles(place: string): ArrayFiles {
  return {
    model: join(place, 'model.cggl'),
    job: join(place, 'job.json'),
    script: join(place, 'task.sh'),
    rows: (task) => join(place, `rows-${task}.jsonl`),
  };
}
