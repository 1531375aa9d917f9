import type { Mesh, Shape } from '@cggl/mesh';
import { cachedByMesh, cachedByShape, referenceCell, SHAPES, shapeWith, topology } from '@cggl/mesh/internal';

/**
 * The vertices, edges, faces and cells of a base mesh in one list, numbered as the cells first meet them.
 * Stored modes depend on this order. One more entity, number `count`, stands for the whole domain.
 */
export interface Entities {
  readonly count: number;
  /** A cell's entities by rising dimension, in the order of `referenceCell`. */
  readonly cellStart: Int32Array;
  readonly ofCell: Int32Array;
  readonly dimensions: Uint8Array;
  /** Positions in `SHAPES`, for all but the vertices. */
  readonly shapes: Uint8Array;
}

const shapesOfEntities = cachedByShape((shape: Shape, dimension: number): number[] =>
  referenceCell(shape).entities[dimension].map(({ length }) => SHAPES.indexOf(shapeWith(dimension, length))),
);

export const entitiesOf = cachedByMesh((mesh: Mesh): Entities => {
  const { counts, cellEntities } = topology(mesh);
  const count = counts.reduce((a, b) => a + b);
  const numbers = counts.map((size) => new Int32Array(size).fill(-1));
  const cellStart = new Int32Array(mesh.shapes.length + 1);
  const ofCell = new Int32Array(cellEntities.reduce((sum, { ids }) => sum + ids.length, 0));
  const dimensions = new Uint8Array(count);
  const shapes = new Uint8Array(count);
  let next = 0;
  let at = 0;
  for (let cell = 0; cell < mesh.shapes.length; cell++) {
    const { entities } = referenceCell(mesh.shapes[cell]);
    for (let dimension = 0; dimension <= mesh.dimension; dimension++) {
      const { start, ids } = cellEntities[dimension];
      for (let local = 0; local < entities[dimension].length; local++) {
        const id = ids[start[cell] + local];
        if (numbers[dimension][id] < 0) {
          dimensions[next] = dimension;
          if (dimension > 0) shapes[next] = shapesOfEntities(mesh.shapes[cell], dimension)[local];
          numbers[dimension][id] = next++;
        }
        ofCell[at++] = numbers[dimension][id];
      }
    }
    cellStart[cell + 1] = at;
  }
  return { count, cellStart, ofCell, dimensions, shapes };
});
