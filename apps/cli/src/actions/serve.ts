import { once } from 'node:events';
import type { ServeFlags } from '../commands/serve.ts';
import { DEFAULT_TOL } from '../options/predict.ts';
import { interruptible } from '../pool/interrupt.ts';
import { jobsFor } from '../pool/job.ts';
import { Pool } from '../pool/pool.ts';
import { Answers } from '../serve/answers.ts';
import { Log } from '../serve/log.ts';
import { openModels, type Served } from '../serve/models.ts';
import { routesOf } from '../serve/protocol.ts';
import { Queue } from '../serve/queue.ts';
import { ModelServer } from '../serve/server.ts';
import { note, print, printJson } from '../terminal.ts';

function modelLine({ name, parameters, outputs, job: { kind, options } }: Served): string {
  const { tol = DEFAULT_TOL, atol, estimate } = options;
  const checked = `to a tolerance of ${tol}${atol ? `, or ${atol} absolute` : ''}`;
  const how = kind === 'solve' ? 'solved in full' : estimate === false ? 'unchecked' : checked;
  return `  ${name}: [${parameters.join(', ')}] → [${outputs.join(', ')}], ${how}`;
}

function announce(url: string, models: readonly Served[], { json }: ServeFlags): void {
  if (json)
    printJson({
      url,
      models: models.map(({ name, parameters, outputs }) => ({ name, parameters, outputs })),
    });
  else print([`Serving on ${url} until Ctrl-C.`, ...models.map(modelLine)]);
}

export async function run(files: string[], flags: ServeFlags): Promise<void> {
  const named = openModels(files, flags);
  const models = [...named.values()];
  const pool = new Pool(Math.min(...models.map(({ problem }) => jobsFor(problem, flags.jobs))));
  const [queue, log] = [new Queue(pool.size, flags.queue), new Log()];
  const server = new ModelServer(routesOf(named), new Answers(pool, queue, log));
  await interruptible(async (signal) => {
    const stopped = once(signal, 'abort');
    try {
      for (const { job } of models) await pool.prepare(job);
      announce(await server.listen(flags), models, flags);
      await stopped;
    } finally {
      queue.close();
      await server.close(() => pool.close());
    }
  });
  note(log.conclude());
}
