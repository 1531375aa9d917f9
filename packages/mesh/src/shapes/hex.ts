import { cube } from './cube.ts';
import { defineCell, type ReferenceCell } from './reference-cell.ts';
import { boxPoints } from './vtk-order.ts';

const ENTITIES = [
  '0 1 2 3 4 5 6 7',
  '01 02 04 13 15 23 26 37 45 46 57 67',
  '0123 0145 0246 1357 2367 4567',
  '01234567',
];

// In a file of version 1.0 the Lagrange hexahedron has its last two edges swapped, and VTK 9 swaps them
// back. Version 2.2 has no such swap, but meshio refuses it.
const VTK_ORDER = [
  '000 100 110 010 001 101 111 011',
  '*00 1*0 *10 0*0 *01 1*1 *11 0*1 00* 10* 01* 11*',
  '0** 1** *0* *1* **0 **1 ***',
].join(' ');

export const hex: ReferenceCell = defineCell(cube(3), ENTITIES, {
  facetNormals: [
    [0, 0, -1],
    [0, -1, 0],
    [-1, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  simplices: [0, 1, 3, 7, 0, 1, 5, 7, 0, 2, 3, 7, 0, 2, 6, 7, 0, 4, 5, 7, 0, 4, 6, 7],
  // VTK 9.1 integrates over its 27-node hexahedron, type 29, as if it had no volume.
  vtkTypes: [12, 72, 72],
  vtkPoints: (degree: number) => boxPoints(VTK_ORDER, degree),
});
