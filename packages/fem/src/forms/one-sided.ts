// On a facet or at a point, a comparison of coordinates may be a tie. Gradients come from one cell there, so the
// comparison is made a little way into that cell, and the material is the cell's own.
import type { Scalar } from '@cggl/expr';
import { rewrite, stepsOf } from '@cggl/expr/internal';
import { CELL, POINT } from '../grid/pieces.ts';
import type { Pointwise } from '../problem.ts';
import { buildPointwise } from './pointwise.ts';
import { onSites, type Site } from './site.ts';

// Depths are shares of the way to the cell's centre.
/** Past the rounding of a mesh file's coordinates. */
const SHALLOW = 1e-4;
/** About as deep as the cell's own quadrature points, and so past the sag of a straight facet on a curved interface. */
const DEEP = 0.2;
/** The square of this is lost in rounding. */
const LIMIT = 1e-7;

function moved({ graph, point, inward }: Site, depth: Scalar): Scalar[] {
  return point.x.map((x, axis) => graph.add(x, graph.multiply(depth, inward[axis])));
}

/** `depth` at a point and on inner facets, and zero on the mesh's surface. */
function within(site: Site, depth: number): Scalar {
  const { graph, part, discretization } = site;
  const { inner } = discretization.boundary;
  if (part === POINT) return graph.constant(depth);
  return inner ? onSites(site, inner, graph.constant(depth)) : graph.zero;
}

/** 1 at each node that the equations use in a cell. */
function usedInCells({ graph, point, discretization }: Site): Uint8Array {
  return graph.reachable(
    discretization.problem.fields
      .flatMap(({ flux, source }) => [flux, source])
      .flatMap((term) => (typeof term === 'object' ? term.build(graph, point) : [])),
  );
}

function decidedInside(site: Site, terms: Scalar[]): Scalar[] {
  const { graph, point, part, jets } = site;
  const steps = stepsOf(graph, terms).filter(
    ({ step }) => graph.dependsOn([step], point.x) && !graph.dependsOn([step], jets[0]),
  );
  if (steps.length === 0) return terms;
  const materials = usedInCells(site);
  const inner = within(site, part === POINT ? SHALLOW : DEEP);
  // On the surface, any other comparison picks a part of it, as x >= 1 does, and means what it says.
  const everywhere = graph.call('max', inner, graph.constant(SHALLOW));
  const decided = steps.map(({ step }): [Scalar, Scalar] => {
    const inside = moved(site, materials[step] ? everywhere : inner);
    return [step, rewrite(graph, [step], graph, new Map(point.x.map((x, axis) => [x, inside[axis]])))[0]];
  });
  return rewrite(graph, terms, graph, new Map(decided));
}

/** `buildPointwise` for a function that may be evaluated on the edge of a cell. */
export function buildOneSided(site: Site, pointwise: Pointwise, size: number, what: string): Scalar[] {
  const { graph, point, part, inward } = site;
  const at = (x: readonly Scalar[]): Scalar[] =>
    buildPointwise(graph, { ...point, x }, pointwise, size, what);
  if (part === CELL || inward.length === 0) return at(point.x);
  if (typeof pointwise !== 'function') return decidedInside(site, at(point.x));
  const depth = within(site, LIMIT);
  if (depth === graph.zero) return at(point.x);
  // A plain function hides its comparisons, so it gives its limit from inside: 2 f(x + δ) − f(x + 2δ).
  const [near, far] = [depth, graph.add(depth, depth)].map((share) => at(moved(site, share)));
  return near.map((value, k) => graph.add(value, graph.subtract(value, far[k])));
}
