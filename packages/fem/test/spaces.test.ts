import { seededRandom } from '@cggl/core';
import { dot } from '@cggl/linalg/internal';
import { lagrangeBasis, lattice } from '@cggl/mesh/internal';
import { describe, expect, test } from 'vitest';
import { nodeCoordinates } from '../src/index.ts';
import {
  addProductInto,
  cellSets,
  correct,
  discretize,
  formsOf,
  lift,
  operatorFor,
  piecesOf,
  Space,
  solveFull,
} from '../src/internal.ts';
import { Factor } from '../src/spaces/factor.ts';
import { fixture, largest, mismatch, onMesh, randomVector, shuffled, unitBox } from './support.ts';

/** Every base cell is a patch of its own. */
const byCell = (problem) => discretize({ ...problem, patches: Int32Array.from(problem.mesh.shapes.keys()) });

function randomLevels({ chain, patchCount }, random, choices = [0, ...chain]) {
  return Array.from({ length: patchCount }, () => choices[Math.floor(random() * choices.length)]);
}

const placeKey = (coordinates) => coordinates.map((x) => Math.round(x * 1e6 + 0.371)).join();

/** Visits the place and value of the first field at the reference nodes of each cell, from that cell's own polynomial. */
function forEachCellValue(space, unknowns, visit) {
  const { chain, mesh, problem } = space.discretization;
  const { degree } = problem.fields[0];
  const embeddings = space.embeddings(false);
  for (const level of new Set(space.levels)) {
    const tier = chain.indexOf(level);
    const grid = space.discretization.grid(Math.max(0, tier));
    const values = new Float64Array(grid.size);
    if (level > 0) addProductInto(embeddings[tier], 1, unknowns, values);
    const pieces = piecesOf(grid, (cell) => space.cellTiers[cell] === tier);
    for (const { kind, count, entries, geometry } of cellSets(grid, { pieces })) {
      const steps = (problem.refine / grid.level) * degree;
      const points = Float64Array.from(lattice(kind.shape, steps), (step) => step / steps);
      const total = points.length / mesh.dimension;
      const [field, map] = [degree, kind.affine ? 1 : mesh.order].map(
        (n) => lagrangeBasis(kind.shape, n, points)[0],
      );
      const combine = (basis, point, coefficient) => {
        const width = basis.length / total;
        let sum = 0;
        for (let node = 0; node < width; node++)
          sum += basis[point * width + node] * coefficient(node, width);
        return sum;
      };
      for (let member = 0; member < count; member++) {
        for (let point = 0; point < total; point++) {
          const place = [0, 1, 2]
            .slice(0, mesh.dimension)
            .map((axis) =>
              combine(map, point, (node, width) => geometry[(axis * width + node) * count + member]),
            );
          visit(
            placeKey(place),
            combine(field, point, (node) => values[entries[node * count + member]]),
          );
        }
      }
    }
  }
}

describe.each([
  ['sector-mixed-2', 3, 4],
  ['sector-mixed-2', 2, 6],
  ['sector-quad-3', 1, 12],
  ['triangle', 4, 12],
  ['wedge-tetrahedron-2', 3, 4],
  ['tetrahedron', 2, 6],
  ['tetrahedron', 1, 12],
  ['hex', 3, 4],
  ['hex', 2, 6],
  ['hex', 1, 12],
])('random levels on %s, degree %i, refine %i', (name, degree, refine) => {
  const mesh = shuffled(name.includes('-') ? fixture(name) : unitBox(name, name === 'tetrahedron' ? 1 : 2));
  const problem = onMesh(
    mesh,
    {
      fields: { u: { degree }, w: { degree: 1, components: 2 } },
      equations: { u: { flux: '-grad(u)' }, w: { flux: '-grad(w)' } },
      boundary: { [[...mesh.boundaries.keys()][0]]: { u: { value: 0 }, w: { value: [null, 0] } } },
    },
    refine,
  );
  const discretization = byCell(problem);
  const random = seededRandom(100 * degree + refine);

  test('both sides of every facet agree, with each other and with the prolonged function', () => {
    const points = nodeCoordinates(problem, 'u');
    const nodes = new Map();
    for (let at = 0; at < points.length; at += mesh.dimension)
      nodes.set(placeKey([...points.subarray(at, at + mesh.dimension)]), at / mesh.dimension);
    expect(nodes.size).toBe(points.length / mesh.dimension);
    for (const choices of [undefined, [1, 1, refine]]) {
      const space = new Space(discretization, randomLevels(discretization, random, choices));
      const unknowns = randomVector(space.size, random);
      const prolonged = space.prolong(unknowns);
      let worst = 0;
      forEachCellValue(space, unknowns, (key, value) => {
        worst = Math.max(worst, Math.abs(value - prolonged[nodes.get(key)]));
      });
      expect(worst).toBeLessThan(1e-11);
      expect(largest(prolonged)).toBeGreaterThan(0.5);
      expect(discretization.reference.fixedEntries.every((entry) => prolonged[entry] === 0)).toBe(true);
    }
  });

  test('restrict is the transpose of prolong, and so is the embedding in the reference grid', () => {
    const space = new Space(discretization, randomLevels(discretization, random));
    const unknowns = randomVector(space.size, random);
    const residual = randomVector(discretization.reference.size, random);
    const prolonged = space.prolong(unknowns);
    expect(dot(space.restrict(residual), unknowns)).toBeCloseTo(dot(residual, prolonged), 9);
    const embedded = new Float64Array(prolonged.length);
    addProductInto(space.embeddings(true).at(-1), 1, unknowns, embedded);
    expect(mismatch(embedded, prolonged)).toBeLessThan(1e-12);
  });

  test('raising levels gives a space that holds the old one', () => {
    const levels = randomLevels(discretization, random);
    const raised = randomLevels(discretization, random).map((level, patch) => Math.max(level, levels[patch]));
    const [small, large] = [levels, raised].map((list) => new Space(discretization, list));
    const values = small.prolong(randomVector(small.size, random));
    expect(mismatch(large.prolong(large.interpolate(values)), values)).toBeLessThan(1e-12);
  });
});

