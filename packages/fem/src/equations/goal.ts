import type { Scalar } from '@cggl/expr';
import { Form } from '../forms/form.ts';
import { byParameter, type Site } from '../forms/site.ts';
import { byState, residualTerms } from '../forms/weak-form.ts';
import type { Discretization } from '../grid/discretization.ts';
import { oncePer, remembered } from '../kept/memo.ts';
import { outputTerms } from '../outputs/kinds.ts';

/** The integrand of J(u) − r(u; z) for each chosen output. Its adjoint z is the jet after the state's, or zero. */
function lagrangians(site: Site, outputs: readonly number[]): Scalar[] {
  const { graph, jets } = site;
  const [residual, integrands] = [residualTerms(site), outputTerms(site)];
  return outputs.map((output, k) =>
    jets[k + 1] ? graph.subtract(integrands[output], graph.dot(residual, jets[k + 1])) : integrands[output],
  );
}

export interface GoalForms {
  /** From the state: the residual r, then each output's derivative g. Its scalars are all the outputs. */
  readonly primal: Form;
  /** The same from the state and the adjoints, with g − Aᵀz in place of g. */
  readonly dual: Form;
  /** From the state and the adjoints: ∂J/∂μ − z · ∂r/∂μ, output after output. */
  readonly sensitivity: Form;
}

const keptForms = oncePer((_: Discretization) => new Map<string, GoalForms>());

export function goalForms(discretization: Discretization, outputs: readonly number[]): GoalForms {
  return remembered(keptForms(discretization), outputs.join(), () => {
    const residuals = (inputs: number): Form =>
      new Form(discretization, inputs, (site) => ({
        vectors: [residualTerms(site), ...lagrangians(site, outputs).map((term) => byState(site, term))],
        scalars: outputTerms(site),
      }));
    return {
      primal: residuals(1),
      dual: residuals(1 + outputs.length),
      sensitivity: new Form(discretization, 1 + outputs.length, (site) => ({
        scalars: lagrangians(site, outputs).flatMap((term) =>
          site.parameters.map((parameter) => byParameter(site, term, parameter)),
        ),
      })),
    };
  });
}
