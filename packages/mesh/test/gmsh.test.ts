import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkMesh, describeMesh } from '../src/index.ts';
import { lagrangeBasis, lattice, latticeIndex, mapPoints } from '../src/internal.ts';
import { chunks, fixture, read, version2 } from './helpers.ts';

const clean = read(fixture('bend-41')).mesh;
const measures = (mesh) => {
  const { boundaries, regions, curves, vertices, ...rest } = describeMesh(mesh);
  return { ...rest, ...boundaries, ...regions, ...curves, ...vertices };
};
const near = (values, digits) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, digits)]));
const BEND = {
  dimension: 2,
  cells: 20,
  measure: 0.75 * Math.PI + 1,
  'inner arc': Math.PI / 2,
  entrée: 1,
  ends: 2,
  seam: 1,
  corner: 1,
  17: 2,
  bend: 0.75 * Math.PI,
  'whole part': 0.75 * Math.PI + 1,
  30: 1,
};
const TRIANGLE = [
  [0, 0],
  [1, 0],
  [0, 1],
];

describe('geometry', () => {
  test.each([
    ['bend-order1', 0],
    ['bend-41', 3],
    ['bend-order3', 4],
    ['bend-order3-serendipity', 4],
    ['bend-order4', 6],
    ['bend-order4-serendipity', 6],
  ])('%s has the exact measures to %i digits', (name, digits) => {
    const { mesh, warnings } = read(fixture(name));
    checkMesh(mesh);
    expect(measures(mesh)).toEqual(near(BEND, digits));
    expect(warnings).toEqual([]);
  });

  test.each([
    'tetrahedron-order2',
    'tetrahedron-order3',
    'tetrahedron-order3-serendipity',
    'hex-order2',
    'hex-order2-serendipity',
    'hex-order3',
    'hex-order3-serendipity',
  ])('the pipe in %s has the exact measures', (name) => {
    const { mesh, warnings } = read(fixture(`pipe-${name}`));
    checkMesh(mesh);
    const area = 0.75 * Math.PI;
    expect(measures(mesh)).toEqual(
      near(
        {
          dimension: 3,
          cells: name.startsWith('hex') ? 3 : 18,
          measure: area,
          pipe: area,
          base: area,
          bore: Math.PI / 2,
        },
        3,
      ),
    );
    expect(warnings).toEqual([]);
  });

  test.each(['tetrahedron', 'hex'])('a straight %s mesh has the volume of its polygon', (shape) => {
    expect(describeMesh(read(fixture(`pipe-${shape}-order1`)).mesh).measure).toBeCloseTo(9 / 4, 10);
  });

  test.each(['tetrahedron', 'hex'])('the nodes of a straight %s of order 4 fall on its lattice', (shape) => {
    const { mesh } = read(fixture(`pipe-${shape}-straight`));
    const corners = chunks(lattice(shape, 1), 3).map(([i, j, k]) =>
      latticeIndex(shape, 4, 4 * i, 4 * j, 4 * k),
    );
    const reference = Float64Array.from(lattice(shape, 4), (i) => i / 4);
    const weights = chunks(lagrangeBasis(shape, 1, reference)[0], corners.length);
    for (let cell = 0; cell < mesh.shapes.length; cell++) {
      const nodes = chunks(mapPoints(mesh, cell, reference), 3);
      const errors = nodes.flatMap((node, i) =>
        node.map((value, axis) =>
          Math.abs(
            corners.reduce((rest, corner, vertex) => rest - weights[i][vertex] * nodes[corner][axis], value),
          ),
        ),
      );
      expect(Math.max(...errors)).toBeLessThan(1e-7);
    }
  });

  test('an eight-node quad keeps the serendipity map', () => {
    const map = ([u, v]) => [u + 0.2 * u * v * v, v + 0.3 * u * u * v + 0.1 * u * u];
    const nodes = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
      [0.5, 0],
      [1, 0.5],
      [0.5, 1],
      [0, 0.5],
    ].map(map);
    const { mesh } = read(version2(nodes, [[16, 0, 1, 2, 3, 4, 5, 6, 7, 8]]));
    expect([...mapPoints(mesh, 0, [0.3, 0.6])]).toEqual(
      map([0.3, 0.6]).map((value) => expect.closeTo(value, 14)),
    );
  });

  test('coordinates are read exactly as Number reads them', () => {
    const spelled = fc.tuple(
      fc.bigInt({ min: 1n, max: 10n ** 17n }),
      fc.integer({ min: 0, max: 9 }),
      fc.constantFrom('', 'e-2', 'E+00'),
    );
    fc.assert(
      fc.property(spelled, ([digits, whole, exponent]) => {
        const text = `${whole + 1}.${digits}${exponent}`;
        expect(
          read(
            version2(
              [
                [0, 0],
                [text, 0],
                [0, 1],
              ],
              [[2, 0, 1, 2, 3]],
            ),
          ).mesh.points[2],
        ).toBe(Number(text));
      }),
      { seed: 2, numRuns: 500 },
    );
  });
});