function referenceResidual(discretization, parameters, values) {
  const residual = new Float64Array(values.length);
  formsOf(discretization).residual.addInto(discretization.reference.sets, parameters, [values], [residual]);
  return residual;
}

describe.each([
  ['triangle', 3, 12],
  ['quad', 3, 6],
  ['tetrahedron', 1, 4],
  ['hex', 2, 4],
])('flow on mixed levels of %s cells, where quadrature is exact', (shape, cells, refine) => {
  const mesh = shuffled(unitBox(shape, cells));
  const lid = ['x * (1 - x)', 0, 0].slice(0, mesh.dimension);
  const flow = (convection) =>
    byCell(
      onMesh(
        mesh,
        {
          parameters: { nu: [0.1, 1] },
          fields: { v: { degree: 2, components: mesh.dimension }, p: { degree: 1, mean: 0 } },
          equations: {
            v: { flux: 'p * I - nu * grad(v)', source: `x * grad(y) - ${convection}` },
            p: { source: 'div(v) + p / 100' },
          },
          boundary: {
            left: { v: { value: 0 } },
            right: { v: { flux: '(1 + y) * v' } },
            top: { v: { value: lid } },
          },
          quadratureDegree: 6,
        },
        refine,
      ),
    );
  const parameters = Float64Array.of(0.5);

  test.each([
    ['linear', 'dot(grad(v), grad(x))'],
    ['nonlinear', 'dot(grad(v), v)'],
  ])(
    'the %s operator is the Galerkin projection, and correct removes the residual on it',
    (_, convection) => {
      const discretization = flow(convection);
      const random = seededRandom(refine);
      const operator = operatorFor(
        discretization,
        randomLevels(discretization, random, discretization.chain),
      );
      const { space } = operator;
      const projected = (values) => space.restrict(referenceResidual(discretization, parameters, values));
      const [state, step] = [0, 1].map(() => randomVector(space.size, random));
      const tiers = operator.embed(state, 1);
      expect(mismatch(operator.residual(tiers, parameters), projected(space.prolong(state)))).toBeLessThan(
        1e-11,
      );

      // The residual is quadratic, so a central difference is its exact derivative.
      const [above, below] = [1, -1].map((sign) =>
        projected(space.prolong(state.map((x, k) => x + sign * step[k]))),
      );
      const factor = new Factor(operator).linearize(tiers, parameters);
      const product = above.map((value, k) => (value - below[k]) / 2);
      expect(mismatch(factor.solve(product), step)).toBeLessThan(1e-7);
      expect(dot(factor.solve(state, true), product) / dot(state, step)).toBeCloseTo(1, 6);

      const start = lift(discretization.reference, parameters);
      const residual = referenceResidual(discretization, parameters, start);
      const { values: corrected } = correct(operator, parameters, start, residual, 1e-10);
      expect(largest(projected(corrected)) / largest(projected(start))).toBeLessThan(1e-9);
    },
  );
});

test('correct leaves the reference solution alone, even where coarse quadrature is poor', () => {
  const definition = {
    fields: { u: { degree: 2 } },
    equations: { u: { flux: '-(2 + sin(40 * x) + u^2) * grad(u)', source: '20 * exp(-30 * (x - y)^2)' } },
    boundary: { inner: { u: { value: 'sin(9 * x)' } } },
  };
  const discretization = byCell(onMesh(fixture('sector-mixed-2'), definition, 4));
  const none = new Float64Array(0);
  const solution = solveFull(discretization, none);
  const operator = operatorFor(discretization, randomLevels(discretization, seededRandom(3), [1, 2, 4]));
  const { values: corrected } = correct(
    operator,
    none,
    solution,
    referenceResidual(discretization, none, solution),
    1e-9,
  );
  expect(mismatch(corrected, solution)).toBeLessThan(1e-9);
});

test('a level outside the chain is refused', () => {
  const definition = { fields: { u: { degree: 1 } }, equations: { u: { flux: '-grad(u)' } } };
  const discretization = byCell(onMesh(unitBox('quad', 1), definition, 12));
  expect(() => new Space(discretization, [3])).toThrow('levels 0, 1, 2, 4, 12');
});
