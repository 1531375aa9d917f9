import { type FullSolve, isQuick, type Query, type Step } from '../protocol.ts';
import { Channel } from './channel.ts';
import { pause } from './dom.ts';

/** While `following`, the answer on show is one that was checked without the mesh, for an input of a moment ago. */
export type Status = 'unchecked' | 'following' | 'adapting' | 'converged' | 'short' | 'failed';

/** What is known about the latest query. */
export interface Result {
  readonly status: Status;
  readonly parameters: readonly number[];
  /** The checked steps so far. */
  readonly steps: readonly Step[];
  /** The answer on show. */
  readonly step?: Step;
  readonly failure?: string;
  /** The full solve, or why it failed. */
  readonly full?: FullSolve | 'running' | Error;
}

export function solvedInFull({ full }: Result): FullSolve | undefined {
  return full === 'running' || full instanceof Error ? undefined : full;
}

/** Whether the inputs have come to rest, and the answer on show is still for earlier ones. */
export function isOld({ status, step, parameters }: Result): boolean {
  return status === 'adapting' && step !== undefined && String(step.parameters) !== String(parameters);
}

/** An input has come to rest after this long. */
const REST_MS = 200;
/** The least time for which a step is on show. */
const STEP_MS = 120;
/** A reduced solve that takes longer, such as one that fell back on the full solve, gives way to a new input. */
const PATIENCE_MS = 3000;

/** Follows the inputs with quick answers, and checks them at rest. Each has a worker, so neither waits. */
export class Solver {
  result: Result = { status: 'unchecked', parameters: [], steps: [] };
  readonly #quick: Channel;
  readonly #checker: Channel;
  readonly #model: Blob;
  /** It starts with the first full solve, which no change of tolerance or strategy then disturbs. */
  #reference?: Channel;
  readonly #onChange: () => void;
  #query?: Query;
  #followingSince?: number;
  #resting = false;

  constructor(model: Blob, onChange: () => void) {
    this.#model = model;
    this.#quick = new Channel(model);
    this.#checker = new Channel(model);
    this.#onChange = onChange;
  }

  /** Answers `query` in place of all earlier ones. */
  ask(query: Query): void {
    if (JSON.stringify(query) === JSON.stringify(this.#query)) return;
    const isElsewhere = !this.#query || String(query.parameters) !== String(this.#query.parameters);
    const moved = isElsewhere || this.result.status === 'following';
    if (isElsewhere) this.#reference?.abandon();
    this.#query = query;
    this.#checker.abandon();
    this.#resting = false;
    const { step, full, status } = this.result;
    const follows = query.strategy === 'auto' && step !== undefined && isQuick(step.check);
    this.result = {
      parameters: query.parameters,
      status: follows ? 'following' : moved || status === 'unchecked' ? 'unchecked' : 'adapting',
      // Keeping a checked answer until the next one comes spares the page a flicker at every move.
      steps: follows ? [step] : [],
      step: moved && step && !follows ? { ...step, check: undefined } : step,
      full: isElsewhere ? undefined : full,
    };
    this.#onChange();
    if (moved || follows) void this.#follow();
    void this.#check(query);
  }

  /** Shows an earlier step of the query. */
  revisit(index: number): void {
    this.#update({ step: this.result.steps[index] });
  }

  async solveInFull(): Promise<void> {
    if (!this.#query || this.result.full === 'running') return;
    this.#update({ full: 'running' });
    this.#reference ??= new Channel(this.#model);
    const solved = this.#reference.call('fullSolve', this.#query.parameters);
    this.#update({ full: await solved.catch((error: Error) => error) });
  }

  #update(change: Partial<Result>): void {
    this.result = { ...this.result, ...change };
    this.#onChange();
  }

  /** Keeps one quick answer under way, always for the latest query. */
  async #follow(): Promise<void> {
    if (this.#followingSince !== undefined) {
      if (performance.now() - this.#followingSince < PATIENCE_MS) return;
      this.#quick.abandon();
    }
    for (let asked: Query | undefined; this.#query && this.#query !== asked;) {
      asked = this.#query;
      this.#followingSince = performance.now();
      const step = await this.#quick.call('quick', asked).catch((error: Error) => error);
      const { status, step: shown } = this.result;
      if (status === 'failed' || (shown?.check && status !== 'following')) break;
      const waiting = this.#resting ? 'adapting' : 'unchecked';
      // An earlier input's failure says nothing about the present one.
      if (step instanceof Error && asked !== this.#query) continue;
      if (step instanceof Error)
        this.#update({ status: waiting, steps: [], step: undefined, failure: step.message });
      else if (!step.check || (this.#resting && asked !== this.#query))
        this.#update({ status: waiting, steps: [], step: { ...step, check: undefined }, failure: undefined });
      else {
        const status = asked === this.#query ? 'converged' : 'following';
        this.#update({ status, steps: [step], step, failure: undefined });
      }
    }
    this.#followingSince = undefined;
  }

  async #check(query: Query): Promise<void> {
    await pause(REST_MS);
    if (query !== this.#query) return;
    this.#resting = true;
    const { status, step } = this.result;
    if (status === 'converged') return;
    const stale = status === 'following' && step;
    this.#update({ status: 'adapting', steps: [], step: stale ? { ...step, check: undefined } : step });
    await this.#adapt(query);
  }

  async #adapt(query: Query): Promise<void> {
    try {
      let step = await this.#checker.call('firstStep', query);
      while (step && query === this.#query) {
        // The quick worker may have brought the same answer first.
        const steps = isQuick(step.check) ? [step] : [...this.result.steps, step];
        this.#update({ step, steps, failure: undefined });
        if (step.check?.converged) return this.#update({ status: 'converged' });
        [step] = await Promise.all([this.#checker.call('nextStep'), pause(STEP_MS)]);
      }
      if (query === this.#query) this.#update({ status: 'short' });
    } catch (error) {
      this.#update({ status: 'failed', step: this.result.steps.at(-1), failure: (error as Error).message });
    }
  }
}
