import type { Discretization } from './discretization.ts';
import type { Grid } from './grid.ts';
import { outputPoints } from './output-points.ts';
import { FACETS_PER_CELL } from './sites.ts';

export const CELL = -1;
export const POINT = -2;

/**
 * What is integrated over, as triples (base cell, part, index):
 * part `CELL` is the base cell's child `index`; part `POINT` is the point of output `index`;
 * any other part is a site's, such as a facet of the base cell, and `index` counts the children's parts that tile it.
 */
export interface Rule {
  readonly pieces: Int32Array;
  /** A factor on each piece's integral. The default is 1. */
  readonly weights?: Float64Array;
}

/** Every piece of the base cells that `includes` accepts. */
export function piecesOf(grid: Grid, includes?: (cell: number) => boolean): Int32Array {
  const { mesh, boundary } = grid.discretization;
  const { sites, integrated } = boundary;
  const children = grid.level ** mesh.dimension;
  const accepts = (cell: number): boolean => !includes || includes(cell);
  const facets: number[] = [];
  for (
    let site = integrated.indexOf(1);
    site >= 0 && site < sites.facetCount;
    site = integrated.indexOf(1, site + 1)
  )
    if (accepts(sites.cellOf(site))) facets.push(site);
  const others: number[] = [];
  for (const [cell, part] of sites.thin) {
    const site = sites.at(cell, part);
    const count = integrated[site] && accepts(cell) ? grid.level ** sites.dimensionOf(site) : 0;
    for (let index = 0; index < count; index++) others.push(cell, part, index);
  }
  outputPoints(grid.discretization).forEach((place, output) => {
    if (place && accepts(place.cell)) others.push(place.cell, POINT, output);
  });
  let cells = mesh.shapes.length;
  for (let cell = 0; includes && cell < mesh.shapes.length; cell++) cells -= Number(!includes(cell));
  const pieces = new Int32Array(
    3 * children * cells + (3 * children * facets.length) / grid.level + others.length,
  );
  pieces.set(others, pieces.length - others.length);
  for (let cell = 0, at = 0, next = 0; cell < mesh.shapes.length; cell++) {
    if (includes && !includes(cell)) continue;
    at = writeRun(pieces, at, cell, CELL, children);
    for (; next < facets.length && facets[next] < (cell + 1) * FACETS_PER_CELL; next++)
      at = writeRun(pieces, at, cell, facets[next] % FACETS_PER_CELL, children / grid.level);
  }
  return pieces;
}

/** Writes the first `count` pieces of one part of a cell, and gives the place after them. */
function writeRun(pieces: Int32Array, first: number, cell: number, part: number, count: number): number {
  let at = first;
  for (let index = 0; index < count; index++) {
    pieces[at++] = cell;
    pieces[at++] = part;
    pieces[at++] = index;
  }
  return at;
}

/** Whether every piece of a rule from outside is one of the grid's. */
export function fitsGrid(grid: Grid, { pieces, weights }: Rule): boolean {
  const { mesh, boundary } = grid.discretization;
  const children = grid.level ** mesh.dimension;
  for (let at = 0; at < pieces.length; at += 3) {
    const [cell, part, index] = [pieces[at], pieces[at + 1], pieces[at + 2]];
    if (!(cell >= 0 && cell < mesh.shapes.length && index >= 0 && part >= POINT)) return false;
    if (part === CELL && index >= children) return false;
    if (part === POINT && outputPoints(grid.discretization)[index]?.cell !== cell) return false;
    if (part < 0) continue;
    const site = boundary.sites.at(cell, part);
    if (!(boundary.integrated[site] && index < grid.level ** boundary.sites.dimensionOf(site))) return false;
  }
  return !weights || (3 * weights.length === pieces.length && weights.every((w) => w >= 0 && w < Infinity));
}

/**
 * Whether a stored quadrature may have been fitted with facets or points seen from other cells than now. Files that
 * are written now list each facet on the side that is used.
 */
export function seenFromOtherSides(
  discretization: Discretization,
  rules: readonly (Rule | undefined)[],
): boolean {
  const places = outputPoints(discretization);
  const misplaces = ({ pieces }: Rule): boolean =>
    pieces.some((cell, at) => {
      const place = at % 3 === 0 && pieces[at + 1] === POINT ? places[pieces[at + 2]] : undefined;
      return place?.turned && place.cell !== cell;
    });
  return discretization.boundary.turned || rules.some((rule) => rule && misplaces(rule));
}
