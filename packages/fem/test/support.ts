import { readFileSync } from 'node:fs';
import { seededRandom } from '@cggl/core';
import { readCase } from '@cggl/io';
import { boxMesh, checkMesh, readGmsh } from '@cggl/mesh';
import { lattice, latticeIndex, referenceCell } from '@cggl/mesh/internal';
import { defineProblem } from '@cggl/problems';
import { solve } from '../src/index.ts';

/** Prints a measured figure for docs/validation.md, when FIGURES is set. */
export function figure(label, ...values) {
  const shown = values.flat().map((value) => Number(value.toPrecision(8)));
  if (process.env.FIGURES) process.stdout.write(`${label}: ${shown.join('  ')}\n`);
}

export const gap = (value, reference) => Math.abs(value / reference - 1);

export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The largest difference, as a share of the largest entry of `reference`. */
export const mismatch = (values, reference) =>
  largest(reference.map((value, k) => value - values[k])) / largest(reference);

export const randomVector = (length, random) => Float64Array.from({ length }, () => 2 * random() - 1);

export function unitBox(shape, cells) {
  const filled = (value) => new Array(referenceCell(shape).dimension).fill(value);
  return boxMesh({ from: filled(0), to: filled(1), cells: filled(cells), shape });
}

export const fixture = (name) => readGmsh(readFileSync(new URL(`fixtures/${name}.msh`, import.meta.url)));

export function example(name, options = {}) {
  const readFile = (file) => readFileSync(new URL(`../../../examples/${file}`, import.meta.url));
  return readCase(readFile(`${name}.yaml`), { file: name, readFile, ...options });
}

export const onMesh = (mesh, definition, refine = 1) =>
  defineProblem({ ...definition, mesh: { refine } }, { mesh });

export const outputsOn = (mesh, definition, refine = 1, parameters = {}) =>
  solve(onMesh(mesh, definition, refine), parameters).outputs;

/** The order of convergence of each output, a squared error, between two values of `refine`. */
export function rates(outputsAt, [coarse, fine]) {
  const [before, after] = [outputsAt(coarse), outputsAt(fine)];
  const rate = (name) => Math.log(before[name] / after[name]) / (2 * Math.log(fine / coarse));
  return Object.fromEntries(Object.keys(before).map((name) => [name, rate(name)]));
}

/** A random rotation of a reference cell, as the node that each node of the lattice `n` goes to. */
function randomRotation(shape, random) {
  const { dimension, isAffine: simplex } = referenceCell(shape);
  const order = Array.from({ length: dimension + Number(simplex) }, () => random())
    .map((key, index) => ({ key, index }))
    .sort((a, b) => a.key - b.key)
    .map(({ index }) => index);
  const flips = order.map(() => !simplex && random() < 0.5);
  const swaps = order.flatMap((a, k) => order.slice(k + 1).filter((b) => b < a)).length;
  if ((swaps + flips.filter(Boolean).length) % 2 === 1) return randomRotation(shape, random);
  return (n, node) => {
    const steps = [...lattice(shape, n).slice(node * dimension, (node + 1) * dimension)];
    steps.push(n - steps.reduce((a, b) => a + b));
    const moved = order.map((axis, k) => (flips[k] ? n - steps[axis] : steps[axis]));
    return latticeIndex(shape, n, ...moved.slice(0, dimension));
  };
}

/** The same mesh with each cell's nodes listed from a random corner, so neighbours meet in every orientation. */
export function shuffled(mesh, seed = 1) {
  const random = seededRandom(seed);
  const rotations = mesh.shapes.map((shape) => randomRotation(shape, random));
  const cellNodes = mesh.cellNodes.slice();
  rotations.forEach((rotate, cell) => {
    const first = mesh.cellStart[cell];
    for (let k = first; k < mesh.cellStart[cell + 1]; k++)
      cellNodes[first + rotate(mesh.order, k - first)] = mesh.cellNodes[k];
  });
  const movedFacet = (cell, facet) => {
    const facets = referenceCell(mesh.shapes[cell]).entities[mesh.dimension - 1];
    const corners = facets[facet].map((vertex) => rotations[cell](1, vertex));
    return facets.findIndex((other) => other.every((vertex) => corners.includes(vertex)));
  };
  const boundaries = [...mesh.boundaries].map(([name, pairs]) => [
    name,
    pairs.map((value, k) => (k % 2 === 0 ? value : movedFacet(pairs[k - 1], value))),
  ]);
  const result = { ...mesh, cellNodes, boundaries: new Map(boundaries) };
  checkMesh(result);
  return result;
}
