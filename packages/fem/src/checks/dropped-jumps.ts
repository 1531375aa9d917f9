// The chain rule gives div M within cells, and misses the sheet of strength n · [M] on any surface where M jumps.
import type { Scalar } from '@cggl/expr';
import { differentiatedOn, stepsOf } from '@cggl/expr/internal';
import { facetAcross, referenceCell } from '@cggl/mesh/internal';
import type { Discretization } from '../grid/discretization.ts';
import { CELL } from '../grid/pieces.ts';
import { oncePer } from '../kept/memo.ts';
import { centreOf, cornersOf, normalOf, unit } from './corners.ts';
import { crossings, jumpAt, variesWith } from './jumps.ts';
import { between, Probe } from './probe.ts';
import { type Term, termsOf } from './terms.ts';

type Includes = (cell: number) => boolean;

/** A straight facet misses a curved interface by less than this share of the way to its cell's centre. */
const SAG = 0.2;
/** It also misses the interface's normal, so this share of a jump along it may show. */
const TILT = 0.02;
/** The facets that are tried between each two sets of regions. */
const FACETS_PER_INTERFACE = 64;

function jumpsBetweenRegions(probe: Probe, row: readonly Scalar[], includes: Includes): boolean {
  const { discretization, masks } = probe.site;
  const { mesh } = discretization;
  const flags = masks
    .filter(({ scalar }) => probe.graph.dependsOn(row, [scalar]))
    .map((mask) => mask.flags());
  const at = probe.functionOf(row);
  const tried = new Map<string, number>();
  const jumpsOn = (cell: number, vertices: readonly number[], other: number): boolean => {
    const corners = cornersOf(mesh, cell);
    const facet = vertices.map((vertex) => corners[vertex]);
    const [middle, centre] = [centreOf(facet), centreOf(corners)];
    const { values } = probe.wildState(cell, middle);
    const normal = row.length > 1 ? normalOf(facet) : [1];
    const [on, off] = [0, SAG].map((depth) => {
      const moved = values.map((value, k) =>
        k < middle.length ? value + depth * (centre[k] - value) : value,
      );
      const [near, far] = [cell, other].map((side) => at({ cell: side, values: moved }));
      const jump = near.map((value, k) => value - far[k]);
      const allowed = (row.length > 1 ? TILT : 0) * Math.hypot(...jump) + 1e-9 * Math.hypot(...near);
      return { across: jump.reduce((sum, value, k) => sum + value * normal[k], 0), allowed };
    });
    return Math.abs(on.across) > on.allowed + Math.abs(off.across - on.across);
  };
  for (let cell = 0; flags.length > 0 && cell < mesh.shapes.length; cell++) {
    for (const [facet, vertices] of referenceCell(mesh.shapes[cell]).entities[mesh.dimension - 1].entries()) {
      const other = facetAcross(mesh, cell, facet)?.[0] ?? cell;
      if (flags.every((flag) => flag[cell] === flag[other]) || !includes(cell) || !includes(other)) continue;
      // Every facet of a small interface is tried, and ever fewer of a large one.
      const key = flags.map((flag) => flag[cell] + 2 * flag[other]).join('');
      const count = (tried.get(key) ?? 0) + 1;
      tried.set(key, count);
      if (count % Math.ceil(count / FACETS_PER_INTERFACE) === 0 && jumpsOn(cell, vertices, other))
        return true;
    }
  }
  return false;
}

function jumpsAtSteps(probe: Probe, row: readonly Scalar[], includes: Includes): boolean {
  const { graph, site } = probe;
  const { x } = site.point;
  const [jet] = site.jets;
  const steps = stepsOf(graph, row).filter(({ level }) => variesWith(probe, level, [...x, ...jet]));
  const at = probe.functionOf(row);
  // A level of the fields may face any way.
  const normals = new Map(
    steps.map(({ step, level }) => {
      const free = variesWith(probe, level, jet);
      const slopes = x.map((along, axis) =>
        free ? graph.constant(Math.PI ** axis) : graph.derivative(level, along),
      );
      return [step, probe.functionOf(row.length > 1 ? slopes : [graph.one])];
    }),
  );
  for (const [{ step }, crossing] of crossings(probe, new Set(steps), includes)) {
    const normal = normals.get(step)?.(between(crossing.path, crossing.low)) as number[];
    if (jumpAt(at, crossing, unit(normal)) > 0) return true;
  }
  return false;
}

/** Where a scalar, or a row's normal part, jumps. */
export function jumpCause(
  probe: Probe,
  row: readonly Scalar[],
  includes: Includes = () => true,
): string | undefined {
  if (jumpsBetweenRegions(probe, row, includes)) return 'between regions';
  return jumpsAtSteps(probe, row, includes) ? 'at a comparison' : undefined;
}

function warningsOf(discretization: Discretization, { what, pointwise, inCells, region }: Term): string[] {
  if (!inCells || typeof pointwise === 'function') return [];
  const probe = new Probe(discretization, CELL);
  const { graph, site } = probe;
  pointwise.build(graph, site.point);
  const includes: Includes = (cell) => region === undefined || discretization.regionFlags(region)[cell] === 1;
  for (const row of differentiatedOn(graph)) {
    const cause = jumpCause(probe, row, includes);
    if (!cause) continue;
    const [operator, advice] =
      row.length > 1
        ? ['div', 'write what is under div in the flux']
        : ['grad', 'take the jump outside grad'];
    return [
      `${what} takes ${operator} of something that jumps ${cause}, and the jump is left out; ${advice}, or smooth it`,
    ];
  }
  return [];
}

/** Warns of each term in which `div` or `grad` meets a jump. */
export const droppedJumpWarnings = oncePer((discretization: Discretization): string[] =>
  termsOf(discretization.problem).flatMap((term) => warningsOf(discretization, term)),
);
