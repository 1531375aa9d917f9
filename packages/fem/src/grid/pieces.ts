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
export function piecesOf(grid: Grid, includes: (cell: number) => boolean = () => true): Int32Array {
  const { mesh, boundary } = grid.discretization;
  const children = grid.level ** mesh.dimension;
  const runs: number[] = [];
  let length = 0;
  const run = (cell: number, part: number, first: number, count: number): void => {
    runs.push(cell, part, first, count);
    length += count;
  };
  for (let cell = 0; cell < mesh.shapes.length; cell++) {
    if (!includes(cell)) continue;
    run(cell, CELL, 0, children);
    for (let facet = 0; facet < FACETS_PER_CELL; facet++) {
      if (boundary.integrated[cell * FACETS_PER_CELL + facet]) run(cell, facet, 0, children / grid.level);
    }
  }
  const { sites } = boundary;
  for (const [cell, part] of sites.thin) {
    const site = sites.at(cell, part);
    if (boundary.integrated[site] && includes(cell))
      run(cell, part, 0, grid.level ** sites.dimensionOf(site));
  }
  outputPoints(grid.discretization).forEach((place, output) => {
    if (place && includes(place.cell)) run(place.cell, POINT, output, 1);
  });
  const pieces = new Int32Array(3 * length);
  for (let k = 0, at = 0; k < runs.length; k += 4) {
    for (let index = 0; index < runs[k + 3]; index++) {
      pieces[at++] = runs[k];
      pieces[at++] = runs[k + 1];
      pieces[at++] = runs[k + 2] + index;
    }
  }
  return pieces;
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
