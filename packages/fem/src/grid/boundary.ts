import type { Mesh } from '@cggl/mesh';
import { facetAcross, orientedBoundaries, referenceCell, topology } from '@cggl/mesh/internal';
import type { Problem } from '../problem.ts';
import { entitiesOf } from './entities.ts';

/** A site is a facet of a base cell, numbered cell · SITES_PER_CELL + facet. */
export const SITES_PER_CELL = 6;

/** Where each boundary condition and boundary output applies. */
export interface BoundaryMap {
  /** For each condition, 1 at the sites where it is the last one for its field. */
  readonly holds: readonly Uint8Array[];
  /** For each output over a boundary, 1 at its sites. */
  readonly covers: readonly (Uint8Array | undefined)[];
  /** 1 at the sites that have a flux or an output. */
  readonly integrated: Uint8Array;
  /** 1 at those of them that lie inside the mesh, if any do. */
  readonly inner?: Uint8Array;
  /** Whether any of them is not on the side that the mesh lists. */
  readonly turned: boolean;
  /** For each component and entity, the condition that fixes it, or −1. */
  readonly fixedBy: readonly Int32Array[];
}

function sitesOf(mesh: Mesh, name: string): number[] {
  const pairs = orientedBoundaries(mesh).get(name) ?? topology(mesh).exteriorFacets;
  return Array.from({ length: pairs.length / 2 }, (_, k) => pairs[2 * k] * SITES_PER_CELL + pairs[2 * k + 1]);
}

/** The other site of the same facet, or −1 on the mesh's surface. */
function siteAcross(mesh: Mesh, site: number): number {
  const across = facetAcross(mesh, Math.floor(site / SITES_PER_CELL), site % SITES_PER_CELL);
  return across ? across[0] * SITES_PER_CELL + across[1] : -1;
}

/** The facet at a site with its edges and vertices. */
function closureOf(mesh: Mesh, site: number): number[] {
  const cell = Math.floor(site / SITES_PER_CELL);
  const { cellStart, ofCell } = entitiesOf(mesh);
  const { entities } = referenceCell(mesh.shapes[cell]);
  const corners = entities[mesh.dimension - 1][site % SITES_PER_CELL];
  const closure: number[] = [];
  let at = cellStart[cell];
  for (let dimension = 0; dimension < mesh.dimension; dimension++) {
    for (const vertices of entities[dimension]) {
      if (vertices.every((vertex) => corners.includes(vertex))) closure.push(ofCell[at]);
      at++;
    }
  }
  return closure;
}

export function mapBoundary(problem: Problem, componentCount: number): BoundaryMap {
  const { mesh, fields, boundary } = problem;
  const integrated = new Uint8Array(mesh.shapes.length * SITES_PER_CELL);
  const holds = boundary.map(() => new Uint8Array(integrated.length));
  const fixedBy = Array.from({ length: componentCount }, () =>
    new Int32Array(entitiesOf(mesh).count + 1).fill(-1),
  );
  let firstComponent = 0;
  for (const { name, components = 1 } of fields) {
    const winners = new Map<number, number>();
    boundary.forEach(({ on, field }, index) => {
      for (const site of field === name ? sitesOf(mesh, on) : []) {
        winners.delete(siteAcross(mesh, site));
        winners.set(site, index);
      }
    });
    for (const [site, index] of winners) {
      const { value, fixed, flux } = boundary[index];
      holds[index][site] = 1;
      if (flux) integrated[site] = 1;
      for (const entity of value ? closureOf(mesh, site) : []) {
        for (let c = 0; c < components; c++) {
          const owners = fixedBy[firstComponent + c];
          if (fixed?.[c] ?? true) owners[entity] = Math.max(owners[entity], index);
        }
      }
    }
    firstComponent += components;
  }
  const covers = problem.outputs.map(({ over, at }) => {
    if (at || over === undefined || mesh.regions.has(over)) return undefined;
    const flags = new Uint8Array(integrated.length);
    for (const site of sitesOf(mesh, over)) flags[site] = integrated[site] = 1;
    return flags;
  });
  const inner = new Uint8Array(integrated.length);
  for (let site = integrated.indexOf(1); site >= 0; site = integrated.indexOf(1, site + 1))
    inner[site] = Number(siteAcross(mesh, site) >= 0);
  const turned = [
    ...boundary.flatMap(({ on, flux }) => (flux ? [on] : [])),
    ...problem.outputs.flatMap(({ over }, k) => (covers[k] ? [over as string] : [])),
  ].some((name) => orientedBoundaries(mesh).get(name) !== mesh.boundaries.get(name));
  return { holds, covers, integrated, inner: inner.includes(1) ? inner : undefined, turned, fixedBy };
}
