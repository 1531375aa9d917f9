import { InputError } from '@cggl/core';
import { boxMesh, makePatches } from '@cggl/mesh';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  borderSegments,
  colorScale,
  createRaster,
  meshSegments,
  outlineSegments,
  paintInto,
  patchAnchors,
} from '../src/index.ts';
import { bent, fieldOn, quarterRing, unitBox } from './fixtures.ts';

const SIZE = { width: 60, height: 60 };

/** Each pixel's sample, with the point that its centre shows. */
function sampled(mesh, options, component = undefined) {
  const raster = createRaster(mesh, options);
  const samples = new Float64Array(raster.width * raster.height);
  raster.sampleNodesInto({ ...mesh.fields[0], component }, samples);
  const [[left, right], [bottom, top]] = raster.axes.map((axis) => raster.bounds[axis]);
  return Array.from(samples, (value, pixel) => {
    const point = [0, 1, 2].map(() => raster.slice?.position ?? 0);
    point[raster.axes[0]] = left + (((pixel % raster.width) + 0.5) / raster.width) * (right - left);
    point[raster.axes[1]] = top - ((Math.floor(pixel / raster.width) + 0.5) / raster.height) * (top - bottom);
    return { value, point };
  });
}

const worstError = (pixels, exact) =>
  Math.max(...pixels.map(({ value, point }) => Math.abs(value - exact(...point))));

function totalLength(segments) {
  let length = 0;
  for (let at = 0; at < segments.length; at += 4)
    length += Math.hypot(segments[at + 2] - segments[at], segments[at + 3] - segments[at + 1]);
  return length;
}

describe.each(['triangle', 'quad', 'tetrahedron', 'hex'])('%s', (shape) => {
  test.each([1, 2, 3, 4])('every pixel has the value of a polynomial of degree %i', (degree) => {
    const exact = (x, y, z = 0) => (x - 2 * y + 0.7 * z) ** degree + x;
    const pixels = sampled(fieldOn(unitBox(shape, 2), degree, exact), SIZE);
    expect(worstError(pixels, exact)).toBeLessThan(1e-5);
  });

  test('a curved domain is covered without holes, and nothing else is', () => {
    const exact = (x, y) => x - y;
    const pixels = sampled(fieldOn(quarterRing(shape, 3), 3, exact), { width: 200, height: 200 });
    const past = ({ point }) => (Math.abs(Math.hypot(point[0], point[1]) - 1.5) - 0.5) * 100;
    expect(pixels.filter((pixel) => past(pixel) > 0.6 && !Number.isNaN(pixel.value))).toEqual([]);
    expect(
      worstError(
        pixels.filter((pixel) => past(pixel) < -0.3),
        exact,
      ),
    ).toBeLessThan(0.005);
  });

  test('the outline follows curved cells', () => {
    const mesh = quarterRing(shape, 3);
    const length = totalLength(outlineSegments(mesh, createRaster(mesh, { width: 200, height: 200 })));
    expect(length / 100).toBeCloseTo(2 + 1.5 * Math.PI, 2);
  });
});

