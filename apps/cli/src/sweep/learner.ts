import { learn, type Model, predict } from '@cggl/adapt';
import { InputError, SolveError } from '@cggl/core';
import type { ParameterValues } from '@cggl/fem';
import { readModel, writeModel } from '@cggl/io';
import { withModelSolver } from '../options/solver.ts';
import { type Job, sourceOf } from '../pool/job.ts';
import { reducedUnknowns } from '../results/sizes.ts';
import type { Written } from './layout.ts';

/** One update of the model. */
export interface Update {
  /** The rows before it. */
  readonly row: number;
  readonly solutions: number;
  /** The modes after it. */
  readonly modes: number;
  readonly seconds: number;
}

const FIRST_STOP = 16;
/** The most solutions that one update folds in. */
const LESSONS = 32;
/** An update has paid if the mean unknowns fell to this share. */
const PAID = 0.9;

/**
 * Folds adapted solutions into the model at fixed rows: 16, 32, 64, … It skips a stop where few rows are left that
 * would adapt, and after an update that did not pay it skips one and spaces the rest further apart.
 * It decides from the table's cells and never from the clock, so any run takes the same steps.
 */
export class Learner {
  job: Job;
  /** The row count at which to learn next. */
  stop: number;
  readonly updates: Update[] = [];
  private model: Model;
  private readonly total: number;
  private readonly modes?: number;
  private readonly warn: (message: string) => void;
  private lessons: { parameters: ParameterValues; values?: Float64Array }[] = [];
  /** Sums over the rows since the last stop. */
  private stage = { rows: 0, adapted: 0, unknowns: 0 };
  /** The mean unknowns before the last stop, if the model changed there. */
  private meanBefore = Infinity;
  private growth = 2;

  constructor(model: Model, job: Job, total: number, modes: number | undefined, warn: Learner['warn']) {
    this.model = model;
    this.job = job;
    this.total = total;
    this.modes = modes;
    this.warn = warn;
    this.stop = Math.min(FIRST_STOP, total);
  }

  /** How many more solutions the next update can use. */
  get room(): number {
    return LESSONS - this.lessons.length;
  }

  /** Takes the rows in order. An adapted row that comes without its `values` is asked again when they are needed. */
  observe(parameters: ParameterValues | undefined, written: Written, values?: Float64Array): void {
    if (written.failed || !parameters) return;
    this.stage.rows++;
    this.stage.unknowns += written.unknowns;
    if (written.unknowns <= reducedUnknowns(this.model)) return;
    this.stage.adapted++;
    if (this.room > 0) this.lessons.push({ parameters, values });
  }

  /** Call it when `stop` rows have been observed. */
  async learn(): Promise<void> {
    const { rows, adapted, unknowns } = this.stage;
    const mean = unknowns / rows;
    const paid = !(mean > PAID * this.meanBefore);
    const adaptedAhead = (adapted / rows) * (this.total - this.stop);
    const isDue = this.updates.length === 0 || this.stop === this.total || (paid && adaptedAhead >= LESSONS);
    const folds = isDue && this.lessons.length > 0;
    if (folds) await this.foldIn();
    this.meanBefore = folds ? mean : Infinity;
    this.stage = { rows: 0, adapted: 0, unknowns: 0 };
    if (!paid) this.growth *= 2;
    const next = this.stop * this.growth;
    // An update with few rows after it cannot earn its cost.
    this.stop = 1.5 * next > this.total ? this.total : next;
  }

  private async foldIn(): Promise<void> {
    const began = performance.now();
    const options = { ...this.job.options, gradient: false, verify: false };
    try {
      const solutions = this.lessons.map(({ parameters, values }) => ({
        parameters,
        values: values ?? predict(this.model, parameters, options).values(),
      }));
      const learnt = await learn(this.model, solutions, { modes: this.modes, warn: this.warn });
      this.job = { ...this.job, ...sourceOf(writeModel(learnt)) };
      this.model = withModelSolver(readModel(this.job.bytes), this.job);
    } catch (error) {
      if (!(error instanceof SolveError || error instanceof InputError)) throw error;
      this.warn(`learning after row ${this.stop} failed, so the model stays as it was: ${error.message}`);
    }
    this.updates.push({
      row: this.stop,
      solutions: this.lessons.length,
      modes: this.model.basis.fields.length,
      seconds: (performance.now() - began) / 1000,
    });
    this.lessons = [];
  }
}
