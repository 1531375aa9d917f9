import { InputError } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';
import { vertexPositions } from '../lattice.ts';
import type { Mesh } from '../mesh.ts';
import { referenceCell } from '../reference-cell.ts';
import { TupleTable } from '../tuple-table.ts';
import type { Cells } from './cells.ts';
import type { Contents } from './contents.ts';
import { quote } from './scanner.ts';

/** More than any cell has, so that a (cell, facet) pair packs into one integer. */
const FACET_STRIDE = 8;

/** The elements of each physical group of one dimension, in the order of the groups' numbers. */
function elementsByName(contents: Contents, dimension: number): Map<string, number[]> {
  const { file } = contents.scanner;
  const names = contents.names[dimension];
  const groupsOf = (element: number): number[] =>
    contents.typeOf(element).dimension === dimension
      ? contents.memberships[contents.elementMemberships.values[element]]
      : [];
  let entries = 0;
  for (let element = 0; element < contents.elementTags.length; element++) entries += groupsOf(element).length;
  checkLimit('groupMembers', entries, `${file}: elements in physical groups`);
  const byTag = new Map<number, number[]>(Array.from(names.keys(), (tag) => [tag, []]));
  for (let element = 0; element < contents.elementTags.length; element++) {
    for (const tag of groupsOf(element)) {
      const members = byTag.get(tag);
      if (members) members.push(element);
      else byTag.set(tag, [element]);
    }
  }
  const given = new Set(names.values());
  const byName = new Map<string, number[]>();
  for (const [tag, members] of [...byTag].sort(([a], [b]) => a - b)) {
    const name = names.get(tag) ?? String(tag);
    if (!names.has(tag) && given.has(name)) {
      throw new InputError(
        `${file}: physical group ${tag} has no name, and another is named "${name}"; name them both`,
      );
    }
    const earlier = byName.get(name);
    if (earlier) for (const element of members) earlier.push(element);
    else byName.set(name, members);
  }
  const empty = [...byName].filter(([, members]) => members.length === 0).map(([name]) => name);
  for (const name of empty) byName.delete(name);
  if (empty.length > 0) {
    const listed = empty.slice(0, 8).map(quote).join(', ') + (empty.length > 8 ? ', …' : '');
    contents.warn(
      `${file}: physical groups with no elements are left out: ${listed} (format 2.2 loses its groups when saved with -save_all)`,
    );
  }
  return byName;
}

function sortedDistinct(values: Int32Array): Int32Array {
  return values.sort().filter((value, i) => i === 0 || value !== values[i - 1]);
}

/** For each element given, its packed (cell, facet) pair, or −1 if it is no cell's facet. */
function matchFacets(
  contents: Contents,
  { mesh, meshNode }: Cells,
  elements: Set<number>,
): Map<number, number> {
  const facetsOf = (cell: number): number[][] =>
    referenceCell(mesh.shapes[cell]).entities[mesh.dimension - 1];
  const table = new TupleTable(facetsOf(0)[0].length, elements.size);
  const { key } = table;
  const wanted = new Uint8Array(mesh.points.length / mesh.dimension);
  const ids = Array.from(elements, (element) => {
    if (contents.typeOf(element).vertices !== key.length) return -1;
    for (let i = 0; i < key.length; i++) key[i] = meshNode[contents.nodeOf(element, i)];
    if (key.includes(-1)) return -1;
    for (const node of key) wanted[node] = 1;
    return table.add();
  });
  const pairs = new Int32Array(table.size).fill(-1);
  for (let cell = mesh.shapes.length - 1; cell >= 0; cell--) {
    const positions = vertexPositions(mesh.shapes[cell], mesh.order);
    const facets = facetsOf(cell);
    for (let facet = 0; facet < facets.length; facet++) {
      let i = 0;
      for (; i < key.length; i++) {
        key[i] = mesh.cellNodes[mesh.cellStart[cell] + positions[facets[facet][i]]];
        if (!wanted[key[i]]) break;
      }
      const id = i === key.length ? table.find() : -1;
      if (id >= 0) pairs[id] = cell * FACET_STRIDE + facet;
    }
  }
  return new Map(Array.from(elements, (element, i) => [element, ids[i] < 0 ? -1 : pairs[ids[i]]]));
}

function buildBoundaries(contents: Contents, cells: Cells): Mesh['boundaries'] {
  const groups = elementsByName(contents, cells.mesh.dimension - 1);
  const pairOf = matchFacets(contents, cells, new Set([...groups.values()].flat()));
  const boundaries = new Map<string, Int32Array>();
  const strays = new Map<string, number[]>();
  for (const [name, elements] of groups) {
    const found = Int32Array.from(elements, (element) => pairOf.get(element) ?? -1);
    if (found.includes(-1))
      strays.set(
        name,
        elements.filter((_, i) => found[i] < 0),
      );
    const packed = sortedDistinct(found.filter((pair) => pair >= 0));
    const pairs = new Int32Array(2 * packed.length).map((_, i) =>
      i % 2 === 0 ? Math.floor(packed[i >> 1] / FACET_STRIDE) : packed[i >> 1] % FACET_STRIDE,
    );
    if (pairs.length > 0) boundaries.set(name, pairs);
  }
  if (strays.size > 0) {
    const lists = [...strays.values()];
    const counts = [...strays].slice(0, 8).map(([name, elements]) => `${elements.length} of ${quote(name)}`);
    contents.warn(
      `${contents.nameElement(lists[0][0])} is not a side of any cell; such elements are left out (${counts.join(', ')}${lists.length > 8 ? ', …' : ''}). Embed them, or save the cells beside them`,
    );
  }
  return boundaries;
}

/** Physical groups of cells become regions, and those one dimension lower become boundaries. */
export function buildGroups(contents: Contents, cells: Cells): Pick<Mesh, 'regions' | 'boundaries'> {
  const regions = new Map<string, Int32Array>();
  for (const [name, elements] of elementsByName(contents, cells.mesh.dimension)) {
    regions.set(
      name,
      sortedDistinct(Int32Array.from(elements).map((element) => cells.cellOfElement[element])),
    );
  }
  return { regions, boundaries: buildBoundaries(contents, cells) };
}
