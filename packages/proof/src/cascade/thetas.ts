import { arityOf, playInto, replayInto } from '../tape.ts';
import type { CascadeTables } from './tables.ts';

/** What drives a run: the inputs of a `StepForm` at each step. The first `fixed` of them are the same at every step. */
export interface Drive {
  /** The result lasts until the next call. */
  inputsAt(step: number): Float64Array;
  /** For a derivative: a small change of those inputs, which moves each θ along its tangent. */
  changeAt?(step: number): Float64Array;
}

/** Plays a proof's θ, step after step. */
export class Thetas {
  /** For each θ: whether it may change from step to step. */
  readonly varies: readonly boolean[];
  readonly #tables: CascadeTables;
  readonly #values: Float64Array;
  /** The steps that the θ need, and those of them that may change. */
  readonly #needed: number;
  readonly #changing: Int32Array;

  constructor(tables: CascadeTables, fixed: number) {
    const { steps, constants, thetas } = tables;
    const changes: boolean[] = [];
    for (let at = 0; at < steps.length; at += 4) {
      const [code, ...operands] = steps.subarray(at, at + 4);
      changes.push(
        code === 1
          ? operands[0] >= fixed
          : code > 1 && operands.slice(0, arityOf(code)).some((step) => changes[step]),
      );
    }
    this.#tables = tables;
    this.#values = new Float64Array(constants.length);
    this.#needed = thetas.reduce((last, step) => Math.max(last, step + 1), 0);
    this.#changing = Int32Array.from(changes.keys()).filter((step) => changes[step] && step < this.#needed);
    this.varies = Array.from(thetas, (step) => changes[step]);
  }

  /** Writes the θ of a step at `to`. Unless it is the first of a span, only what may change is played again. */
  writeInto(drive: Drive, step: number, isFirst: boolean, target: Float64Array, to: number): void {
    const tables = this.#tables;
    const { thetas, slopes } = tables;
    const values = this.#values;
    const inputs = drive.inputsAt(step);
    const change = drive.changeAt?.(step);
    if (isFirst || change) playInto(tables, inputs, change ? values.length : this.#needed, values);
    else replayInto(tables, inputs, this.#changing, values);
    for (let k = 0; k < thetas.length; k++) target[to + k] = values[thetas[k]];
    if (!change) return;
    for (let input = 0; input < change.length; input++)
      for (let k = 0; change[input] !== 0 && k < thetas.length; k++)
        target[to + k] += change[input] * values[slopes[k * change.length + input]];
  }
}
