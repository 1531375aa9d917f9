import { InputError } from '@cggl/core';
import { addScaledInto } from '@cggl/linalg/internal';
import { derivativeOf, deriveInto } from '../equations/derived.ts';
import type { Equations, Jacobian, Residuals } from '../equations/equations.ts';
import { goalForms } from '../equations/goal.ts';
import { traitsOf } from '../equations/traits.ts';
import type { Form } from '../forms/form.ts';
import type { Discretization } from '../grid/discretization.ts';
import { checkFinite } from '../newton/newton.ts';
import { parameterVector } from '../problem/parameters.ts';
import type { ParameterValues, Problem } from '../problem/problem.ts';
import { checkShape } from '../shape/check.ts';
import { checkOutputs, outputsOf } from '../solve/full.ts';
import { Factor } from '../spaces/factor.ts';
import { operatorFor } from '../spaces/operator.ts';
import { discretizeVerified } from './discretize.ts';
import { requireSteady } from './index.ts';
import { checkLength } from './solution.ts';

/** The equations on a discretization's reference mesh. */
export class MeshEquations implements Equations {
  readonly discretization: Discretization;
  readonly problem: Problem;
  readonly parameters: Float64Array;

  constructor(discretization: Discretization, parameters: Float64Array) {
    checkShape(discretization, parameters);
    this.discretization = discretization;
    this.problem = discretization.problem;
    this.parameters = parameters;
  }

  get linear(): boolean {
    return traitsOf(this.discretization).linear;
  }

  get linearOutputs(): boolean {
    return traitsOf(this.discretization).linearOutputs;
  }

  /** Adds any form's vectors and scalars over the whole mesh to as many buffers as are given. */
  integrateInto(
    form: Form,
    inputs: readonly Float64Array[],
    vectors: readonly Float64Array[],
    scalars?: Float64Array,
  ): void {
    for (const input of inputs) checkLength(this.discretization, input);
    form.addInto(this.discretization.reference.sets, this.parameters, inputs, vectors, scalars);
  }

  outputs(values: Float64Array): Float64Array {
    checkLength(this.discretization, values);
    return outputsOf(this.discretization, this.parameters, values);
  }

  residuals(
    values: Float64Array,
    chosen: readonly number[] = [],
    adjoints: readonly Float64Array[] = [],
  ): Residuals {
    const { discretization, problem } = this;
    const { reference } = discretization;
    const stray = chosen.find((output) => !problem.outputs[output]);
    if (stray !== undefined) throw new InputError(`this problem has no output number ${stray}`);
    if (adjoints.length > 0 && adjoints.length !== chosen.length)
      throw new InputError(`${chosen.length} outputs need as many adjoints, not ${adjoints.length}`);
    const forms = goalForms(discretization, chosen);
    const vectors = Array.from({ length: chosen.length + 1 }, () => new Float64Array(reference.size));
    const outputs = new Float64Array(problem.outputs.length);
    this.integrateInto(
      adjoints.length > 0 ? forms.dual : forms.primal,
      [values, ...adjoints],
      vectors,
      outputs,
    );
    chosen.forEach((output, place) => {
      const derivative = derivativeOf(discretization, this.parameters, values, output);
      if (derivative) addScaledInto(1, derivative.byState, vectors[place + 1]);
    });
    const check = (vector: Float64Array): void => checkFinite(vector, (entry) => reference.describe(entry));
    check(vectors[0]);
    checkOutputs(discretization, outputs, { parameters: this.parameters, values: () => values });
    vectors.slice(1).forEach(check);
    // A formula may have no value at a state that is only on the way to an answer.
    deriveInto(discretization, this.parameters, () => values, outputs);
    return { primal: vectors[0], adjoint: vectors.slice(1), outputs };
  }

  jacobian(values: Float64Array, levels?: readonly number[]): Jacobian {
    const { discretization, parameters } = this;
    checkLength(discretization, values);
    if (levels?.includes(0))
      throw new InputError('a Jacobian needs every patch to be local, at level 1 or above');
    const operator = operatorFor(
      discretization,
      levels?.slice() ?? discretization.everyPatchAt(discretization.reference.level),
    );
    const { space } = operator;
    const tiers = discretization.injections(values.slice(), space.lowestTier);
    let factor: Factor | undefined;
    return {
      solve(residual: Float64Array, transposed = false): Float64Array {
        checkLength(discretization, residual);
        factor ??= new Factor(operator).linearize(tiers, parameters);
        return space.prolong(factor.solve(space.restrict(residual), transposed));
      },
    };
  }
}

export function equationsOf(problem: Problem, parameters: ParameterValues = {}): Equations {
  requireSteady(problem, 'equationsOf');
  return new MeshEquations(discretizeVerified(problem), parameterVector(problem, parameters));
}
