// A facet inside the mesh has two sides, one in each of its cells. A side is numbered cell · STRIDE + facet.
import { jacobianInto, mapPoints, scaledNormal } from './geometry.ts';
import { lagrangeBasis } from './lagrange.ts';
import { cachedByMesh, type Mesh } from './mesh.ts';
import { facetQuadrature } from './quadrature.ts';
import { referenceCell } from './shapes/index.ts';
import { cellNeighbours, topology } from './topology.ts';

const STRIDE = 8;
/** A sheet whose normals cancel to below this share of its area goes round something, as a tube does. */
const WRAPPED = 0.01;
/** Components of a normal this close are equal, so that rounding does not choose the axis. */
const TIE = 1e-6;

const neighboursOf = cachedByMesh(cellNeighbours);
const cellOf = (side: number): number => Math.floor(side / STRIDE);
const dot = (a: ArrayLike<number>, b: readonly number[]): number =>
  b.reduce((sum, value, axis) => sum + value * a[axis], 0);

/** The same facet as the cell across it knows it, or nothing on the mesh's surface. */
export function facetAcross(mesh: Mesh, cell: number, facet: number): [number, number] | undefined {
  const { start, ids } = topology(mesh).cellEntities[mesh.dimension - 1];
  const other = neighboursOf(mesh).ids[start[cell] + facet];
  if (other < 0) return undefined;
  return [other, ids.indexOf(ids[start[cell] + facet], start[other]) - start[other]];
}

/** The facets of one boundary, and how they join along ridges: vertices in 2D, and edges in 3D. */
class Surface {
  private readonly mesh: Mesh;
  private readonly members = new Set<number>();
  private readonly meeting = new Map<number, number>();

  constructor(mesh: Mesh, sides: readonly number[]) {
    this.mesh = mesh;
    for (const side of sides) {
      if (this.members.has(side)) continue;
      this.members.add(side).add(this.opposite(side) ?? side);
      for (const ridge of this.ridges(side)) this.meeting.set(ridge, (this.meeting.get(ridge) ?? 0) + 1);
    }
  }

  opposite(side: number): number | undefined {
    const across = facetAcross(this.mesh, cellOf(side), side % STRIDE);
    return across && across[0] * STRIDE + across[1];
  }

  /**
   * The inner facets that join `first` without a fork, all on its side. `agreement` counts the surface facets that
   * continue this side, less those that continue the other.
   */
  sheet(first: number): { sides: number[]; agreement: number } {
    const sides = new Set([first]);
    let agreement = 0;
    for (const side of sides) {
      for (const ridge of this.ridges(side)) {
        if (this.meeting.get(ridge) !== 2) continue;
        const near = this.next(side, ridge);
        const met = near ?? this.next(this.opposite(side) as number, ridge);
        if (met === undefined) continue;
        const across = this.opposite(met);
        if (across === undefined) agreement += near === undefined ? -1 : 1;
        else if (!sides.has(met) && !sides.has(across)) sides.add(near ?? across);
      }
    }
    return { sides: [...sides], agreement };
  }

  private ridges(side: number): number[] {
    const { mesh } = this;
    if (mesh.dimension === 1) return [];
    const { start, ids } = topology(mesh).cellEntities[mesh.dimension - 2];
    const { entities } = referenceCell(mesh.shapes[cellOf(side)]);
    const corners = entities[mesh.dimension - 1][side % STRIDE];
    return entities[mesh.dimension - 2].flatMap((vertices, k) =>
      vertices.every((vertex) => corners.includes(vertex)) ? [ids[start[cellOf(side)] + k]] : [],
    );
  }

  /** Turns about a ridge, from cell to cell, to the boundary's next facet; nothing if the mesh ends first. */
  private next(from: number, ridge: number): number | undefined {
    for (let side: number | undefined = from; side !== undefined;) {
      let other = cellOf(side) * STRIDE;
      while (other === side || !this.ridges(other).includes(ridge)) other++;
      if (this.members.has(other)) return other;
      side = this.opposite(other);
    }
    return undefined;
  }
}