describe('the same mesh, saved another way', () => {
  test.each([
    '22',
    '22-parametric',
    '22-binary',
    '22-binary-parametric',
    '22-partitioned',
    '40',
    '40-parametric',
    '41-parametric',
    '41-binary',
    '41-binary-parametric',
    '41-partitioned',
    '41-binary-partitioned',
    '41-all',
    '41-clockwise',
    '41-serendipity',
  ])('%s', (name) => {
    const { mesh, warnings } = read(fixture(`bend-${name}`));
    checkMesh(mesh);
    expect(measures(mesh)).toEqual(near(measures(clean), 12));
    expect(mesh.points.length).toBe(clean.points.length);
    expect(warnings).toEqual([]);
  });

  const text = fixture('bend-41').toString();
  test.each([
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['blank lines and indents', text.replaceAll('\n', ' \n\n\t').trimEnd()],
    [
      'other sections',
      `$Comments\n$Nodes\n$EndComments\n${text}$NodeData\n1\n"T"\n$EndNodeData\n$Periodic\n0\n$EndPeriodic\n`,
    ],
  ])('with %s', (_, data) => expect(read(data)).toEqual({ mesh: clean, warnings: [] }));

  test('in a code page, with a warning', () => {
    expect(read(Buffer.from(text, 'latin1'))).toEqual({
      mesh: clean,
      warnings: [expect.stringContaining('"entrée" is not UTF-8')],
    });
  });

  test('with any node tags, in any order, and unused nodes, on a raised plane', () => {
    const [head, nodeText, middle, elementText] = fixture('bend-22')
      .toString()
      .split(/\$Nodes\n\d+\n|\$EndNodes\n|\$Elements\n|\n\$EndElements/);
    const nodes = nodeText
      .trim()
      .split('\n')
      .map((line) => line.split(' '));
    const expected = read(fixture('bend-22')).mesh;
    const anyTags = fc.constantFrom(3 * nodes.length, 2 ** 40).chain((max) =>
      fc.uniqueArray(fc.integer({ min: 0, max }), {
        minLength: nodes.length + 1,
        maxLength: nodes.length + 1,
      }),
    );
    fc.assert(
      fc.property(anyTags, (tags) => {
        const lines = [
          `${tags[0]} 9 9 9`,
          ...nodes.map(([tag, x, y]) => `${tags[tag]} ${x} ${y} 2.5`),
        ].sort();
        const elements = elementText.split('\n').map((line) =>
          line
            .split(' ')
            .map((word, i) => (i > 4 ? tags[word] : word))
            .join(' '),
        );
        const data = `${head}$Nodes\n${lines.length}\n${lines.join('\n')}\n$EndNodes\n${middle}$Elements\n${elements.join('\n')}\n$EndElements\n`;
        expect(read(data).mesh).toEqual(expected);
      }),
      { seed: 3, numRuns: 20 },
    );
  });

  // gmsh 4.8 writes none of these, so the layouts follow its reference manual.
  test.each([
    ['4', 8, true],
    ['4.1', 4, true],
    ['4.1', 8, false],
  ])('binary %s with %i-byte sizes, little-endian %s', (version, sizeBytes, little) => {
    const pack =
      (length, method, convert) =>
      (...values) =>
        Buffer.concat(
          values.map((value) => {
            const view = new DataView(new ArrayBuffer(length));
            view[method](0, convert(value), little);
            return Buffer.from(view.buffer);
          }),
        );
    const int = pack(4, 'setInt32', Number);
    const float = pack(8, 'setFloat64', Number);
    const size = sizeBytes === 4 ? int : pack(8, 'setBigUint64', BigInt);
    const section = (name, ...parts) => [`$${name}\n`, ...parts, `\n$End${name}\n`];
    const early = version === '4';
    const parts = [
      ...section('MeshFormat', `${version} 1 ${sizeBytes}\n`, int(1)),
      ...section('Entities', size(0, 0, 1, 0), int(5), float(0, 0, 0, 1, 1, 0), size(1), int(7), size(0)),
      ...(early
        ? section(
            'Nodes',
            size(1, 3),
            int(5, 2, 0),
            size(3),
            ...TRIANGLE.flatMap((point, i) => [int(i + 1), float(...point, 0)]),
          )
        : section(
            'Nodes',
            size(1, 3, 1, 3),
            int(2, 5, 0),
            size(3, 1, 2, 3),
            ...TRIANGLE.map((point) => float(...point, 0)),
          )),
      ...(early
        ? section('Elements', size(1, 1), int(5, 2, 2), size(1), int(1, 1, 2, 3))
        : section('Elements', size(1, 1, 1, 1), int(2, 5, 2), size(1, 1, 1, 2, 3))),
    ];
    expect(describeMesh(read(Buffer.concat(parts.map((part) => Buffer.from(part)))).mesh).regions).toEqual({
      7: 0.5,
    });
  });
});

