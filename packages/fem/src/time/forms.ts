import type { Scalar } from '@cggl/expr';
import type { Discretization } from '../discretization.ts';
import { Form } from '../forms/form.ts';
import type { Integrand } from '../forms/program.ts';
import { type Site, withState } from '../forms/site.ts';
import { byState, residualTerms, tangentTerms } from '../forms/weak-form.ts';
import { oncePer } from '../memo.ts';
import { outputTerms } from '../outputs/kinds.ts';
import { clockOf, RATE_AT } from './clock.ts';
import { storageAt } from './storage.ts';

/**
 * A site whose jets after the first are the earlier states. The storage itself is differenced, so what is stored is
 * conserved however nonlinear it is. The earlier states count −(2c − 1/Δt) and c − 1/Δt, which is backward Euler for
 * c = 1/Δt and BDF2 for c = 3/(2Δt).
 */
export function withPast(site: Site): Site {
  const { graph, discretization, parameters, point, jets } = site;
  const { depth, stride } = clockOf(discretization.problem);
  const rate = parameters.at(RATE_AT) as Scalar;
  const last = graph.subtract(rate, graph.constant(1 / stride));
  const factors = depth === 2 ? [graph.negate(graph.add(rate, last)), last] : [graph.negate(rate)];
  const earlier = jets.slice(1, depth + 1).map((jet, k): Site => {
    const own = withState(site, jet);
    const t = graph.subtract(point.t as Scalar, graph.constant((k + 1) * stride));
    return { ...own, point: { ...own.point, t: graph.call('max', t, graph.zero) } };
  });
  const past = discretization.problem.fields.flatMap((field) => {
    if (!field.storage) return [];
    const stored = earlier.map((own) => storageAt(own, field));
    const sum = (c: number): Scalar =>
      graph.dot(
        factors,
        stored.map((list) => list[c]),
      );
    return [[field.name, stored[0].map((_, c) => sum(c))] as const];
  });
  return { ...site, past: Object.fromEntries(past) };
}

/** The forms of a time step. Each reads the state and then the earlier ones. */
export const stepFormsOf = oncePer((discretization: Discretization) => {
  const inputs = 1 + clockOf(discretization.problem).depth;
  const form = (count: number, build: (site: Site) => Integrand): Form =>
    new Form(discretization, count, (site) => build(withPast(site)));
  return {
    residual: form(inputs, (site) => ({ vectors: [residualTerms(site)] })),
    outputs: form(inputs, (site) => ({ scalars: outputTerms(site) })),
    jacobian: form(inputs, (site) => ({ matrix: tangentTerms(site) })),
    diagonal: form(inputs, (site) => ({ diagonal: tangentTerms(site) })),
    /** Aᵀz, for an adjoint z that follows the states. */
    transposed: form(inputs + 1, (site) => ({
      vectors: [byState(site, site.graph.dot(residualTerms(site), site.jets[inputs]))],
    })),
  };
});