const regionFlags = cachedByMesh((mesh: Mesh): Uint8Array[] =>
  Array.from(mesh.regions.values(), (cells) => {
    const flags = new Uint8Array(mesh.shapes.length);
    for (const cell of cells) flags[cell] = 1;
    return flags;
  }),
);

/** Of the first region that lies all along just one side of a sheet: 1 if that is `near`, and −1 if it is `far`. */
function byRegion(mesh: Mesh, near: readonly number[], far: readonly number[]): number {
  for (const flags of regionFlags(mesh)) {
    const lead = (k: number): number => flags[cellOf(near[k])] - flags[cellOf(far[k])];
    if (lead(0) !== 0 && near.every((_, k) => lead(k) === lead(0))) return lead(0);
  }
  return 0;
}

/** Positive if the normals point out of what the sheet goes round, or else along the axis that it faces most. */
function byGeometry(mesh: Mesh, sides: readonly number[]): number {
  const jacobian = new Float64Array(9);
  const facets = sides.map((side) => {
    const shape = mesh.shapes[cellOf(side)];
    const { points } = facetQuadrature(shape, side % STRIDE, 1);
    jacobianInto(mesh, cellOf(side), lagrangeBasis(shape, mesh.order, points), 0, jacobian);
    const normal = scaledNormal(jacobian, referenceCell(shape).facetNormals[side % STRIDE]);
    return { normal, area: Math.hypot(...normal), x: mapPoints(mesh, cellOf(side), points) };
  });
  const total = (part: (facet: (typeof facets)[number]) => number): number =>
    facets.reduce((sum, facet) => sum + part(facet), 0);
  const area = total((facet) => facet.area);
  const facing = facets[0].normal.map((_, axis) => total(({ normal }) => normal[axis]));
  const most = Math.max(...facing.map(Math.abs));
  if (most > WRAPPED * area) return facing.find((value) => Math.abs(value) >= (1 - TIE) * most) as number;
  // ∮ (x − centre) · n is the dimension times the enclosed volume.
  const centre = facing.map((_, axis) => total((facet) => facet.area * facet.x[axis]) / area);
  return total(({ x, normal }) => dot(x, normal)) - dot(centre, facing);
}

function orient(mesh: Mesh, pairs: Int32Array): Int32Array {
  const sides = Array.from({ length: pairs.length / 2 }, (_, k) => pairs[2 * k] * STRIDE + pairs[2 * k + 1]);
  const inner = sides.filter((side) => facetAcross(mesh, cellOf(side), side % STRIDE));
  if (inner.length === 0) return pairs;
  const surface = new Surface(mesh, sides);
  const chosen = new Map<number, number>();
  for (const first of inner) {
    if (chosen.has(first)) continue;
    const { sides: near, agreement } = surface.sheet(first);
    const far = near.map((side) => surface.opposite(side) as number);
    const kept = (agreement || byRegion(mesh, near, far) || byGeometry(mesh, near)) >= 0 ? near : far;
    kept.forEach((side, k) => {
      chosen.set(near[k], side).set(far[k], side);
    });
  }
  const oriented = sides.map((side) => chosen.get(side) ?? side);
  if (oriented.every((side, k) => side === sides[k])) return pairs;
  return Int32Array.from(oriented.flatMap((side) => [cellOf(side), side % STRIDE]));
}

/**
 * The boundaries, with each connected sheet of inner facets seen from one side, which no numbering affects.
 * A boundary that already is so keeps its array.
 */
export const orientedBoundaries = cachedByMesh(
  (mesh: Mesh): Mesh['boundaries'] =>
    new Map(Array.from(mesh.boundaries, ([name, pairs]) => [name, orient(mesh, pairs)])),
);
