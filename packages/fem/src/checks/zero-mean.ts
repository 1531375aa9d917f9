import { Form } from '../forms/form.ts';
import { residualTerms } from '../forms/weak-form.ts';
import type { Discretization } from '../grid/discretization.ts';
import { CELL } from '../grid/pieces.ts';
import { oncePer } from '../kept/memo.ts';

/** A multiplier past this share of the terms that it balances is more than the mesh's error. */
const NOTICEABLE = 0.01;
/** The flux counts with this share of flux / h, so that its rounding is not taken for an imbalance. */
const FLUX_SHARE = 1e-6;

/** For each field, the integral of the size of its source's terms and of its boundary flux; then the volume. */
const balanceForm = oncePer(
  (discretization: Discretization) =>
    new Form(discretization, 1, (site) => {
      const { graph, jets, part, point, inverseWidth } = site;
      const terms = residualTerms(site);
      const size = (list: readonly number[]): number => graph.sum(list.map((a) => graph.call('abs', a)));
      const scalars = discretization.problem.fields.map(({ name, zeroMean }) => {
        if (!zeroMean) return graph.zero;
        const slot = jets[0].indexOf(point.fields[name].value[0]);
        const [term, ...flux] = terms.slice(slot, slot + point.x.length + 1);
        const floor = graph.multiply(graph.multiply(graph.constant(FLUX_SHARE), inverseWidth), size(flux));
        // Terms such as those of div(v) cancel, so each is measured by the whole gradient that it is part of.
        const parts = Object.values(point.fields).map(({ gradient }) =>
          graph.multiply(size(gradient.map((slope) => graph.derivative(term, slope))), size(gradient)),
        );
        return size([term, floor, ...parts]);
      });
      return { scalars: [...scalars, part === CELL ? graph.one : graph.zero] };
    }),
);

/** A zero mean's multiplier acts as a uniform source. It vanishes unless the mean contradicts the equations. */
export function zeroMeanWarnings(
  discretization: Discretization,
  parameters: Float64Array,
  values: Float64Array,
): string[] {
  const { problem, reference } = discretization;
  const { fields } = problem;
  const held = [...fields.keys()].filter((field) => fields[field].zeroMean);
  if (held.length === 0) return [];
  const multipliers = values.subarray(values.length - held.length);
  const bare = values.slice().fill(0, values.length - held.length);
  const totals = new Float64Array(fields.length + 1);
  balanceForm(discretization).addInto(reference.sets, parameters, [bare], [], totals);
  return held.flatMap((field, k) =>
    Math.abs(multipliers[k]) * totals[fields.length] > NOTICEABLE * totals[field]
      ? [
          `${fields[field].name} has "mean: 0" only with ${(-multipliers[k]).toPrecision(3)} added to its source; ` +
            'either the boundary conditions already fix its level, or what enters does not balance what leaves',
        ]
      : [],
  );
}
