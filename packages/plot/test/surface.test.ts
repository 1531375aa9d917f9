import * as fc from 'fast-check';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { asFieldMesh } from '../src/cells.ts';
import { colorAt, surfacePanel } from '../src/index.ts';
import { atVertices, edgesOf, linesOf, surfacesOf } from '../src/internal.ts';
import { cross } from '../src/surface/camera.ts';
import { projectVertices, render, visibleSegments } from '../src/surface/render.ts';
import { bent, fieldOn, quarterRing, unitBox } from './fixtures.ts';

const between = (positions, from, to) =>
  [0, 1, 2].map((k) => positions[3 * to + k] - positions[3 * from + k]);

function areaOf({ triangles }, positions) {
  let area = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = triangles.subarray(at);
    area += Math.hypot(...cross(between(positions, a, b), between(positions, a, c))) / 2;
  }
  return area;
}

const lengthOf = (pairs, positions) =>
  pairs.reduce(
    (sum, from, at) => (at % 2 ? sum : sum + Math.hypot(...between(positions, from, pairs[at + 1]))),
    0,
  );

describe.each(['hex', 'tetrahedron'])('a body of shape %s', (shape) => {
  test('has the area and the edges of what a cut leaves of a cube, also through its nodes', () => {
    const cube = asFieldMesh(bent(unitBox(shape, 2), 2, (...point) => point));
    const surfaceAt = surfacesOf(cube);
    const places = fc.oneof(fc.constantFrom(250, 500), fc.integer({ min: 1, max: 999 }));
    const property = fc.property(fc.nat(2), places, fc.boolean(), (axis, place, flipped) => {
      const surface = surfaceAt({ axis, position: place / 1000, flipped });
      const positions = atVertices(surface, cube.points, 3);
      const left = flipped ? 1 - place / 1000 : place / 1000;
      expect(areaOf(surface, positions)).toBeCloseTo(2 + 4 * left, 9);
      expect(lengthOf(linesOf(edgesOf(surface, positions), {}).outline, positions)).toBeCloseTo(
        8 + 4 * left,
        9,
      );
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test('follows curved cells, and nodes that move', () => {
    const ring = asFieldMesh(quarterRing(shape, 3));
    const surface = surfacesOf(ring)({ axis: 2, position: 0.4 });
    const [ends, sides] = [1.5 * Math.PI, 0.4 * (2 + 1.5 * Math.PI)];
    expect(areaOf(surface, atVertices(surface, ring.points, 3)) / (ends + sides)).toBeCloseTo(1, 1.8);
    const taller = ring.points.map((value, at) => (at % 3 === 2 ? 3 * value : value));
    expect(areaOf(surface, atVertices(surface, taller, 3)) / (ends + 3 * sides)).toBeCloseTo(1, 1.8);
  });
});

test('a cube hides three of its twelve edges, and the far half of a border round it', () => {
  const cube = asFieldMesh(unitBox('hex', 2));
  const surface = surfacesOf(cube)();
  const positions = atVertices(surface, cube.points, 3);
  // Along the diagonal, every edge is half as long as the picture is high.
  const projection = projectVertices(
    positions,
    { azimuth: 45, elevation: 35.264 },
    { width: 300, height: 204 },
  );
  const rendering = render(surface, projection, surface.shares, 2);
  const lines = linesOf(edgesOf(surface, positions), { patches: [0, 0, 0, 0, 1, 1, 1, 1], levels: [0, 2] });
  for (const [pairs, edges] of [
    [lines.outline, 9],
    [lines.local, 2],
  ]) {
    const seen = visibleSegments(pairs, projection, rendering);
    const length = seen.reduce(
      (sum, x, at) => (at % 4 ? sum : sum + Math.hypot(seen[at + 2] - x, seen[at + 3] - seen[at + 1])),
      0,
    );
    expect(length / 100).toBeCloseTo(edges, 1);
  }
});

test.each([
  [{ azimuth: 0, elevation: 0 }, undefined, 1],
  [{ azimuth: 180, elevation: 0 }, undefined, 0],
  [{ azimuth: 0, elevation: 0 }, { axis: 0, position: 0.3 }, 0.3],
  [{ azimuth: 180, elevation: 0 }, { axis: 0, position: 0.3 }, 0.3],
])('from %j and cut at %j, the field x shows as %d', (eye, cut, value) => {
  const { markup } = surfacePanel(
    fieldOn(unitBox('tetrahedron', 2), 1, (x) => x),
    { eye, cut, height: 40 },
  );
  const { data, width, height } = decode(Buffer.from(markup.match(/base64,([^"]*)/)[1], 'base64'));
  const middle = 4 * ((height >> 1) * width + (width >> 1));
  for (const [k, channel] of colorAt('sequential', value).match(/\w\w/g).entries())
    expect(Math.abs(data[middle + k] - Number.parseInt(channel, 16))).toBeLessThan(4);
});

test('a flat mesh has no surface', () => {
  expect(() => surfacePanel(unitBox('quad', 1))).toThrow('a surface needs a 3D mesh');
});
