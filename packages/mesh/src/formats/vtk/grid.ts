import { checkLimit } from '@cggl/core/internal';
import type { Mesh } from '../../mesh.ts';
import { assemble } from '../../read/assemble.ts';
import { Contents, type Origin } from '../../read/contents.ts';
import type { Layout } from '../../read/layouts.ts';
import { LAGRANGE_HEX, layoutOfCell, restoreHexEdges } from './cell-types.ts';

/** An unstructured grid, or one piece of it, as both of VTK's formats hold it. */
export interface Grid {
  /** x, y and z for each point. */
  readonly points: Float64Array;
  readonly connectivity: Float64Array;
  /** Where each cell's points end in `connectivity`. */
  readonly ends: Float64Array;
  readonly types: Float64Array;
  /** The arrays with one whole number for each cell. */
  readonly labels: ReadonlyMap<string, Float64Array>;
  /** Where the points and the cells stand in the file. */
  readonly offsets: { readonly points: number; readonly cells: number };
}

/** What the common writers call the array of groups, the likeliest first. */
const MAIN_ARRAYS = [
  'gmsh:physical',
  'cellentityids',
  'material',
  'attribute',
  'materialids',
  'mat_id',
  'medit:ref',
  'nastran:ref',
];
/** An array with more values than this numbers cells, and does not group them. */
const MOST_GROUPS = 10_000;
/** The bits of vtkGhostType for a cell that another piece owns, that finer cells replace, or that is hidden. */
const [DUPLICATE, REFINED, HIDDEN] = [1, 8, 32];

/** For each array, its value on each element. */
type Labels = Map<string, number[]>;

function ghostOf({ labels }: Grid, cell: number): number {
  return (labels.get('vtkGhostLevels')?.[cell] ? DUPLICATE : 0) | (labels.get('vtkGhostType')?.[cell] ?? 0);
}

function labelOf({ labels }: Grid, name: string, cell: number): number {
  const value = labels.get(name)?.[cell] ?? 0;
  // gmsh writes a reversed member of a group with a minus sign, and −1 for no group.
  return (name === 'CellEntityIds' || name === 'gmsh:physical') && value < -1 ? -value : value;
}

/** Each point's node. Pieces repeat the points between them, so a point that an earlier piece has is that one. */
function addPoints(
  contents: Contents,
  { points, offsets }: Grid,
  earlier: Map<string, number> | undefined,
): Int32Array {
  const first = contents.nodeTags.length;
  return Int32Array.from({ length: points.length / 3 }, (_, index) => {
    const point = points.subarray(3 * index, 3 * index + 3);
    const known = earlier?.get(point.join());
    if (known !== undefined && known < first) return known;
    earlier?.set(point.join(), contents.nodeTags.length);
    contents.addNode(index, point, offsets.points);
    return contents.nodeTags.length - 1;
  });
}

/** Adds the cells that are the grid's own, and returns whether it had another piece's. */
function addCells(contents: Contents, grid: Grid, nodeOfPoint: Int32Array, labels: Labels): boolean {
  const { connectivity, ends, types, points } = grid;
  const offset = grid.offsets.cells;
  const layouts = new Map<string, Layout | string>();
  let hasGhosts = false;
  for (let cell = 0; cell < types.length; cell++) {
    const start = cell > 0 ? ends[cell - 1] : 0;
    if (!(Number.isInteger(ends[cell]) && ends[cell] >= start && ends[cell] <= connectivity.length))
      contents.fail(`element ${cell} ends at the offset ${ends[cell]}, outside the cells' points`, offset);
    const ghost = ghostOf(grid, cell);
    hasGhosts ||= (ghost & DUPLICATE) !== 0;
    if (ghost & (DUPLICATE | REFINED | HIDDEN)) continue;
    const nodes = connectivity.slice(start, ends[cell]);
    const key = `${types[cell]} ${nodes.length}`;
    const layout = layouts.get(key) ?? layoutOfCell(types[cell], nodes.length);
    if (typeof layout === 'string') contents.fail(`element ${cell} ${layout}`, offset);
    layouts.set(key, layout);
    if (types[cell] === LAGRANGE_HEX) restoreHexEdges(nodes, points);
    for (let i = 0; i < nodes.length; i++)
      nodes[i] =
        nodeOfPoint[nodes[i]] ??
        contents.fail(`element ${cell} uses node ${nodes[i]}, which the file does not list`, offset);
    contents.addListed(cell, layout, nodes, 0, 0, offset);
    for (const [name, values] of labels) values.push(labelOf(grid, name, cell));
  }
  return hasGhosts;
}

/** The main array's groups go by their numbers, and any other's by `array=number`. */
function groupsOf(contents: Contents, labels: Labels, dimension: number): Map<string, number[]> {
  const names = [...labels.keys()];
  const main =
    names.length === 1
      ? names[0]
      : MAIN_ARRAYS.flatMap((known) => names.filter((name) => name.toLowerCase() === known))[0];
  const groups = new Map<string, number[]>();
  for (const [name, values] of labels) {
    const byValue = new Map<number, number[]>();
    for (let element = 0; element < values.length && byValue.size <= MOST_GROUPS; element++) {
      if (contents.typeOf(element).dimension !== dimension) continue;
      if (!byValue.has(values[element])) byValue.set(values[element], []);
      byValue.get(values[element])?.push(element);
    }
    if (byValue.size > MOST_GROUPS) continue;
    for (const [value, elements] of [...byValue].sort(([a], [b]) => a - b))
      groups.set(name === main ? `${value}` : `${name}=${value}`, elements);
  }
  return groups;
}

export function meshOfGrids(origin: Origin, pieces: Grid[], warn: (message: string) => void): Mesh {
  const contents = new Contents(origin, warn);
  const names = [...(pieces[0]?.labels.keys() ?? [])].filter(
    (name) => !name.startsWith('vtk') && pieces.every((piece) => piece.labels.has(name)),
  );
  const cells = pieces.reduce((sum, { types }) => sum + types.length, 0);
  checkLimit('groupMembers', names.length * cells, `${origin.file}: elements in groups`);
  const labels: Labels = new Map(names.map((name) => [name, []]));
  const earlier = pieces.length > 1 ? new Map<string, number>() : undefined;
  const ghosts = pieces.map((grid) => addCells(contents, grid, addPoints(contents, grid, earlier), labels));
  if (pieces.length === 1 && ghosts[0])
    warn(
      `${origin.file}: the file holds only one partition of a mesh, so the cuts count as boundary; its ghost cells are left out`,
    );
  return assemble(contents, () => ({
    elements: (dimension: number) => groupsOf(contents, labels, dimension),
  }));
}
