import { vertexPositions } from './lattice.ts';
import { cachedByMesh, indices, type Mesh } from './mesh.ts';
import { referenceCell } from './reference-cell.ts';
import { TupleTable } from './tuple-table.ts';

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

function entityStarts({ shapes }: Mesh, dimension: number): Int32Array {
  const start = new Int32Array(shapes.length + 1);
  for (let cell = 0; cell < shapes.length; cell++) {
    start[cell + 1] = start[cell] + referenceCell(shapes[cell]).entities[dimension].length;
  }
  return start;
}

function numberVertices(mesh: Mesh): Numbering {
  const { shapes, cellStart, cellNodes } = mesh;
  const start = entityStarts(mesh, 0);
  const ids = new Int32Array(start[shapes.length]);
  const vertexOfNode = new Int32Array(mesh.points.length / mesh.dimension).fill(-1);
  let count = 0;
  for (let cell = 0; cell < shapes.length; cell++) {
    const positions = vertexPositions(shapes[cell], mesh.order);
    for (let vertex = 0; vertex < positions.length; vertex++) {
      const node = cellNodes[cellStart[cell] + positions[vertex]];
      if (vertexOfNode[node] < 0) vertexOfNode[node] = count++;
      ids[start[cell] + vertex] = vertexOfNode[node];
    }
  }
  return { start, ids, count };
}

function numberEntities(mesh: Mesh, dimension: number, vertices: Numbering): Numbering {
  const { shapes } = mesh;
  const start = entityStarts(mesh, dimension);
  const ids = new Int32Array(start[shapes.length]);
  const table = new TupleTable(referenceCell(shapes[0]).entities[dimension][0].length, ids.length);
  const { key } = table;
  for (let cell = 0; cell < shapes.length; cell++) {
    const entities = referenceCell(shapes[cell]).entities[dimension];
    const first = vertices.start[cell];
    for (let entity = 0; entity < entities.length; entity++) {
      const local = entities[entity];
      for (let i = 0; i < local.length; i++) key[i] = vertices.ids[first + local[i]];
      ids[start[cell] + entity] = table.add();
    }
  }
  return { start, ids, count: table.size };
}

function findExteriorFacets({ start, ids, count }: Numbering): Int32Array {
  const uses = new Int32Array(count);
  for (let entry = 0; entry < ids.length; entry++) uses[ids[entry]]++;
  const pairs: number[] = [];
  for (let cell = 0; cell + 1 < start.length; cell++) {
    for (let entry = start[cell]; entry < start[cell + 1]; entry++) {
      if (uses[ids[entry]] === 1) pairs.push(cell, entry - start[cell]);
    }
  }
  return Int32Array.from(pairs);
}

/** Numbers the entities of a mesh. The result is cached. */
export const topology = cachedByMesh((mesh: Mesh): Topology => {
  const cells = mesh.shapes.length;
  const levels = [numberVertices(mesh)];
  for (let dimension = 1; dimension < mesh.dimension; dimension++) {
    levels.push(numberEntities(mesh, dimension, levels[0]));
  }
  levels.push({ start: indices(cells + 1), ids: indices(cells), count: cells });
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
