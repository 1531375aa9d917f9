import type { Scalar } from '@cggl/expr';
import { CELL, POINT } from '../grid/pieces.ts';
import { buildPointwise } from '../problem/pointwise.ts';
import { buildOneSided } from './one-sided.ts';
import { onSites, type Site } from './site.ts';
import { withStreamlineDiffusion } from './stabilisation.ts';
import { storageRate } from './storage.ts';

/**
 * The factor of each slot of the test function v in
 * r(u; v) = ∫ d(storage)/dt · v − ∫ flux : ∇v − ∫ source · v + ∮ (flux · n) · v, plus ∫ λq + ∫ pθ for each zero mean.
 */
export function galerkinTerms(site: Site): Scalar[] {
  const { graph, point, part, discretization } = site;
  const { problem, mesh, boundary } = discretization;
  const { dimension } = mesh;
  const width = dimension + 1;
  const [jet] = site.jets;
  const terms = jet.map(() => graph.zero);
  const add = (slot: number, term: Scalar): void => {
    terms[slot] = graph.add(terms[slot], term);
  };
  let first = 0;
  let multiplier = problem.fields.reduce((sum, { components = 1 }) => sum + components * width, 0);
  for (const field of part === POINT ? [] : problem.fields) {
    const { name, components = 1 } = field;
    if (part === CELL) {
      buildPointwise(graph, point, field.source, components, `the source of ${name}`).forEach((term, c) => {
        add(first + c * width, graph.negate(term));
      });
      for (const [c, rate] of storageRate(site, field).entries()) add(first + c * width, rate);
      buildPointwise(graph, point, field.flux, components * dimension, `the flux of ${name}`).forEach(
        (term, k) => {
          add(first + Math.floor(k / dimension) * width + 1 + (k % dimension), graph.negate(term));
        },
      );
      if (field.zeroMean) {
        add(first, jet[multiplier]);
        add(multiplier, jet[first]);
        multiplier += width;
      }
    } else {
      problem.boundary.forEach(({ on, field: owner, flux }, index) => {
        if (owner !== name || !flux) return;
        buildOneSided(site, flux, components, `the flux of ${name} on ${on}`).forEach((term, c) => {
          add(first + c * width, onSites(site, boundary.holds[index], term));
        });
      });
    }
    first += components * width;
  }
  return terms;
}

/** The same, with any stabilisation. */
export function residualTerms(site: Site): Scalar[] {
  const terms = galerkinTerms(site);
  return site.part === CELL ? withStreamlineDiffusion(site, terms) : terms;
}

/** The derivative of `term` by each slot of the state. */
export function byState(site: Site, term: Scalar): Scalar[] {
  return site.jets[0].map((slot) => site.graph.derivative(term, slot));
}

/** The Jacobian's factors, by test slot and then by trial slot. */
export function tangentTerms(site: Site): Scalar[][] {
  return residualTerms(site).map((term) => byState(site, term));
}
