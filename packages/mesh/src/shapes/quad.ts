import { cube } from './cube.ts';
import { defineCell, type ReferenceCell } from './reference-cell.ts';
import { boxPoints } from './vtk-order.ts';

export const quad: ReferenceCell = defineCell(cube(2), ['0 1 2 3', '01 02 13 23', '0123'], {
  facetNormals: [
    [0, -1],
    [-1, 0],
    [1, 0],
    [0, 1],
  ],
  simplices: [0, 1, 3, 0, 2, 3],
  vtkTypes: [9, 28, 70],
  vtkPoints: (degree: number) => boxPoints('00 10 11 01 *0 1* *1 0* **', degree),
});
