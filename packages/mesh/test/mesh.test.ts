import { InputError } from '@cggl/core';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boxMesh, cellCentres, checkMesh, describeMesh, locate, makePatches } from '../src/index.ts';
import { mapPoints, referenceCell, topology } from '../src/internal.ts';
import { cellNeighbours } from '../src/topology.ts';
import { chunks, fixture, read, SHAPES, version2 } from './helpers.ts';

const bend = read(fixture('bend-41')).mesh;
const unitSquare = (n, shape) => boxMesh({ from: [0, 0], to: [1, 1], cells: [n, n], shape });
const box = (shape) => {
  const d = referenceCell(shape).dimension;
  return boxMesh({
    from: [-1, 0, 2].slice(0, d),
    to: [1, 3, 7].slice(0, d),
    cells: [4, 3, 2].slice(0, d),
    shape,
  });
};

describe.each(SHAPES)('a box of %s cells', (shape) => {
  const mesh = box(shape);
  const d = mesh.dimension;

  test('is valid, with named sides where they belong', () => {
    checkMesh(mesh);
    const { measure, boundaries } = describeMesh(mesh);
    const volume = d === 2 ? 6 : 30;
    expect(measure).toBeCloseTo(volume, 12);
    const sides = [
      ['left', 0, -1],
      ['right', 0, 1],
      ['bottom', 1, 0],
      ['top', 1, 3],
      ['back', 2, 2],
      ['front', 2, 7],
    ].slice(0, 2 * d);
    for (const [name, axis, level] of sides) {
      expect(boundaries[name]).toBeCloseTo(volume / [2, 3, 5][axis], 12);
      const levels = chunks(mesh.boundaries.get(name), 2).flatMap(([cell, facet]) =>
        referenceCell(shape).entities[d - 1][facet].map(
          (vertex) => mesh.points[d * mesh.cellNodes[mesh.cellStart[cell] + vertex] + axis],
        ),
      );
      expect(new Set(levels)).toEqual(new Set([level]));
    }
  });

  test('conforms: its Euler characteristic is 1, and only its sides are exterior', () => {
    const { counts, exteriorFacets } = topology(mesh);
    expect(counts.reduce((sum, count, dimension) => sum + (-1) ** dimension * count, 0)).toBe(1);
    const named = [...mesh.boundaries.values()].flatMap((pairs) => chunks(pairs, 2));
    expect(chunks(exteriorFacets, 2).sort()).toEqual(named.sort());
  });
});

test.each([
  [{ from: [] }, /2 or 3 numbers/],
  [{ to: [1, Number.NaN] }, /"to" must be/],
  [{ to: [1, 0] }, /must exceed .* in y/],
  [{ cells: [2, 1.5] }, /whole numbers/],
  [{ cells: [1e6, 1e6] }, /past the limit/],
  [{ from: [1 - 1e-16, 0] }, /double precision/],
  [{ shape: 'hex' }, /triangle or quad/],
  [{ shape: 'triangles' }, /did you mean "triangle"/],
])('boxMesh refuses %j', (change, pattern) => {
  expect(() => boxMesh({ from: [0, 0], to: [1, 1], cells: [2, 2], ...change })).toThrow(pattern);
});

test.each([
  [{ dimension: 4 }, /dimension/],
  [{ order: 2 }, /must have 9 nodes/],
  [{ shapes: ['constructor'] }, /no known shape/],
  [{ points: Float64Array.of(0, 0, 1, 0, 0, 1, 1, Number.NaN) }, /node 3 has the coordinate NaN/],
  [{ points: Float64Array.of(0, 0, 1, 0, 0, 1, 1, 1, 2, 2) }, /no cell uses node 4/],
  [{ cellStart: Int32Array.of(0, 5) }, /cellStart/],
  [{ cellNodes: Int32Array.of(0, 1, 2, 4) }, /node 4, which does not exist/],
  [{ cellNodes: Int32Array.of(0, 2, 1, 3) }, /inside out/],
  [{ cellNodes: Int32Array.of(0, 1, 3, 2) }, /tangled/],
  [{ regions: new Map([['a', Int32Array.of(1)]]) }, /region "a" lists cell 1/],
  [{ boundaries: new Map([['a', Int32Array.of(0, 4)]]) }, /facet 4/],
])('checkMesh refuses damage %#', (change, pattern) => {
  expect(() => checkMesh({ ...unitSquare(1), ...change })).toThrow(pattern);
});

