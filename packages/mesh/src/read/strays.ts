import { incidenceOf } from '../marks.ts';
import type { Cells } from './cells.ts';
import type { Contents } from './contents.ts';
import { matchFacets, type Naming } from './groups.ts';

/** The elements of one dimension that are in no group that somebody chose. */
function ungrouped(contents: Contents, naming: Naming, dimension: number): number[] {
  const isGrouped = new Uint8Array(contents.elementTags.length);
  if (!naming.isImplicit)
    for (const members of naming.elements(dimension).values())
      for (const element of members) isGrouped[element] = 1;
  const elements: number[] = [];
  for (let element = 0; element < isGrouped.length; element++)
    if (!isGrouped[element] && contents.typeOf(element).dimension === dimension) elements.push(element);
  return elements;
}

/** Those of `elements`, all of one dimension, that are no facet or edge of a cell. */
function offTheCells(contents: Contents, cells: Cells, elements: number[]): number[] {
  const { mesh, meshNode } = cells;
  if (elements.length === 0) return [];
  if (contents.typeOf(elements[0]).dimension === mesh.dimension - 1) {
    const facetOf = matchFacets(contents, cells, new Set(elements));
    return elements.filter((element) => facetOf.get(element) === -1);
  }
  const ends = (element: number): number[] => [0, 1].map((i) => meshNode[contents.nodeOf(element, i)]);
  return elements.filter((element) => !incidenceOf(mesh, ends(element)));
}

/** Warns of the beams and shells that stand off the cells. Those in a group are reported with its name. */
export function warnOfStrays(contents: Contents, cells: Cells, naming: Naming): void {
  for (let dimension = naming.hasDrawnLines ? 2 : 1; dimension < cells.mesh.dimension; dimension++) {
    const strays = offTheCells(contents, cells, ungrouped(contents, naming, dimension));
    if (strays.length === 0) continue;
    const what = dimension === 1 ? 'a line or beam that is no edge' : 'a surface or shell that is no side';
    const others = strays.length > 1 ? `, with ${strays.length - 1} more` : '';
    contents.warn(`${contents.nameElement(strays[0])} is ${what} of any cell, and is left out${others}`);
  }
}
