import { expect, test } from 'vitest';
import { checkMesh, describeMesh } from '../src/index.ts';
import { read, version2 } from './helpers.ts';

const CORNERS = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [5, 5, 5],
];

test("gmsh's points and curves are kept, under a prefix where their number is taken", () => {
  const elements = [
    [15, 1, 2],
    [15, 7, 4],
    [15, 8, 5],
    [1, 1, 1, 4],
    [1, 9, 2, 3],
    [2, 1, 1, 2, 3],
    [4, 9, 1, 2, 3, 4],
  ];
  const { mesh, warnings } = read(version2(CORNERS, elements));
  const placed = (groups) =>
    Object.fromEntries(
      [...groups].map(([name, nodes]) => [
        name,
        Array.from(nodes, (node) => mesh.points.slice(3 * node, 3 * node + 3).join('')),
      ]),
    );
  expect(placed(mesh.vertices)).toEqual({ 'point 1': ['100'], 7: ['001'] });
  expect(placed(mesh.curves)).toEqual({
    'curve 1': ['000', '001'],
    9: ['100', '010'],
    'curve 9': ['100', '010'],
  });
  expect(warnings).toEqual([expect.stringMatching(/no vertex of any cell are left out of "8"/)]);
  checkMesh(mesh);
  expect(() => checkMesh({ ...mesh, vertices: new Map([['far', Int32Array.of(4)]]) })).toThrow('no vertex');
});

test("Abaqus's node sets that cover no side are curves or points", () => {
  const nodes = '000 100 110 010 001 101 111 011'.split(' ').map((digits, k) => `${k + 1}, ${[...digits]}\n`);
  const sets = Object.entries({ Edge: '1, 2, 3', Apart: '1, 7', Face: '1, 2, 3, 4' }).map(
    ([name, members]) => `*NSET, NSET=${name}\n${members}\n`,
  );
  const { mesh, warnings } = read(
    `*NODE\n${nodes.join('')}*ELEMENT, TYPE=C3D8\n1, 1,2,3,4,5,6,7,8\n${sets.join('')}`,
    'cube.inp',
  );
  const { boundaries, curves, vertices } = describeMesh(mesh);
  expect([Object.keys(boundaries), curves, vertices, warnings]).toEqual([
    ['Face'],
    { Edge: 2 },
    { Apart: 2 },
    [],
  ]);
});