describe('locate', () => {
  test.each(['bend-order1', 'bend-order3', 'pipe-hex-order2', 'pipe-tetrahedron-order3'])(
    'inverts mapPoints on %s, edges and vertices too',
    (name) => {
      const { mesh } = read(fixture(name));
      const d = mesh.dimension;
      const coordinate = fc.oneof(
        fc.constantFrom(0, 1),
        fc.integer({ min: 0, max: 1000 }).map((i) => i / 1000),
      );
      fc.assert(
        fc.property(
          fc.nat(mesh.shapes.length - 1),
          fc.array(coordinate, { minLength: d, maxLength: d }),
          (cell, point) => {
            const scale = referenceCell(mesh.shapes[cell]).isAffine
              ? Math.max(
                  1,
                  point.reduce((a, b) => a + b),
                )
              : 1;
            const x = mapPoints(
              mesh,
              cell,
              point.map((t) => t / scale),
            );
            const found = locate(mesh, x);
            expect([...mapPoints(mesh, found.cell, found.reference)]).toEqual(
              Array.from(x, (value) => expect.closeTo(value, 10)),
            );
          },
        ),
        { seed: 4 },
      );
    },
  );

  test.each(['bend-order1', 'bend-41', 'pipe-hex-order1', 'pipe-tetrahedron-order1'])(
    'finds the true arc of %s, and nothing well beyond it',
    (name) => {
      const { mesh } = read(fixture(name));
      for (let angle = 0; angle < Math.PI / 2; angle += 0.05) {
        const at = (radius) =>
          locate(mesh, [radius * Math.cos(angle), radius * Math.sin(angle), 0.4].slice(0, mesh.dimension));
        expect(at(2)).toBeDefined();
        expect(at(2.3)).toBeUndefined();
      }
    },
  );

  test('gives a straight side no such slack', () => {
    expect(locate(unitSquare(2), [1 + 1e-9, 0.25])).toEqual({ cell: 1, reference: [1, 0.5] });
    expect(locate(unitSquare(2), [1.001, 0.25])).toBeUndefined();
    expect(locate(unitSquare(2), [Number.NaN, 0])).toBeUndefined();
  });
});

describe('makePatches', () => {
  const sizes = (patches) =>
    patches.reduce((counts, patch) => Object.assign(counts, { [patch]: (counts[patch] ?? 0) + 1 }), []);

  /** The number of facet-connected pieces, over all patches. */
  function pieces(mesh, patches) {
    const { start, ids } = cellNeighbours(mesh);
    const left = new Set(patches.keys());
    let count = 0;
    for (const seed of left) {
      count++;
      left.delete(seed);
      const queue = [seed];
      for (const cell of queue) {
        queue.push(
          ...ids
            .subarray(start[cell], start[cell + 1])
            .filter((other) => patches[other] === patches[cell] && left.delete(other)),
        );
      }
    }
    return count;
  }

  /** The cells of a graded 12 × 12 grid that `keep` marks. */
  function holed(keep) {
    const nodes = chunks(unitSquare(12).points, 2).map(([x, y]) => [x ** 3, y]);
    const quads = chunks(unitSquare(12).cellNodes, 4).filter((_, cell) => cell === 0 || keep[cell]);
    return read(
      version2(
        nodes,
        quads.map(([a, b, c, d]) => [3, 0, a + 1, b + 1, d + 1, c + 1]),
      ),
    ).mesh;
  }

  test('a count gives that many connected patches, whatever the holes and bodies', () => {
    const masks = fc.array(fc.constantFrom(true, true, false), { minLength: 144, maxLength: 144 });
    fc.assert(
      fc.property(masks, fc.nat(), (keep, choice) => {
        const mesh = holed(keep);
        const count = 1 + (choice % mesh.shapes.length);
        const patches = makePatches(mesh, count);
        expect(Object.keys(sizes(patches)).map(Number)).toEqual([...Array(count).keys()]);
        expect(pieces(mesh, patches)).toBe(Math.max(count, pieces(mesh, makePatches(mesh, 1))));
      }),
      { seed: 5 },
    );
  });

  test.each(SHAPES)('patches of %s cells are connected and balanced', (shape) => {
    const d = referenceCell(shape).dimension;
    const mesh = boxMesh({
      from: [0, 0, 0].slice(0, d),
      to: [3, 1, 1].slice(0, d),
      cells: d === 2 ? [37, 19] : [11, 8, 7],
      shape,
    });
    for (const count of [2, 7, 16]) {
      const patches = makePatches(mesh, count);
      expect(pieces(mesh, patches)).toBe(count);
      expect(Math.max(...sizes(patches)) / Math.min(...sizes(patches))).toBeLessThan(1.15);
    }
  });

  test.each(['quad', 'triangle'])('by default a square of %s cells falls into sixteen squares', (shape) => {
    const mesh = unitSquare(20, shape);
    const grid = makePatches(mesh, [4, 4]);
    expect(new Set(Array.from(makePatches(mesh), (patch, cell) => `${patch} ${grid[cell]}`)).size).toBe(16);
  });

  test('a grid runs x fastest, and drops empty boxes', () => {
    const mesh = unitSquare(6);
    expect([...makePatches(mesh, [3, 2])]).toEqual(
      chunks(cellCentres(mesh), 2).map(([x, y]) => Math.floor(3 * x) + 3 * Math.floor(2 * y)),
    );
    expect([...makePatches(unitSquare(2), [50, 50])]).toEqual([0, 1, 2, 3]);
  });

  test('by regions, a cell joins its smallest, and the rest come last', () => {
    expect(sizes(makePatches(bend, 'regions'))).toEqual([16, 4]);
    const regions = new Map([
      ['wide', Int32Array.of(1, 2, 3)],
      ['narrow', Int32Array.of(2)],
    ]);
    expect([...makePatches({ ...unitSquare(2), regions }, 'regions')]).toEqual([2, 0, 1, 0]);
  });

  test.each([[0], [2.5], [5], [[2]], [[2, 0]], ['regions'], ['many'], [null]])('refuses %j', (spec) => {
    expect(() => makePatches(unitSquare(2), spec)).toThrow(InputError);
  });
});
