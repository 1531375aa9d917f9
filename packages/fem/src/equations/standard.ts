import { Form } from '../forms/form.ts';
import type { Site } from '../forms/site.ts';
import { residualTerms, tangentTerms } from '../forms/weak-form.ts';
import type { Discretization } from '../grid/discretization.ts';
import { CELL } from '../grid/pieces.ts';
import { oncePer } from '../kept/memo.ts';
import { outputTerms } from '../outputs/kinds.ts';

/** The product with the Gram matrix of L², or of H¹ with the gradient weighted by `length`². Its measure is the unmoved mesh's. */
export function gramForm(discretization: Discretization, length = 0): Form {
  const width = discretization.mesh.dimension + 1;
  return new Form(discretization, 1, ({ graph, jets: [jet], part }: Site) => {
    const factors = jet.map((_, slot) =>
      graph.constant(
        part !== CELL || slot >= discretization.componentCount * width
          ? 0
          : slot % width === 0
            ? 1
            : length ** 2,
      ),
    );
    const vectors = [jet.map((value, slot) => graph.multiply(factors[slot], value))];
    if (length === 0) return { vectors, unmoved: true };
    return {
      unmoved: true,
      matrix: factors.map((factor, test) => jet.map((_, trial) => (test === trial ? factor : graph.zero))),
    };
  });
}

/** The forms that every solver uses. Each is compiled when first integrated. */
export const formsOf = oncePer((discretization: Discretization) => ({
  /** One vector, the residual, and a scalar for each output. */
  residual: new Form(discretization, 1, (site) => ({
    vectors: [residualTerms(site)],
    scalars: outputTerms(site),
  })),
  outputs: new Form(discretization, 1, (site) => ({ scalars: outputTerms(site) })),
  jacobian: new Form(discretization, 1, (site) => ({ matrix: tangentTerms(site) })),
  mass: gramForm(discretization),
}));
