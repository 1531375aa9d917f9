import type { Scalar } from '@cggl/expr';
import { buildOneSided } from '../forms/one-sided.ts';
import { inCells, onSites, type Site } from '../forms/site.ts';
import { residualTerms } from '../forms/weak-form.ts';
import type { Balance, Held } from '../grid/balance.ts';
import { CELL, POINT } from '../grid/pieces.ts';
import { testFunctionsOf } from '../grid/test-functions.ts';
import type { Integrated } from './kind.ts';

/** The jet of ψ. */
function testJet(site: Site, output: number): Scalar[] {
  const { graph } = site;
  return testFunctionsOf(site.discretization).reduce(
    (sum, test, k) =>
      test.output === output
        ? site.test(k).map((slot, at) => graph.add(sum[at], graph.multiply(test.factor(site), slot)))
        : sum,
    site.jets[0].map(() => graph.zero),
  );
}

/** The flux · n of each component: as `given`, or where it is held, as the gradient tells. */
function leaving(site: Site, { field, held }: Balance, given: readonly Scalar[]): Scalar[] {
  const { graph, point, discretization } = site;
  const { sites } = discretization.boundary;
  const { name, flux } = discretization.problem.fields[field];
  const { normal } = point;
  const where = (accept: (hold: Held) => boolean, value: Scalar): Scalar => {
    const chosen = [...held].flatMap(([at, hold]) => (at < sites.facetCount && accept(hold) ? [at] : []));
    return chosen.length > 0 ? onSites(site, sites.flags(chosen), value) : graph.zero;
  };
  if (!flux) return [...given];
  const rows = buildOneSided(site, flux, given.length * normal.length, `the flux of ${name}`);
  const reactions = given.map((known, c) =>
    graph.subtract(graph.dot(rows.slice(c * normal.length, (c + 1) * normal.length), normal), known),
  );
  const pressure =
    given.length === normal.length
      ? where((hold) => hold === 'normal', graph.dot(reactions, normal))
      : graph.zero;
  return given.map((known, c) =>
    graph.sum([
      known,
      where((hold) => hold !== 'normal' && hold[c], reactions[c]),
      graph.multiply(pressure, normal[c] ?? graph.zero),
    ]),
  );
}

/**
 * ∫ flux : ∇ψ + ∫ source · ψ + ∮ q · (w − ψ), where w is the weight on the output's boundary and zero on the rest, and
 * q is the flux · n. The last term is the whole of a given flux. Where the field is held, it is only what ψ spills onto
 * a neighbour, and that cancels in the sum of the two.
 */
export const outflow: Integrated = {
  integrand(site, output) {
    const { graph, discretization, jets, point } = site;
    if (site.part === POINT) return graph.zero;
    const { problem, boundary } = discretization;
    const balance = boundary.balances[output] as Balance;
    const { part } = balance;
    const test = testJet(site, output);
    const residual = residualTerms(site);
    if (site.part === CELL) {
      const term = graph.negate(graph.dot(residual, test));
      return part ? inCells(site, part.cells, term) : term;
    }
    const { name, value } = problem.outputs[output];
    const slots = point.fields[problem.fields[balance.field].name].value.map((slot) => jets[0].indexOf(slot));
    const fluxes = leaving(
      site,
      balance,
      slots.map((slot) => (part ? onSites(site, part.sites, residual[slot]) : residual[slot])),
    );
    const weights = buildOneSided(site, value, slots.length, `the weight of output ${name}`);
    return graph.subtract(
      onSites(site, boundary.covers[output] as Uint8Array, graph.dot(fluxes, weights)),
      graph.dot(
        fluxes,
        slots.map((slot) => test[slot]),
      ),
    );
  },
};
