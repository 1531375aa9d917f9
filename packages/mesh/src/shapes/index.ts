import { hex } from './hex.ts';
import { line } from './line.ts';
import { quad } from './quad.ts';
import type { ReferenceCell } from './reference-cell.ts';
import { tetrahedron } from './tetrahedron.ts';
import { triangle } from './triangle.ts';

/** A cell's shape. Its reference cell is the unit simplex or [0,1]^d. */
export type Shape = 'line' | 'triangle' | 'quad' | 'tetrahedron' | 'hex';

const CELLS: Record<Shape, ReferenceCell> = { line, triangle, quad, tetrahedron, hex };

export const SHAPES = Object.keys(CELLS) as readonly Shape[];

export function referenceCell(shape: Shape): ReferenceCell {
  return CELLS[shape];
}

/** The shape of an edge, a face or a cell that has so many vertices. */
export function shapeWith(dimension: number, vertices: number): Shape {
  const fits = (shape: Shape): boolean =>
    CELLS[shape].dimension === dimension && CELLS[shape].entities[0].length === vertices;
  return SHAPES.find(fits) as Shape;
}
