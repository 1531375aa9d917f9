import { InputError } from '@cggl/core';
import { nodalLayout, type Problem } from '@cggl/fem';
import { discretize, Formula } from '@cggl/fem/internal';
import { isProofOf } from './check.ts';
import type { Proof } from './proof.ts';
import { Reduced } from './reduced.ts';
import { converted } from './split/covariant.ts';

/** Outputs with bounds on their errors against the full solve. Lists by output are in the order asked for. */
export interface BoundedAnswer {
  /** All of the problem's outputs. */
  readonly outputs: number[];
  /** The likely value of the output minus the full solve's. */
  readonly estimates: number[];
  /** That difference is never larger than this. */
  readonly bounds: number[];
}

/** Answers from a proof, in a time that does not depend on the mesh. Parameters are in the problem's order. */
export class Prover {
  readonly #problem: Problem;
  readonly #proof: Proof;
  readonly #reduced: Reduced;
  readonly #everyOutput: readonly number[];
  readonly #formulas: (Formula | undefined)[];

  /** Refuses a proof that was made for other equations or another mesh. */
  constructor(problem: Problem, proof: Proof) {
    if (!isProofOf(proof, problem))
      throw new InputError('the proof was made for other equations or another mesh');
    this.#problem = problem;
    this.#proof = proof;
    this.#reduced = new Reduced(proof, problem.outputs.length);
    this.#everyOutput = [...problem.outputs.keys()];
    this.#formulas = problem.outputs.map(({ kind }, index) =>
      kind === 'formula' ? new Formula(problem, index) : undefined,
    );
  }

  get modes(): number {
    return this.#reduced.counts.modes;
  }

  /** Bounds the outputs with these indices. Gives nothing where a premise fails, such as a positive conductivity. */
  answer(
    parameters: Float64Array,
    outputs: readonly number[] = this.#everyOutput,
  ): BoundedAnswer | undefined {
    const reduced = this.#reduced;
    if (parameters.length !== this.#problem.parameters.length)
      throw new InputError(
        `this problem has ${this.#problem.parameters.length} parameters, not ${parameters.length}`,
      );
    if (!reduced.solve(parameters)) return undefined;
    const answer: BoundedAnswer = { outputs: this.#outputs(parameters), estimates: [], bounds: [] };
    if (!answer.outputs.every(Number.isFinite)) return undefined;
    for (const index of outputs) {
      const formula = this.#formulas[index];
      if (formula) {
        const [estimates, bounds]: number[][] = [[], []];
        for (const source of formula.sources) {
          if (!reduced.bound(source)) return undefined;
          [estimates[source], bounds[source]] = [reduced.estimate, reduced.bar];
        }
        answer.estimates.push(formula.error(parameters, answer.outputs, (source) => estimates[source]));
        answer.bounds.push(formula.bar(parameters, answer.outputs, (source) => bounds[source]));
        continue;
      }
      if (!reduced.bound(index)) return undefined;
      answer.estimates.push(reduced.estimate);
      answer.bounds.push(reduced.bar);
    }
    return answer;
  }

  /** Where there is an answer: each of these outputs' derivatives by each parameter. They have no bound. */
  gradients(parameters: Float64Array, outputs: readonly number[] = this.#everyOutput): number[][] {
    const reduced = this.#solved(parameters);
    const gradientOf = (index: number): number[] => {
      reduced.bound(index);
      return reduced.gradient(index, parameters);
    };
    return outputs.map(
      (index) =>
        this.#formulas[index]?.gradient(parameters, this.#outputs(parameters), gradientOf) ??
        gradientOf(index),
    );
  }

  /** Where there is an answer: its nodal values on the reference mesh. */
  values(parameters: Float64Array): Float64Array {
    const { thetas, counts, solutions } = this.#solved(parameters);
    const { modes, liftings } = this.#proof;
    const vectors = counts.modes + counts.liftings;
    const size = vectors > 0 ? (modes.length + liftings.length) / vectors : nodalLayout(this.#problem).size;
    const values = new Float64Array(size);
    for (let k = 0; k < counts.liftings; k++) {
      const theta = thetas[counts.terms + counts.sides + k];
      for (let i = 0; i < size; i++) values[i] += theta * liftings[k * size + i];
    }
    for (const [k, coefficient] of solutions[0].coefficients.entries())
      for (let i = 0; i < size; i++) values[i] += coefficient * modes[k * size + i];
    return this.#problem.move ? converted(discretize(this.#problem), parameters, values, 'to moved') : values;
  }

  #outputs(parameters: Float64Array): number[] {
    const outputs = this.#everyOutput.map((index) => this.#reduced.output(index));
    for (let index = 0; index < outputs.length; index++)
      outputs[index] = this.#formulas[index]?.value(parameters, outputs) ?? outputs[index];
    return outputs;
  }

  #solved(parameters: Float64Array): Reduced {
    if (!this.#reduced.solve(parameters)) throw new InputError('the proof does not hold at these parameters');
    return this.#reduced;
  }
}
