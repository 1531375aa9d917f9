import type { Shape } from './mesh.ts';

/** The numbering and facet geometry of a reference cell. */
export interface ReferenceCell {
  readonly dimension: number;
  readonly simplex: boolean;
  /** `entities[dimension][entity]` lists local vertices, ascending: lattice order for the entity's own shape. */
  readonly entities: number[][][];
  readonly facetShape: 'point' | 'line' | 'triangle' | 'quad';
  /** Outward; the length is the facet's measure over that of the unit reference facet. */
  readonly facetNormals: number[][];
}

/** `entities` has one word per entity and one digit per vertex, for each dimension in turn. */
function define(
  facetShape: ReferenceCell['facetShape'],
  entities: string[],
  facetNormals: number[][],
): ReferenceCell {
  const dimension = entities.length - 1;
  return {
    dimension,
    simplex: facetNormals.length === dimension + 1,
    entities: entities.map((words) => words.split(' ').map((word) => Array.from(word, Number))),
    facetShape,
    facetNormals,
  };
}

const CELLS: Record<Shape, ReferenceCell> = {
  line: define('point', ['0 1', '01'], [[-1], [1]]),
  triangle: define(
    'line',
    ['0 1 2', '01 02 12', '012'],
    [
      [0, -1],
      [-1, 0],
      [1, 1],
    ],
  ),
  quad: define(
    'line',
    ['0 1 2 3', '01 02 13 23', '0123'],
    [
      [0, -1],
      [-1, 0],
      [1, 0],
      [0, 1],
    ],
  ),
  tetrahedron: define(
    'triangle',
    ['0 1 2 3', '01 02 03 12 13 23', '012 013 023 123', '0123'],
    [
      [0, 0, -1],
      [0, -1, 0],
      [-1, 0, 0],
      [1, 1, 1],
    ],
  ),
  hex: define(
    'quad',
    ['0 1 2 3 4 5 6 7', '01 02 04 13 15 23 26 37 45 46 57 67', '0123 0145 0246 1357 2367 4567', '01234567'],
    [
      [0, 0, -1],
      [0, -1, 0],
      [-1, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  ),
};

/** The unit simplex or [0,1]^d. Its vertices are `lattice(shape, 1)` and its facets `entities[d - 1]`. */
export function referenceCell(shape: Shape): ReferenceCell {
  return CELLS[shape];
}