test('a slice along any axis, on faces or between them, shows the field there', () => {
  const exact = (x, y, z) => x * y + 2 * z * z - y;
  const meshes = ['hex', 'tetrahedron'].map((shape) => fieldOn(unitBox(shape, 4), 2, exact));
  const position = fc.oneof(fc.constantFrom(0, 0.25, 0.5, 1), fc.double({ min: 0, max: 1, noNaN: true }));
  fc.assert(
    fc.property(fc.constantFrom(...meshes), fc.nat(2), position, (mesh, axis, position) => {
      expect(worstError(sampled(mesh, { ...SIZE, slice: { axis, position } }), exact)).toBeLessThan(1e-5);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('twisted hexahedra leave no cracks', () => {
  const bump = (x, y, z) => 0.15 * Math.sin(Math.PI * x) * Math.sin(Math.PI * y) * Math.sin(Math.PI * z);
  const mesh = bent(unitBox('hex', 3), 1, (x, y, z) => [
    x + bump(x, y, z),
    y - bump(x, y, z),
    z + bump(x, y, z),
  ]);
  const exact = (x, y, z) => x + y + z;
  const pixels = sampled(fieldOn(mesh, 1, exact), { width: 200, height: 200, slice: { position: 0.4 } });
  expect(worstError(pixels, exact)).toBeLessThan(0.005);
});

test('triangles and quads mix', () => {
  const mesh = {
    ...unitBox('quad', 1),
    points: Float64Array.of(0, 0, 1, 0, 2, 0, 0, 1, 1, 1, 2, 1),
    shapes: ['triangle', 'quad', 'triangle'],
    cellStart: Int32Array.of(0, 3, 7, 10),
    cellNodes: Int32Array.of(0, 1, 3, 1, 2, 4, 5, 1, 4, 3),
  };
  const exact = (x, y) => x * y;
  expect(worstError(sampled(fieldOn(mesh, 2, exact), SIZE), exact)).toBeLessThan(1e-6);
  const { baseCells } = createRaster(mesh, { width: 4, height: 4 });
  expect([baseCells[4], baseCells[3], baseCells[1]]).toEqual([0, 1, 2]);
});

test('a vector shows a component or its magnitude', () => {
  const mesh = fieldOn(unitBox('quad', 1), 1, (x, y) => [x - 0.5, y - 0.5]);
  expect(worstError(sampled(mesh, SIZE, 1), (_, y) => y - 0.5)).toBeLessThan(1e-6);
  expect(worstError(sampled(mesh, SIZE), (x, y) => Math.hypot(x - 0.5, y - 0.5))).toBeLessThan(1e-6);
  expect(() => sampled(mesh, SIZE, 2)).toThrow(/no component 2/);
});

test('a small variation on a large value survives', () => {
  const exact = (x) => 1e9 + x;
  expect(worstError(sampled(fieldOn(unitBox('quad', 2), 3, exact), SIZE), exact)).toBeLessThan(1e-5);
});

test('cell values and masks land on their cells, with y up', () => {
  const raster = createRaster(unitBox('quad', 2), { width: 2, height: 2 });
  const samples = new Float64Array(4);
  raster.sampleCellsInto([10, 20, 30, 40], samples);
  expect([...samples]).toEqual([30, 40, 10, 20]);
  const rgba = new Uint8ClampedArray(16).fill(9);
  raster.highlightInto([0, 0, 0, 1], [1, 2, 3, 4], rgba);
  expect([...rgba]).toEqual([0, 0, 0, 0, 1, 2, 3, 4, ...new Array(8).fill(0)]);
  expect(() => raster.sampleCellsInto([1], samples)).toThrow(InputError);
});

test('colours are viridis, clamped at the ends and clear at NaN', () => {
  const paint = (values, scale) => {
    const rgba = new Uint8ClampedArray(4 * values.length);
    paintInto(Float64Array.from(values), scale, rgba);
    return values.map((_, pixel) => Buffer.from(rgba.slice(4 * pixel, 4 * pixel + 4)).toString('hex'));
  };
  const viridis = ['440154ff', '21918cff', 'fde725ff', '00000000'];
  expect(paint([-5, 0.501, Infinity, Number.NaN], { range: [0, 1] })).toEqual(viridis);
  expect(paint([0, -10.01, 100, Number.NaN], { range: [1, 100], log: true })).toEqual(viridis);
  expect(paint([-1, 1], { range: [-1, 1], colorMap: 'diverging' })).toEqual(['053061ff', '67001fff']);
});

test('a scale covers the finite values of all its quantities', () => {
  const quantities = [{ values: [-1, Number.NaN, 0] }, { values: [3, 4], components: 2 }];
  expect(colorScale(quantities).range).toEqual([-1, 5]);
  expect(colorScale(quantities, { colorMap: 'diverging' }).range).toEqual([-5, 5]);
  expect(colorScale(quantities, { log: true }).range).toEqual([1, 5]);
  expect(colorScale([{ values: [0, 0] }]).range).toEqual([-1, 1]);
  expect(() => colorScale([], { range: [0, 1], log: true })).toThrow(/positive/);
});

test.each(['quad', 'hex'])('%s lines are drawn once, with each patch at its level', (shape) => {
  const mesh = unitBox(shape, 2);
  const patches = makePatches(mesh, shape === 'hex' ? [2, 1, 1] : [2, 1]);
  const view = createRaster(mesh, SIZE);
  const sides = (segments) => totalLength(segments) / 60;
  expect(sides(borderSegments(mesh, view, patches))).toBeCloseTo(1);
  expect(sides(meshSegments(mesh, view))).toBeCloseTo(6);
  expect(sides(meshSegments(mesh, view, 4))).toBeCloseTo(18);
  expect(sides(meshSegments(mesh, view, { patches, levels: [0, 3] }))).toBeCloseTo(4 + 7 / 2);
});

test('an anchor lies inside a patch that has a hole', () => {
  const anchors = patchAnchors(createRaster(unitBox('quad', 3), SIZE), [0, 0, 0, 0, 1, 0, 0, 0, 0]);
  expect(anchors[1]).toEqual({ patch: 1, x: 30, y: 30, radius: 10 });
  expect(Math.max(Math.abs(anchors[0].x - 30), Math.abs(anchors[0].y - 30))).toBe(20);
});

test('a picture keeps the proportions of the domain, and a bad view is refused', () => {
  const mesh = boxMesh({ from: [0, 0, 0], to: [4, 1, 2], cells: [1, 1, 1] });
  expect(createRaster(mesh, SIZE)).toMatchObject({ width: 60, height: 15, axes: [0, 1] });
  expect(createRaster(mesh, { ...SIZE, slice: { axis: 0 } })).toMatchObject({
    width: 30,
    height: 60,
    axes: [1, 2],
  });
  expect(() => createRaster(mesh, { ...SIZE, slice: { position: 3 } })).toThrow(/z = 3 misses the mesh/);
  expect(() => createRaster(mesh, { width: 0, height: 5 })).toThrow(InputError);
});
