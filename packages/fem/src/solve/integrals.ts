import type { Form } from '../forms/form.ts';
import type { Operator, Tiers } from '../spaces/operator.ts';

/** A form's first `count` scalars at a state, integrated as `operator` integrates. */
export function integrals(
  form: Form,
  count: number,
  operator: Operator,
  tiers: Tiers,
  parameters: Float64Array,
): Float64Array {
  const totals = new Float64Array(count);
  for (const { tier, sets } of operator.layers) form.addInto(sets, parameters, [tiers[tier]], [], totals);
  return totals;
}
