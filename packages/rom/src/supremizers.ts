import {
  type Discretization,
  Factor,
  Form,
  gramForm,
  operatorFor,
  tangentTerms,
  uniformTiers,
} from '@cggl/fem/internal';

function diameter({ mesh: { points, dimension } }: Discretization): number {
  const extents = Array.from({ length: dimension }, (_, axis) => {
    const along = points.filter((_, at) => at % dimension === axis);
    return along.reduce((a, b) => Math.max(a, b)) - along.reduce((a, b) => Math.min(a, b));
  });
  return Math.hypot(...extents);
}

/**
 * For each mode q of a constraint field, the function t that it pushes on hardest (Rozza and Veroy):
 * (t, v) in H¹ = A(state) q · v for all v. With these among the modes, the reduced saddle point is stable.
 */
export function supremizers(
  discretization: Discretization,
  constraintModes: readonly Float64Array[],
  state: Float64Array,
  parameters: Float64Array,
): Float64Array[] {
  const { reference } = discretization;
  const tangent = new Form(discretization, 2, (site) => ({
    vectors: [tangentTerms(site).map((row) => site.graph.dot(row, site.jets[1]))],
  }));
  const operator = operatorFor(discretization, discretization.everyPatchAt(reference.level));
  const gram = gramForm(discretization, diameter(discretization));
  const factor = new Factor(operator).factor(gram, [uniformTiers(discretization.topTier, state)], parameters);
  return constraintModes.map((mode) => {
    const push = new Float64Array(reference.size);
    tangent.addInto(reference.sets, parameters, [state, mode], [push]);
    return operator.space.prolong(factor.solve(operator.space.restrict(push)));
  });
}