describe('groups and warnings', () => {
  test("with no groups at all, the entities' numbers stand in", () => {
    const { mesh, warnings } = read(fixture('bend-41-ungrouped'));
    const { boundaries, regions } = describeMesh(mesh);
    expect([mesh.points, warnings]).toEqual([clean.points, []]);
    expect(Object.keys(boundaries).join('')).toBe('1234567');
    expect(boundaries[2]).toBeCloseTo(Math.PI, 3);
    expect(regions[2]).toBeCloseTo(1, 12);
    const old = version2(TRIANGLE, [
      [2, 0, 1, 2, 3],
      [1, 0, 1, 2],
    ]);
    expect(describeMesh(read(old).mesh)).toMatchObject({ boundaries: { 1: 1 }, regions: { 1: 0.5 } });
  });

  test('groups that share a name merge, and any name is safe', () => {
    const { mesh } = read(
      version2(
        TRIANGLE,
        [
          [2, 1, 1, 2, 3],
          [1, 1, 1, 2],
          [1, 2, 2, 1],
          [1, 2, 3, 1],
        ],
        ['2 1 "__proto__"', '1 1 "constructor"', '1 2 "constructor"'],
      ),
    );
    expect(JSON.stringify(describeMesh(mesh))).toContain(
      '"boundaries":{"constructor":2},"regions":{"__proto__":0.5}',
    );
  });

  const two = [
    [2, 0, 1, 2, 3],
    [2, 0, 4, 5, 6],
  ];
  test.each([
    [fixture('square-periodic'), /periodic links are not used/],
    [version2([...TRIANGLE, [1, 0], [1, 1], [0, 1]], two), /part.msh:16: element 2 .* coincide at \(1, 0\)/],
    [version2([...TRIANGLE, [5, 0], [6, 0], [5, 1]], two), /element 2, near .* separate bodies/],
    [
      version2(
        [...TRIANGLE, [5, 5]],
        [
          [2, 0, 1, 2, 3],
          [1, 8, 1, 4],
        ],
      ),
      /element 2 is not a side of any cell.*1 of "8"/,
    ],
    [version2(TRIANGLE, [[2, 0, 1, 2, 3]], ['1 1 "wall"']), /no elements are left out: "wall"/],
  ])('warning %#', (data, pattern) => expect(read(data).warnings).toEqual([expect.stringMatching(pattern)]));

  test('format 2.2 with -save_all loses its groups, and says so', () => {
    const { mesh, warnings } = read(fixture('bend-22-all-ungrouped'));
    expect(mesh.boundaries.size).toBe(0);
    expect(warnings.join()).toMatch(/"inner arc".*-save_all/);
  });
});
