import type { Problem } from '@cggl/fem';
import { Formula } from '@cggl/fem/internal';
import { POSITIVE } from './coercivity.ts';
import { nodalValues } from './fields.ts';
import type { Method, Proved } from './method.ts';
import type { ProductProof } from './proof.ts';
import { Reduced } from './reduced.ts';

const FAILED = `the proof holds only where all terms are finite and of a moderate size, and ${POSITIVE}`;

/** Answers steady, linear outputs. */
export class ProductMethod implements Method {
  readonly sizes: readonly number[];
  readonly obstacles: readonly undefined[];
  readonly #problem: Problem;
  readonly #proof: ProductProof;
  readonly #reduced: Reduced;
  readonly #formulas: (Formula | undefined)[];

  constructor(problem: Problem, proof: ProductProof) {
    this.#problem = problem;
    this.#proof = proof;
    this.#reduced = new Reduced(proof, problem.outputs.length);
    this.#formulas = problem.outputs.map(({ kind }, index) =>
      kind === 'formula' ? new Formula(problem, index) : undefined,
    );
    this.sizes = [this.#reduced.counts.modes];
    this.obstacles = problem.outputs.map(() => undefined);
  }

  answer(parameters: Float64Array, asked: readonly number[]): Proved | string {
    const reduced = this.#reduced;
    if (!reduced.solve(parameters)) return FAILED;
    const outputs = this.#outputs(parameters);
    if (!outputs.every(Number.isFinite)) return FAILED;
    const answer: Proved = {
      outputs,
      estimates: [],
      bounds: [],
      modes: this.sizes[0],
      values: () => this.#values(parameters),
      gradients: (indices) => this.#gradients(parameters, indices),
    };
    for (const index of asked) {
      const formula = this.#formulas[index];
      const [estimates, bounds]: number[][] = [[], []];
      for (const source of formula?.sources ?? [index]) {
        if (!reduced.bound(source)) return FAILED;
        [estimates[source], bounds[source]] = [reduced.estimate, reduced.bar];
      }
      answer.estimates.push(
        formula?.error(parameters, outputs, (source) => estimates[source]) ?? estimates[index],
      );
      answer.bounds.push(formula?.bar(parameters, outputs, (source) => bounds[source]) ?? bounds[index]);
    }
    return answer;
  }

  #gradients(parameters: Float64Array, outputs: readonly number[]): number[][] {
    const reduced = this.#reduced;
    reduced.solve(parameters);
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

  #values(parameters: Float64Array): Float64Array {
    this.#reduced.solve(parameters);
    const { thetas, counts, solutions } = this.#reduced;
    const first = counts.terms + counts.sides;
    return nodalValues(this.#problem, this.#proof, parameters, {
      liftings: thetas.subarray(first, first + counts.liftings),
      modes: solutions[0].coefficients,
      modeCount: counts.modes,
    });
  }

  #outputs(parameters: Float64Array): number[] {
    const outputs = this.#formulas.map((_, index) => this.#reduced.output(index));
    for (let index = 0; index < outputs.length; index++)
      outputs[index] = this.#formulas[index]?.value(parameters, outputs) ?? outputs[index];
    return outputs;
  }
}
