import { EntityNumbers } from './entity-numbers.ts';
import { latticeSize, vertexPositions } from './lattice.ts';
import {
  cachedByMesh,
  cachedByShape,
  indices,
  type Mesh,
  mostVertices,
  type Shape,
  shapeRuns,
} from './mesh.ts';
import { referenceCell } from './shapes/index.ts';

/** Cell c has the entities `ids[start[c] .. start[c + 1])`, in `referenceCell` order. */
export interface CellEntities {
  readonly start: Int32Array;
  readonly ids: Int32Array;
}

/** Global numbers for a mesh's vertices, edges, faces and cells. */
export interface Topology {
  /** The number of entities of each dimension 0..d. */
  readonly counts: number[];
  /** For each dimension 0..d. Vertices are numbered compactly, apart from the mesh's nodes. */
  readonly cellEntities: CellEntities[];
  /** Flat (cell, local facet) pairs of the facets with one cell. */
  readonly exteriorFacets: Int32Array;
}

interface Numbering extends CellEntities {
  readonly count: number;
}

function entityStarts(mesh: Mesh, dimension: number): Int32Array {
  const start = new Int32Array(mesh.shapes.length + 1);
  for (const { shape, from, to } of shapeRuns(mesh))
    fillSteps(start, from, to, referenceCell(shape).entities[dimension].length);
  return start;
}

function fillSteps(start: Int32Array, from: number, to: number, step: number): void {
  for (let cell = from; cell < to; cell++) start[cell + 1] = start[cell] + step;
}

/** Copies the entries at `positions` of each record of `size` in `source[from..to)` to `target`, from `at` on. */
function gather(
  source: Int32Array,
  from: number,
  to: number,
  size: number,
  positions: Int32Array,
  target: Int32Array,
  at: number,
): void {
  for (let first = from, end = at; first < to; first += size)
    for (let i = 0; i < positions.length; i++) target[end++] = source[first + positions[i]];
}

/** Replaces nodes by numbers in order of first use, and returns how many there are. */
function renumber(ids: Int32Array, nodes: number): number {
  const numbers = new Int32Array(nodes);
  let count = 0;
  for (let entry = 0; entry < ids.length; entry++) {
    const node = ids[entry];
    if (numbers[node] === 0) numbers[node] = ++count;
    ids[entry] = numbers[node] - 1;
  }
  return count;
}

function numberVertices(mesh: Mesh): Numbering {
  const { order, cellStart, cellNodes } = mesh;
  const start = entityStarts(mesh, 0);
  const ids = order === 1 ? cellNodes.slice() : new Int32Array(start[mesh.shapes.length]);
  for (const { shape, from, to } of order === 1 ? [] : shapeRuns(mesh))
    gather(
      cellNodes,
      cellStart[from],
      cellStart[to],
      latticeSize(shape, order),
      vertexPositions(shape, order),
      ids,
      start[from],
    );
  return { start, ids, count: renumber(ids, mesh.points.length / mesh.dimension) };
}

/** The vertices of a cell's entities of one dimension, filled up to `width` each with −1. */
function localVertices(shape: Shape, dimension: number, width: number): Int32Array {
  const entities = referenceCell(shape).entities[dimension];
  const local = new Int32Array(entities.length * width).fill(-1);
  for (const [entity, vertices] of entities.entries()) local.set(vertices, entity * width);
  return local;
}

function numberEntities(mesh: Mesh, dimension: number, vertices: Numbering): Numbering {
  const start = entityStarts(mesh, dimension);
  const width = mostVertices(mesh, dimension);
  const localOf = cachedByShape((shape: Shape): Int32Array => localVertices(shape, dimension, width));
  const numbers = new EntityNumbers(width, start[mesh.shapes.length], vertices.count);
  for (const { shape, from, to } of shapeRuns(mesh)) {
    const cells = vertices.ids.subarray(vertices.start[from], vertices.start[to]);
    numbers.add(cells, latticeSize(shape, 1), localOf(shape, dimension), start[from]);
  }
  return { start, ids: numbers.ids, count: numbers.count };
}

/** One bit for each use, so that no count wraps round to 1. */
function countUses(ids: Int32Array, count: number): Uint8Array {
  const uses = new Uint8Array(count);
  for (let entry = 0; entry < ids.length; entry++) uses[ids[entry]] = (uses[ids[entry]] << 1) | 1;
  return uses;
}

function findExteriorFacets({ start, ids, count }: Numbering): Int32Array {
  const uses = countUses(ids, count);
  const pairs: number[] = [];
  for (let entry = 0, cell = 0; entry < ids.length; entry++) {
    if (uses[ids[entry]] !== 1) continue;
    while (start[cell + 1] <= entry) cell++;
    pairs.push(cell, entry - start[cell]);
  }
  return new Int32Array(pairs);
}

/** Numbers the entities of a mesh. The result is cached. */
export const topology = cachedByMesh((mesh: Mesh): Topology => {
  const cells = indices(mesh.shapes.length + 1);
  const levels = [numberVertices(mesh)];
  for (let dimension = 1; dimension < mesh.dimension; dimension++) {
    levels.push(numberEntities(mesh, dimension, levels[0]));
  }
  levels.push({ start: cells, ids: cells.slice(0, -1), count: mesh.shapes.length });
  return {
    counts: levels.map(({ count }) => count),
    cellEntities: levels.map(({ start, ids }) => ({ start, ids })),
    exteriorFacets: findExteriorFacets(levels[mesh.dimension - 1]),
  };
});

/** The cell across each facet of each cell, or −1 on the boundary. */
export function cellNeighbours(mesh: Mesh): CellEntities {
  const { counts, cellEntities } = topology(mesh);
  const { start, ids } = cellEntities[mesh.dimension - 1];
  const firstEntry = new Int32Array(counts[mesh.dimension - 1]).fill(-1);
  const firstCell = new Int32Array(firstEntry.length);
  const across = new Int32Array(ids.length).fill(-1);
  for (let cell = 0; cell < mesh.shapes.length; cell++) {
    for (let entry = start[cell]; entry < start[cell + 1]; entry++) {
      const facet = ids[entry];
      if (firstEntry[facet] < 0) {
        firstEntry[facet] = entry;
        firstCell[facet] = cell;
      } else {
        across[entry] = firstCell[facet];
        across[firstEntry[facet]] = cell;
      }
    }
  }
  return { start, ids: across };
}
