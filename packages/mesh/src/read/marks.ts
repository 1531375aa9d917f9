import { incidenceOf } from '../marks.ts';
import type { Mesh } from '../mesh.ts';
import type { Cells } from './cells.ts';
import type { Contents } from './contents.ts';
import type { Naming } from './groups.ts';
import { listOf } from './scanner.ts';

/** The points (dimension 0) or the edges (1) of each group, each once, as far as the mesh has them. */
function groupsOf(
  contents: Contents,
  { mesh, meshNode }: Cells,
  naming: Naming,
  dimension: number,
): Map<string, Int32Array> {
  const listed = new Map(naming.marks?.[dimension]);
  for (const [name, elements] of naming.elements(dimension)) {
    const ends = (element: number): number[] =>
      Array.from({ length: dimension + 1 }, (_, i) => meshNode[contents.nodeOf(element, i)]);
    listed.set(name, elements.map(ends));
  }
  const groups = new Map<string, Int32Array>();
  const strays: string[] = [];
  for (const [name, tuples] of listed) {
    const found = tuples.filter((nodes) => incidenceOf(mesh, nodes));
    const distinct = new Map(found.map((nodes) => [nodes.toSorted().join(), nodes]));
    if (found.length < tuples.length) strays.push(name);
    if (found.length > 0) groups.set(name, Int32Array.from([...distinct.values()].flat()));
  }
  if (strays.length > 0 && !naming.isImplicit) {
    const what = dimension === 0 ? 'points that are no vertex' : 'lines that are no edge';
    contents.warn(`${contents.origin.file}: ${what} of any cell are left out of ${listOf(strays)}`);
  }
  return groups;
}

/** The named points, and in 3D the curves. One whose name is taken is known as `point 1` or `curve 1`. */
export function buildMarks(
  contents: Contents,
  cells: Cells,
  naming: Naming,
  { regions, boundaries }: Pick<Mesh, 'regions' | 'boundaries'>,
): Pick<Mesh, 'curves' | 'vertices'> {
  const taken = new Set([...boundaries.keys(), 'all']);
  const named = (dimension: number, prefix: string): Map<string, Int32Array> => {
    const groups = new Map<string, Int32Array>();
    for (const [name, members] of groupsOf(contents, cells, naming, dimension)) {
      if (!taken.has(name)) groups.set(name, members);
      if (taken.has(name) || regions.has(name)) groups.set(`${prefix} ${name}`, members);
      taken.add(name);
    }
    return groups;
  };
  const curves = cells.mesh.dimension === 3 ? named(1, 'curve') : undefined;
  const vertices = named(0, 'point');
  return { ...(curves?.size && { curves }), ...(vertices.size > 0 && { vertices }) };
}
