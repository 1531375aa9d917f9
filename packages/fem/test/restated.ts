// Meshes with more names, and the same meshes told another way.
import { seededRandom } from '@cggl/core';
import { cellCentres, checkMesh } from '@cggl/mesh';
import {
  facetAcross,
  facetQuadrature,
  lattice,
  latticeIndex,
  mapPoints,
  referenceCell,
} from '@cggl/mesh/internal';
import { shuffled } from './support.ts';

const facetsOf = (mesh, cell) => referenceCell(mesh.shapes[cell]).entities[mesh.dimension - 1];
const pointOf = (points, dimension, k) => [...points.subarray(k * dimension, (k + 1) * dimension)];
const nodesOf = (mesh, cell) => [...mesh.cellNodes.subarray(mesh.cellStart[cell], mesh.cellStart[cell + 1])];
const mapValues = (map, each) => new Map([...map].map(([name, value]) => [name, each(value)]));
const mapPairs = (pairs, each) =>
  Int32Array.from([...pairs].flatMap((cell, k) => (k % 2 === 0 ? each(cell, pairs[k + 1]) : [])));

/** Adds a boundary of the facets whose quadrature points all pass `test`. */
export function withFacets(mesh, name, test) {
  const pairs = mesh.shapes.flatMap((shape, cell) =>
    facetsOf(mesh, cell).flatMap((_, facet) => {
      const { points, weights } = facetQuadrature(shape, facet, 3);
      const placed = mapPoints(mesh, cell, points);
      const passes = weights.every((_, k) => test(pointOf(placed, mesh.dimension, k)));
      return passes && !(facetAcross(mesh, cell, facet)?.[0] < cell) ? [cell, facet] : [];
    }),
  );
  return { ...mesh, boundaries: new Map(mesh.boundaries).set(name, Int32Array.from(pairs)) };
}

/** Gives a mesh regions, each of the cells whose centre passes its test. */
export function withRegions(mesh, tests) {
  const centres = cellCentres(mesh);
  const cells = Int32Array.from(mesh.shapes.keys());
  const passing = (test) => cells.filter((cell) => test(pointOf(centres, mesh.dimension, cell)));
  return { ...mesh, regions: mapValues(Object.entries(tests), passing) };
}

/** Moves each node by a map that keeps orientation. */
export function mapped(mesh, move) {
  const { points, dimension } = mesh;
  const moved = Array.from({ length: points.length / dimension }, (_, k) =>
    move(pointOf(points, dimension, k)),
  );
  return { ...mesh, points: Float64Array.from(moved.flat()) };
}

/** The image in the plane x = 0. Each cell swaps its first two axes, to stay positive. */
export function mirrored(mesh) {
  const swap = (shape, n, node) => {
    const [i, j, k] = lattice(shape, n).slice(node * mesh.dimension, (node + 1) * mesh.dimension);
    return latticeIndex(shape, n, j, i, k ?? 0);
  };
  const cellNodes = mesh.shapes.flatMap((shape, cell) =>
    nodesOf(mesh, cell).map((_, node, nodes) => nodes[swap(shape, mesh.order, node)]),
  );
  const swapFacet = (cell, facet) => {
    const corners = facetsOf(mesh, cell)[facet].map((vertex) => swap(mesh.shapes[cell], 1, vertex));
    return [cell, facetsOf(mesh, cell).findIndex((other) => other.every((v) => corners.includes(v)))];
  };
  const result = {
    ...mapped(mesh, ([x, ...rest]) => [-x, ...rest]),
    cellNodes: Int32Array.from(cellNodes),
    boundaries: mapValues(mesh.boundaries, (pairs) => mapPairs(pairs, swapFacet)),
  };
  checkMesh(result);
  return result;
}

/** Cells and nodes in a random order, and each inner facet listed with either of its cells. */
export function renumbered(mesh, seed = 1, { corners = true } = {}) {
  const random = seededRandom(seed);
  const permutation = (length) => {
    const keys = Array.from({ length }, random);
    const from = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
    const to = [];
    for (const [place, old] of from.entries()) to[old] = place;
    return { from, to };
  };
  const [cells, nodes] = [mesh.shapes.length, mesh.points.length / mesh.dimension].map(permutation);
  const cellStart = [0];
  for (const cell of cells.from) cellStart.push(cellStart.at(-1) + nodesOf(mesh, cell).length);
  const eitherSide = (...own) => {
    const [cell, facet] = (random() < 0.5 && facetAcross(mesh, ...own)) || own;
    return [cells.to[cell], facet];
  };
  const result = {
    ...mesh,
    points: Float64Array.from(nodes.from.flatMap((node) => pointOf(mesh.points, mesh.dimension, node))),
    shapes: cells.from.map((cell) => mesh.shapes[cell]),
    cellStart: Int32Array.from(cellStart),
    cellNodes: Int32Array.from(
      cells.from.flatMap((cell) => nodesOf(mesh, cell).map((node) => nodes.to[node])),
    ),
    regions: mapValues(mesh.regions, (members) => members.map((cell) => cells.to[cell]).sort()),
    boundaries: mapValues(mesh.boundaries, (pairs) => mapPairs(pairs, eitherSide)),
  };
  return corners ? shuffled(result, seed) : result;
}
