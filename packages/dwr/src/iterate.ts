import { checkFinite, checkOutputs, type Discretization, Ladder, outputsOf } from '@cggl/fem/internal';
import type { InverseDiagonals } from './diagonal.ts';
import { goalForms } from './forms.ts';
import type { Improvement } from './improve.ts';

/** One query: its parameters, and the outputs to estimate, by index. */
export interface Goal {
  readonly discretization: Discretization;
  readonly parameters: Float64Array;
  readonly outputs: readonly number[];
  /** Taken at the first state that needs them. */
  diagonals?: InverseDiagonals;
}

export interface Residuals {
  /** r(u) */
  readonly primal: Ladder;
  /** g(u) − A(u)ᵀz for each of the goal's outputs. */
  readonly adjoint: readonly Ladder[];
  /** All of the problem's outputs. */
  readonly outputs: Float64Array;
}

/** A state u and adjoints z on the reference mesh. One pass over that mesh gives all their residuals. */
export class Iterate {
  readonly goal: Goal;
  readonly values: Float64Array;
  /** One for each of the goal's outputs, or none while they are zero. */
  readonly adjoints: readonly Float64Array[];
  /** By their levels. */
  readonly improvements = new Map<string, Improvement>();
  private evaluated?: Residuals;

  constructor(goal: Goal, values: Float64Array, adjoints: readonly Float64Array[] = []) {
    this.goal = goal;
    this.values = values;
    this.adjoints = adjoints;
  }

  get residuals(): Residuals {
    if (this.evaluated) return this.evaluated;
    const { discretization, parameters, outputs: chosen } = this.goal;
    const { reference, problem } = discretization;
    const forms = goalForms(discretization, chosen);
    const vectors = Array.from({ length: chosen.length + 1 }, () => new Float64Array(reference.size));
    const outputs = new Float64Array(problem.outputs.length);
    const form = this.adjoints.length > 0 ? forms.dual : forms.primal;
    form.addInto(reference.sets, parameters, [this.values, ...this.adjoints], vectors, outputs);
    for (const vector of vectors) checkFinite(vector, (entry) => reference.describe(entry));
    const [primal, ...adjoint] = vectors.map((vector) => new Ladder(discretization, vector));
    this.evaluated = { primal, adjoint, outputs: checkOutputs(discretization, outputs) };
    return this.evaluated;
  }

  /** All of the problem's outputs, without the residuals if those are not known. */
  outputs(): Float64Array {
    return this.evaluated?.outputs ?? outputsOf(this.goal.discretization, this.goal.parameters, this.values);
  }
}
