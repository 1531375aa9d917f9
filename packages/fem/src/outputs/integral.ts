import { buildOneSided } from '../forms/one-sided.ts';
import { onSites } from '../forms/site.ts';
import { CELL, POINT } from '../grid/pieces.ts';
import type { Integrated } from './kind.ts';

/** An integral over the domain, a region or a boundary, or the value at a point. */
export const integral: Integrated = {
  integrand(site, output) {
    const { graph, point, part, discretization } = site;
    const { name, value, over, at } = discretization.problem.outputs[output];
    const sites = discretization.boundary.covers[output];
    const here = at ? part === POINT && site.output === output : sites ? part >= 0 : part === CELL;
    if (!here) return graph.zero;
    const [term] = buildOneSided(site, value, 1, `output ${name}`);
    if (sites) return onSites(site, sites, term);
    return at || over === undefined ? term : graph.select(point.regions[over], term, graph.zero);
  },
};
