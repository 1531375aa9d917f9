import { namedValues } from '@cggl/fem/internal';
import type { Numbers, Outcome } from '../pool/job.ts';
import type { Pool } from '../pool/pool.ts';
import type { Log } from './log.ts';
import type { Served } from './models.ts';
import type { Client, Queue } from './queue.ts';
import { Refusal } from './refusal.ts';
import type { Config } from './request.ts';

export interface Question {
  readonly model: Served;
  readonly input: readonly number[];
  readonly config: Config;
  readonly gradient: boolean;
}

export interface Answer extends Numbers {
  readonly warnings: readonly string[];
}

/** The protocol gives a Jacobian one row or column at a time, so the latest ones are kept. */
const KEPT_JACOBIANS = 256;

/** Takes questions to the workers, and lets no doubtful answer through in silence. */
export class Answers {
  private readonly pool: Pool;
  private readonly queue: Queue;
  private readonly log: Log;
  private readonly kept = new Map<string, Outcome>();

  constructor(pool: Pool, queue: Queue, log: Log) {
    this.pool = pool;
    this.queue = queue;
    this.log = log;
  }

  async to(question: Question, client: Client): Promise<Answer> {
    const { model, config } = question;
    const { numbers, error, refused, warnings = [] } = await this.outcomeOf(question, client);
    for (const warning of warnings) this.log.tell(model.name, warning);
    if (numbers && !(config.strict && warnings.length > 0)) {
      this.log.answers++;
      return { warnings, ...numbers };
    }
    this.log.failures++;
    if (error !== undefined) this.log.tell(model.name, `no answer: ${error}`);
    throw new Refusal(refused ? 'InvalidInput' : 'InvalidOutput', error ?? warnings.join('; '));
  }

  private async outcomeOf({ model, input, config, gradient }: Question, client: Client): Promise<Outcome> {
    const { job, problem } = model;
    const { tol = job.options.tol, atol = job.options.atol, check = job.options.check } = config;
    const key = JSON.stringify([model.name, input, tol, atol, check]);
    const known = this.kept.get(key);
    if (known) return known;
    const options = { ...job.options, tol, atol, check, gradient: gradient || job.options.gradient };
    const parameters = namedValues(problem.parameters, input);
    const outcome = await this.queue.run(client, () => this.pool.ask({ ...job, options }, parameters));
    if (outcome.numbers?.jacobian) this.kept.set(key, outcome);
    if (this.kept.size > KEPT_JACOBIANS) this.kept.delete(this.kept.keys().next().value as string);
    return outcome;
  }
}
