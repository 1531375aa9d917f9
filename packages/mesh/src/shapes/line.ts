import { cube } from './cube.ts';
import { defineCell, type ReferenceCell } from './reference-cell.ts';
import { boxPoints } from './vtk-order.ts';

export const line: ReferenceCell = defineCell(cube(1), ['0 1', '01'], {
  facetNormals: [[-1], [1]],
  simplices: [0, 1],
  vtkTypes: [3, 21, 68],
  vtkPoints: (degree: number) => boxPoints('0 1 *', degree),
});
