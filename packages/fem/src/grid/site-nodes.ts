import type { Shape } from '@cggl/mesh';
import { jacobianInto, lagrangeBasis, lattice, referenceCell, scaledNormal } from '@cggl/mesh/internal';
import { remembered } from '../kept/memo.ts';
import { addressOf } from './addresses.ts';
import { placeInto } from './geometry.ts';
import type { Numbering } from './numbering.ts';
import { cornersOfPart, FACETS_PER_CELL } from './sites.ts';

/** A node, as an address in a base cell that has it. */
export interface NodePlace {
  readonly node: number;
  readonly cell: number;
  readonly address: number;
}

interface Lattice {
  readonly addresses: readonly number[];
  /** In the reference cell. */
  readonly points: Float64Array;
}

const lattices = new Map<string, Lattice>();

/** The points of the lattice `n` on a vertex, an edge or a face, in an order that its `corners` alone decide. */
export function latticeOn(shape: Shape, corners: readonly number[], n: number): Lattice {
  return remembered(lattices, `${shape} ${corners} ${n}`, () => {
    const { dimension } = referenceCell(shape);
    const [a, b = a, c = a] = corners.map((vertex) =>
      Array.from({ length: dimension }, (_, axis) => lattice(shape, 1)[vertex * dimension + axis]),
    );
    const steps: number[][] = [];
    for (let j = 0; j <= (corners.length > 2 ? n : 0); j++) {
      const last = corners.length === 1 ? 0 : corners.length === 3 ? n - j : n;
      for (let i = 0; i <= last; i++)
        steps.push(a.map((x, axis) => n * x + i * (b[axis] - x) + j * (c[axis] - x)));
    }
    return {
      addresses: steps.map((step) => addressOf(dimension, n, step, 0)),
      points: Float64Array.from(steps.flat(), (step) => step / n),
    };
  });
}

export function placesOn(numbering: Numbering, cell: number, corners: readonly number[]): NodePlace[] {
  const nodes = numbering.nodesOf(cell);
  const { addresses } = latticeOn(numbering.mesh.shapes[cell], corners, numbering.n);
  return addresses.map((address) => ({ node: nodes[address], cell, address }));
}

export interface SiteNode extends NodePlace {
  readonly x: Float64Array;
  /** The unit normal, or zeros on a part that is no facet. */
  readonly normal: number[];
  /** The facet's measure, as judged from here. */
  readonly area: number;
}

const bases = new Map<string, Float64Array[]>();

/** The nodes on a part of a base cell. */
export function nodesOn(numbering: Numbering, cell: number, part: number): SiteNode[] {
  const { mesh, n } = numbering;
  const shape = mesh.shapes[cell];
  const corners = cornersOfPart(shape, part);
  const basis = remembered(bases, `${shape} ${part} ${n} ${mesh.order}`, () =>
    lagrangeBasis(shape, mesh.order, latticeOn(shape, corners, n).points),
  );
  const jacobian = new Float64Array(9);
  return placesOn(numbering, cell, corners).map(({ node, address }, point) => {
    const x = new Float64Array(mesh.dimension);
    placeInto(mesh, cell, basis[0], point, 0, 1, x);
    if (part >= FACETS_PER_CELL) return { node, cell, address, x, normal: Array.from(x, () => 0), area: 0 };
    jacobianInto(mesh, cell, basis, point, jacobian);
    const scaled = scaledNormal(jacobian, referenceCell(shape).facetNormals[part]);
    const area = Math.hypot(...scaled);
    return { node, cell, address, x, normal: scaled.map((value) => value / area), area };
  });
}
