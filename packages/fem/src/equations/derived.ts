import type { Discretization } from '../grid/discretization.ts';
import { oncePer } from '../kept/memo.ts';
import type { Derivative, Derived, Known } from '../outputs/kind.ts';
import { OUTPUT_KINDS } from '../outputs/kinds.ts';
import { goalForms } from './goal.ts';
import { formsOf } from './standard.ts';

/** The outputs that are no integrals, in an order in which they can be worked out. */
const derivedOf = oncePer(
  ({ problem }: Discretization): ReadonlyMap<number, Derived> =>
    new Map(
      Object.entries(OUTPUT_KINDS).flatMap(([name, kind]) =>
        problem.outputs.flatMap((output, index) =>
          'value' in kind && output.kind === name ? [[index, kind] as const] : [],
        ),
      ),
    ),
);

/** Completes `outputs`, in which the integrals are known. Only a peak asks for the nodal values. */
export function deriveInto(
  discretization: Discretization,
  parameters: Float64Array,
  values: () => Float64Array,
  outputs: Float64Array,
): Float64Array {
  let state: Float64Array | undefined;
  const once = (): Float64Array => {
    state ??= values();
    return state;
  };
  for (const [output, kind] of derivedOf(discretization))
    outputs[output] = kind.value({ discretization, parameters, outputs, values: once }, output);
  return outputs;
}

function derivativeAt(known: Known, output: number): Derivative {
  const { discretization, parameters } = known;
  const kind = derivedOf(discretization).get(output);
  if (kind) return kind.derivative(known, output, (other) => derivativeAt(known, other));
  const { sets, size } = discretization.reference;
  const { primal, sensitivity } = goalForms(discretization, [output]);
  const [residual, byState, noAdjoint] = [0, 1, 2].map(() => new Float64Array(size));
  const byParameter = new Float64Array(parameters.length);
  primal.addInto(sets, parameters, [known.values()], [residual, byState]);
  sensitivity.addInto(sets, parameters, [known.values(), noAdjoint], [], byParameter);
  return { byState, byParameter };
}

/** The derivatives of an output that is no integral, which the forms leave out. */
export function derivativeOf(
  discretization: Discretization,
  parameters: Float64Array,
  state: Float64Array,
  output: number,
): Derivative | undefined {
  if (!derivedOf(discretization).has(output)) return undefined;
  const values = (): Float64Array => state;
  const outputs = new Float64Array(discretization.problem.outputs.length);
  formsOf(discretization).outputs.addInto(discretization.reference.sets, parameters, [state], [], outputs);
  deriveInto(discretization, parameters, values, outputs);
  return derivativeAt({ discretization, parameters, outputs, values }, output);
}
