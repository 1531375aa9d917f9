import { expect, test } from 'vitest';
import { EntityNumbers } from '../src/entity-numbers.ts';
import { boxMesh, checkMesh, type Mesh } from '../src/index.ts';
import { referenceCell, topology } from '../src/internal.ts';
import { fixture, read, version2 } from './helpers.ts';

/** Cells round a hub, which is numbered after the whole rim, since a ring of cells outside the rim comes first. */
function fan(n: number, solid: boolean): Mesh {
  const ring = (radius: number, turn: number) =>
    Array.from({ length: n }, (_, i) =>
      [Math.cos, Math.sin].map((f) => radius * f((2 * Math.PI * (i + turn)) / n)),
    );
  const nodes = [...ring(1, 0), ...ring(2, 0.5), [0, 0], [0, 0, 1]];
  const cells = [(i) => n + i + 1, () => 2 * n + 1].flatMap((third) =>
    Array.from({ length: n }, (_, i) => [i + 1, ((i + 1) % n) + 1, third(i)]),
  );
  return read(
    version2(
      nodes,
      cells.map((cell) => (solid ? [4, 0, ...cell, 2 * n + 2] : [2, 0, ...cell])),
    ),
  ).mesh;
}

// Stored models number their unknowns by this order.
test.each([
  ['triangles and quads', () => read(fixture('bend-41')).mesh],
  ['tetrahedra', () => read(fixture('pipe-tetrahedron-order2')).mesh],
  ['hexahedra', () => boxMesh({ from: [0, 0, 0], to: [1, 1, 1], cells: [3, 4, 5] })],
  ['a fan', () => fan(400, false)],
  ['a solid fan', () => fan(400, true)],
])('the entities of %s are numbered in order of first appearance', (_, make) => {
  const mesh = make();
  const { cellEntities, counts } = topology(mesh);
  const { start, ids } = cellEntities[0];
  for (let dimension = 0; dimension < mesh.dimension; dimension++) {
    const keys = mesh.shapes.flatMap((shape, cell) =>
      referenceCell(shape).entities[dimension].map((local) =>
        local
          .map((i) => ids[start[cell] + i])
          .sort()
          .join(),
      ),
    );
    const numbers = new Map([...new Set(keys)].map((key, i) => [key, i]));
    expect(cellEntities[dimension].ids.join()).toBe(keys.map((key) => numbers.get(key)).join());
    expect(counts[dimension]).toBe(numbers.size);
  }
});

test('triangles among quads are told apart, in whatever order their vertices come', () => {
  const faces = ['012', '0123', '201', '123', '3120', '013', '312', '1234', '034', '124'];
  const numbers = new EntityNumbers(4, faces.length, 5);
  const local = faces.flatMap((face) => [...Array.from(face, Number), -1].slice(0, 4));
  numbers.add(Int32Array.of(0, 1, 2, 3, 4), 5, Int32Array.from(local), 0);
  expect([...numbers.ids]).toEqual([0, 1, 0, 2, 1, 3, 2, 4, 5, 6]);
});

test.each(['triangle', 'tetrahedron'] as const)('a late %s that is inside out is found', (shape) => {
  const to = shape === 'triangle' ? [2, 2] : [2, 2, 2];
  const mesh = boxMesh({ from: to.map(() => 0), to, cells: to, shape });
  mesh.cellNodes.subarray(-2).reverse();
  expect(() => checkMesh(mesh)).toThrow(new RegExp(`cell ${mesh.shapes.length - 1} near .* inside out`));
});
