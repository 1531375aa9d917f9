import type { FullSolve, Query, Step } from '../protocol.ts';
import { Channel } from './channel.ts';
import { pause } from './dom.ts';

export type Status = 'unchecked' | 'adapting' | 'converged' | 'short' | 'failed';

/** What is known about the latest query. */
export interface Result {
  readonly status: Status;
  /** The checked steps so far. */
  readonly steps: readonly Step[];
  /** The answer on show. */
  readonly step?: Step;
  readonly failure?: string;
  /** The full solve, or why it failed. */
  readonly full?: FullSolve | 'running' | Error;
}

/** An input has come to rest after this long. */
const REST_MS = 200;
/** The least time for which a step is on show. */
const STEP_MS = 120;
/** A reduced solve that takes longer, such as one that fell back on the full solve, gives way to a new input. */
const PATIENCE_MS = 3000;

/** Follows the inputs with reduced answers, and checks them at rest. Each has a worker, so neither waits. */
export class Solver {
  result: Result = { status: 'unchecked', steps: [] };
  readonly #quick: Channel;
  readonly #checker: Channel;
  readonly #onChange: () => void;
  #query?: Query;
  #followingSince?: number;

  constructor(model: Blob, onChange: () => void) {
    this.#quick = new Channel(model);
    this.#checker = new Channel(model);
    this.#onChange = onChange;
  }

  /** Answers `query` in place of all earlier ones. */
  ask(query: Query): void {
    if (JSON.stringify(query) === JSON.stringify(this.#query)) return;
    const moved = String(query.parameters) !== String(this.#query?.parameters);
    this.#query = query;
    this.#checker.abandon();
    const { step, full, status } = this.result;
    this.result = {
      status: moved || status === 'unchecked' ? 'unchecked' : 'adapting',
      steps: [],
      step: moved && step ? { ...step, check: undefined } : step,
      full: moved || full === 'running' ? undefined : full,
    };
    this.#onChange();
    if (moved) void this.#follow();
    void this.#check(query);
  }

  /** Shows an earlier step of the query. */
  revisit(index: number): void {
    this.#update({ step: this.result.steps[index] });
  }

  async solveInFull(): Promise<void> {
    if (!this.#query || this.result.full === 'running') return;
    this.#update({ full: 'running' });
    const solved = this.#checker.call('fullSolve', this.#query.parameters);
    this.#update({ full: await solved.catch((error: Error) => error) });
  }

  #update(change: Partial<Result>): void {
    this.result = { ...this.result, ...change };
    this.#onChange();
  }

  /** Keeps one reduced solve under way, always for the latest parameters. */
  async #follow(): Promise<void> {
    if (this.#followingSince !== undefined) {
      if (performance.now() - this.#followingSince < PATIENCE_MS) return;
      this.#quick.abandon();
    }
    for (let asked: readonly number[] | undefined; this.#query && this.#query.parameters !== asked; ) {
      asked = this.#query.parameters;
      this.#followingSince = performance.now();
      const step = await this.#quick.call('reduced', asked).catch((error: Error) => error);
      if (this.result.steps.length > 0 || this.result.step?.check || this.result.status === 'failed') break;
      this.#update(
        step instanceof Error ? { step: undefined, failure: step.message } : { step, failure: undefined },
      );
    }
    this.#followingSince = undefined;
  }

  async #check(query: Query): Promise<void> {
    await pause(REST_MS);
    if (query !== this.#query) return;
    this.#update({ status: 'adapting' });
    try {
      let step = await this.#checker.call('firstStep', query);
      while (step && query === this.#query) {
        this.#update({ step, steps: [...this.result.steps, step], failure: undefined });
        if (step.check?.converged) return this.#update({ status: 'converged' });
        [step] = await Promise.all([this.#checker.call('nextStep'), pause(STEP_MS)]);
      }
      if (query === this.#query) this.#update({ status: 'short' });
    } catch (error) {
      this.#update({ status: 'failed', step: this.result.steps.at(-1), failure: (error as Error).message });
    }
  }
}
