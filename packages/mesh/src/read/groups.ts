import { vertexPositions } from '../lattice.ts';
import { type Mesh, mostVertices } from '../mesh.ts';
import { referenceCell } from '../shapes/index.ts';
import { topology } from '../topology.ts';
import { TupleTable } from '../tuple-table.ts';
import type { Cells } from './cells.ts';
import type { Contents } from './contents.ts';
import { listOf, quote } from './scanner.ts';

/** More than any cell has, so that a (cell, facet) pair packs into one integer. */
const FACET_STRIDE = 8;

/** What a file names. */
export interface Naming {
  /** Elements of one dimension, by name. */
  readonly elements: (dimension: number) => ReadonlyMap<string, number[]>;
  /** Boundaries that are given as sides of cells, each side as `packFacet` gives it. */
  readonly facets?: ReadonlyMap<string, number[]>;
  /** Points, and then curves, that are given by nodes of the mesh: one for each point, and two for each edge. */
  readonly marks?: readonly ReadonlyMap<string, number[][]>[];
  /** Set if nobody chose the groups, so that a stray element in one is no mistake. */
  readonly isImplicit?: boolean;
  /** Set if the format saves the lines that the geometry was drawn with, so that a stray one is no beam. */
  readonly hasDrawnLines?: boolean;
}

export function packFacet(cell: number, facet: number): number {
  return cell * FACET_STRIDE + facet;
}

function sortedDistinct(values: Int32Array): Int32Array {
  return values.sort().filter((value, i) => i === 0 || value !== values[i - 1]);
}

/** For each element given, its packed (cell, facet) pair, or −1 if it is no cell's facet. */
export function matchFacets(
  contents: Contents,
  { mesh, meshNode }: Cells,
  elements: Set<number>,
): Map<number, number> {
  const facetsOf = (cell: number): number[][] =>
    referenceCell(mesh.shapes[cell]).entities[mesh.dimension - 1];
  const table = new TupleTable(mostVertices(mesh, mesh.dimension - 1), elements.size);
  const { key } = table;
  const wanted = new Uint8Array(mesh.points.length / mesh.dimension);
  const ids = Array.from(elements, (element) => {
    const { vertices } = contents.typeOf(element);
    if (vertices > key.length) return -1;
    key.fill(-1);
    for (let i = 0; i < vertices; i++) {
      key[i] = meshNode[contents.nodeOf(element, i)];
      if (key[i] < 0) return -1;
      wanted[key[i]] = 1;
    }
    return table.add();
  });
  const pairs = new Int32Array(table.size).fill(-1);
  for (let cell = mesh.shapes.length - 1; cell >= 0; cell--) {
    const positions = vertexPositions(mesh.shapes[cell], mesh.order);
    const facets = facetsOf(cell);
    for (let facet = 0; facet < facets.length; facet++) {
      const { length } = facets[facet];
      let i = 0;
      for (; i < length; i++) {
        key[i] = mesh.cellNodes[mesh.cellStart[cell] + positions[facets[facet][i]]];
        if (!wanted[key[i]]) break;
      }
      if (i < length) continue;
      key.fill(-1, length);
      const id = table.find();
      if (id >= 0) pairs[id] = packFacet(cell, facet);
    }
  }
  return new Map(Array.from(elements, (element, i) => [element, ids[i] < 0 ? -1 : pairs[ids[i]]]));
}

/** Flat (cell, facet) pairs in order, with a facet that is given from both sides once. */
function unpackFacets(mesh: Mesh, packed: Int32Array): Int32Array {
  const { start, ids } = topology(mesh).cellEntities[mesh.dimension - 1];
  const seen = new Set<number>();
  const pairs: number[] = [];
  for (const pair of packed.sort()) {
    const cell = Math.floor(pair / FACET_STRIDE);
    const id = ids[start[cell] + (pair % FACET_STRIDE)];
    if (!seen.has(id)) pairs.push(cell, pair % FACET_STRIDE);
    seen.add(id);
  }
  return Int32Array.from(pairs);
}

function buildBoundaries(contents: Contents, cells: Cells, naming: Naming): Mesh['boundaries'] {
  const groups = naming.elements(cells.mesh.dimension - 1);
  const pairOf = matchFacets(contents, cells, new Set([...groups.values()].flat()));
  const boundaries = new Map<string, Int32Array>();
  const strays = new Map<string, number[]>();
  for (const name of new Set([...groups.keys(), ...(naming.facets?.keys() ?? [])])) {
    const elements = groups.get(name) ?? [];
    const found = Int32Array.from(elements, (element) => pairOf.get(element) ?? -1);
    if (found.includes(-1))
      strays.set(
        name,
        elements.filter((_, i) => found[i] < 0),
      );
    const packed = [...found.filter((pair) => pair >= 0), ...(naming.facets?.get(name) ?? [])];
    const pairs = unpackFacets(cells.mesh, Int32Array.from(packed));
    if (pairs.length > 0) boundaries.set(name, pairs);
  }
  if (strays.size > 0 && !naming.isImplicit) {
    const lists = [...strays.values()];
    const counts = [...strays].map(([name, elements]) => `${elements.length} of ${quote(name)}`);
    contents.warn(
      `${contents.nameElement(lists[0][0])} is not a side of any cell; such elements are left out (${listOf(counts, String)}). Embed them, or save the cells beside them`,
    );
  }
  return boundaries;
}

/** Groups of cells become regions, and those one dimension lower become boundaries. */
export function buildGroups(
  contents: Contents,
  cells: Cells,
  naming: Naming,
): Pick<Mesh, 'regions' | 'boundaries'> {
  const regions = new Map<string, Int32Array>();
  for (const [name, elements] of naming.elements(cells.mesh.dimension)) {
    regions.set(
      name,
      sortedDistinct(Int32Array.from(elements).map((element) => cells.cellOfElement[element])),
    );
  }
  return { regions, boundaries: buildBoundaries(contents, cells, naming) };
}
