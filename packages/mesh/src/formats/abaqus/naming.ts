import type { Cells } from '../../read/cells.ts';
import type { Contents } from '../../read/contents.ts';
import { type Naming, packFacet } from '../../read/groups.ts';
import { quote } from '../../read/scanner.ts';
import { sideOf } from './element-types.ts';
import { Facets } from './facets.ts';
import { SHELL } from './parts.ts';
import type { Named, Sides } from './sets.ts';

/** Adds the sides of cells to `packed`, and the elements that count as a whole to `whole`. */
function addSides(
  contents: Contents,
  cells: Cells,
  facets: Facets,
  { elements, label, offset }: Sides,
  packed: number[],
  whole: number[],
): void {
  for (const element of elements) {
    const cell = cells.cellOfElement[element];
    const { shape } = contents.typeOf(element);
    const side =
      label === '' ? undefined : sideOf(shape, contents.elementMemberships.values[element] === SHELL, label);
    if (side === 'whole' || (cell < 0 && label === '')) whole.push(element);
    else if (cell < 0) continue;
    else if (label === '') for (const facet of facets.outer(cell)) packed.push(packFacet(cell, facet));
    else if (!side)
      contents.fail(
        `element ${contents.elementTags.values[element]}, a ${shape}, has no side ${quote(label)}`,
        offset,
      );
    else
      packed.push(
        packFacet(
          cell,
          facets.between(
            cell,
            side.map((i) => cells.meshNode[contents.nodeOf(element, i)]),
          ),
        ),
      );
  }
}

/** Element sets become regions or boundaries by their dimension. Surfaces become boundaries, and so do node sets, unless they are curves or points. */
export function nameParts(contents: Contents, cells: Cells, all: Named[]): Naming {
  const { dimension } = cells.mesh;
  const facets = new Facets(cells.mesh);
  const byDimension = [0, 1, 2, 3].map(() => new Map<string, number[]>());
  const boundaries = new Map<string, number[]>();
  const partial: string[] = [];
  const marks = [0, 1].map(() => new Map<string, number[][]>());
  for (const { name, NSET, ELSET = [], sides = [], surfaceNodes, isHidden } of all) {
    const packed: number[] = [];
    const whole = isHidden ? [] : [...ELSET];
    for (const some of sides) addSides(contents, cells, facets, some, packed, whole);
    const [lower, own] = [dimension - 1, dimension].map((d) =>
      whole.filter((element) => contents.typeOf(element).dimension === d),
    );
    const nodes = (surfaceNodes ?? NSET ?? [])
      .map((node) => cells.meshNode[node])
      .filter((node) => node >= 0);
    let region = own;
    if (packed.length + lower.length === 0 && nodes.length > 0) {
      // Abaqus/CAE writes a set twice: its nodes, and the elements that it fills or, if it is a face, touches.
      const found = facets.ofNodes(nodes);
      const isFilled =
        own.length > 0 && own.every((element) => found.filled.has(cells.cellOfElement[element]));
      if (!isFilled || surfaceNodes) {
        for (const [cell, facet] of found.pairs) packed.push(packFacet(cell, facet));
        if (packed.length > 0 && found.isPartial) partial.push(name);
        const touched = new Set(found.pairs.map(([cell]) => cell));
        if (own.every((element) => touched.has(cells.cellOfElement[element]))) region = [];
        if (packed.length === 0 && found.filled.size === 0) {
          const edges = facets.edgesOf(nodes);
          if (edges.length > 0) marks[1].set(name, edges);
          else
            marks[0].set(
              name,
              nodes.map((node) => [node]),
            );
        }
      }
    }
    if (region.length > 0) byDimension[dimension].set(name, region);
    if (lower.length > 0) byDimension[dimension - 1].set(name, lower);
    if (packed.length > 0) boundaries.set(name, packed);
  }
  if (partial.length > 0) {
    const names = partial.slice(0, 8).map(quote).join(', ') + (partial.length > 8 ? ', …' : '');
    contents.warn(
      `${contents.origin.file}: a node set names only the sides that it covers, so some nodes of ${names} are left out`,
    );
  }
  return { elements: (d: number) => byDimension[d], facets: boundaries, marks };
}
