import { seededRandom } from '@cggl/core';
import { describe, expect, test } from 'vitest';
import { boxMesh, describeMesh, type Shape } from '../src/index.ts';
import { chunks, fixture, read, version2 } from './helpers.ts';

const GMSH = {
  triangle: [2, 0, 1, 2],
  quad: [3, 0, 1, 3, 2],
  tetrahedron: [4, 0, 1, 2, 3],
  hex: [5, 0, 1, 3, 2, 4, 5, 7, 6],
};

interface Seam {
  /** Whether the two blocks share a node that both have. */
  isShared?: (point: number[]) => boolean;
  move?: (point: number[], block: number) => number[];
}

/** Unit blocks on either side of x = 1, with so many cells along each other axis. */
function blocks(
  shape: Shape,
  counts: number[],
  { isShared = () => true, move = (p) => p }: Seam = {},
): string {
  const d = shape === 'triangle' || shape === 'quad' ? 2 : 3;
  const [type, ...order] = GMSH[shape];
  const tags = new Map<string, number>();
  const nodes: number[][] = [];
  const elements = counts.flatMap((n, block) => {
    const [from, to, cells] = [
      [block, 0, 0],
      [block + 1, 1, 1],
      [1, n, n],
    ].map((list) => list.slice(0, d));
    const mesh = boxMesh({ from, to, cells, shape });
    const own = chunks(mesh.points, d).map((point) => {
      const key = `${point} ${isShared(point) || block}`;
      if (!tags.has(key)) tags.set(key, nodes.push(move(point, block)));
      return tags.get(key);
    });
    return chunks(mesh.cellNodes, order.length).map((cell) => [type, 0, ...order.map((i) => own[cell[i]])]);
  });
  return version2(nodes, elements);
}

describe.each(Object.keys(GMSH) as Shape[])('%s', (shape) => {
  test('a hanging node is refused however the mesh is turned, scaled and rounded', () => {
    const random = seededRandom(3);
    for (const counts of [
      [1, 2],
      [4, 2],
      [1, 3],
    ]) {
      const [angle, scale] = [6 * random(), 10 ** (12 * random() - 6)];
      const [c, s] = [Math.cos(angle), Math.sin(angle)];
      const move = ([x, y, z = 0]) =>
        [c * x - s * y + 3, s * x + c * y, z].map((value) => Number((scale * value).toPrecision(6)));
      expect(() => read(blocks(shape, counts, { move }))).toThrow(
        /part.msh:\d+: element \d+ has a hanging node/,
      );
      expect(read(blocks(shape, [3, 3], { move })).warnings).toEqual([]);
    }
  });

  test('sides with other nodes warn', () => {
    const { warnings } = read(blocks(shape, [2, 3], { isShared: ([, y, z = 0]) => y + z === 0 }));
    expect(warnings).toContainEqual(expect.stringMatching(/hanging node at \(1, .*not joined/));
  });

  test.each([0, 1e-6])('a crack that is %d wide stays open', (gap) => {
    const move = ([x, y, z = 0], block) => [x + gap * block, y, z];
    const { mesh, warnings } = read(blocks(shape, [4, 4], { isShared: ([, y]) => y <= 0.5, move }));
    expect(warnings).toEqual([expect.stringMatching(/coincide at/)]);
    expect(mesh.points.length / mesh.dimension).toBe(mesh.dimension === 2 ? 17 : 85);
  });

  test('a very thin layer is no contact', () => {
    const move = ([x, y, z = 0]) => [x === 2 ? 1 + 1e-6 : x, y, z];
    expect(read(blocks(shape, [3, 3], { move })).warnings).toEqual([]);
  });
});

test('tetrahedra that cut a shared square along different diagonals warn', () => {
  const nodes = [
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 0],
    [0, 1, 0],
    [0.5, 0.5, 1],
    [0.5, 0.5, -1],
  ];
  const cells = [
    [1, 2, 3, 5],
    [1, 3, 4, 5],
    [1, 2, 4, 6],
    [2, 3, 4, 6],
  ];
  const { warnings } = read(
    version2(
      nodes,
      cells.map((cell) => [4, 0, ...cell]),
    ),
  );
  expect(warnings).toEqual([expect.stringMatching(/hanging edge/)]);
});

test('a node hangs on a curved side', () => {
  // The side from node 1 to node 2 is the parabola y = x (2 − x) / 4.
  const nodes = [
    [0, 0],
    [2, 0],
    [1, 2],
    [1, 0.25],
    [1.5, 1],
    [0.5, 1],
    [1, -2],
    [0.5, 0.1875],
    [1.5, 0.1875],
    [0.5, -1],
    [1, -0.875],
    [1.5, -1],
  ];
  const cells = [
    [1, 2, 3, 4, 5, 6],
    [1, 7, 4, 10, 11, 8],
    [4, 7, 2, 11, 12, 9],
  ];
  expect(() =>
    read(
      version2(
        nodes,
        cells.map((cell) => [9, 0, ...cell]),
      ),
    ),
  ).toThrow(/hanging node at \(1, 0.25\)/);
});

describe('one file of a split mesh', () => {
  test.each(['bend-22', 'bend-40', 'bend-41', 'pipe-41'])('%s warns, and has no ghost cells', (name) => {
    const { mesh, warnings } = read(fixture(`${name}-split_2`));
    expect(warnings).toContainEqual(expect.stringMatching(/only 1 of the mesh's 2( or more)? partitions/));
    // Ghost cells are in no physical group.
    expect(new Set([...mesh.regions.values()].flatMap((cells) => [...cells])).size).toBe(mesh.shapes.length);
  });

  test('measures the same as in format 2.2, which stores no ghost cells', () => {
    const [old, recent] = ['22', '41'].map((version) =>
      describeMesh(read(fixture(`bend-${version}-split_2`)).mesh),
    );
    expect(recent.measure).toBeCloseTo(old.measure, 12);
  });

  test('the first partition warns in format 2.2, though it names no other', () => {
    const text = version2(
      [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
      [[2, 0, 1, 2, 3]],
    ).replace('1 2 2 0 1', '1 2 4 0 1 1 1');
    expect(read(text).warnings).toEqual([expect.stringMatching(/only 1 of/)]);
  });
});
