import { seededRandom } from '@cggl/core';
import { describe, expect, test } from 'vitest';
import { fieldMesh, nodalLayout, nodeCoordinates, relativeError, solve } from '../src/index.ts';
import { discretize, operatorFor, traitsOf } from '../src/internal.ts';
import { Factor } from '../src/spaces/factor.ts';
import { fixture, gap, mismatch, onMesh, randomVector, shuffled, unitBox } from './support.ts';

const sector = shuffled(fixture('sector-mixed-2'));

const heat = {
  written: onMesh(
    sector,
    {
      parameters: { power: [0, 50], wall: [0, 2] },
      fields: { T: { degree: 2 } },
      define: { k: { regions: { lower: 1, upper: 4 } } },
      equations: { T: { flux: '-k * (1 + T^2) * grad(T)', source: 'power * sin(x * y) - exp(T)' } },
      boundary: { inner: { T: { value: 'wall * y' } }, outer: { T: { flux: 'T^4 + n[0]' } } },
      outputs: { loss: { integrate: 'T^4', over: 'outer' }, probe: { value: 'T', at: [1.2, 0.5] } },
    },
    2,
  ),
  plain: {
    mesh: sector,
    refine: 2,
    parameters: [
      { name: 'power', range: [0, 50] },
      { name: 'wall', range: [0, 2] },
    ],
    fields: [
      {
        name: 'T',
        degree: 2,
        flux: ({ fields: { T }, regions }) =>
          T.gradient.map((slope) => -(regions.lower ? 1 : 4) * (1 + T.value[0] ** 2) * slope),
        source: ({ x: [x, y], fields: { T }, parameters }) =>
          parameters.power * Math.sin(x * y) - Math.exp(T.value[0]),
      },
    ],
    boundary: [
      { on: 'inner', field: 'T', value: ({ x, parameters }) => parameters.wall * x[1] },
      { on: 'outer', field: 'T', flux: ({ fields: { T }, normal }) => T.value[0] ** 4 + normal[0] },
    ],
    outputs: [
      { name: 'loss', value: ({ fields }) => fields.T.value[0] ** 4, over: 'outer' },
      { name: 'probe', value: ({ fields }) => fields.T.value[0], at: [1.2, 0.5] },
    ],
  },
  parameters: { power: 30, wall: 1.5 },
};

const square = unitBox('triangle', 4);

const stokes = {
  written: onMesh(square, {
    parameters: { nu: [0.1, 1], speed: [0, 2] },
    fields: { v: { degree: 2, components: 2 }, p: { degree: 1, mean: 0 } },
    equations: { v: { flux: 'p * I - nu * grad(v)' }, p: { source: 'div(v)' } },
    boundary: {
      all: { v: { value: 0 } },
      top: { v: { value: ['speed * x * (1 - x)', 0] } },
      left: { v: { value: [0, null] } },
    },
    outputs: { moment: { integrate: 'p * x' } },
  }),
  plain: {
    mesh: square,
    parameters: [
      { name: 'nu', range: [0.1, 1] },
      { name: 'speed', range: [0, 2] },
    ],
    fields: [
      {
        name: 'v',
        degree: 2,
        components: 2,
        flux: ({ fields: { v, p }, parameters: { nu } }) =>
          v.gradient.map((slope, k) => (k % 3 === 0 ? p.value[0] : 0) - nu * slope),
      },
      { name: 'p', degree: 1, zeroMean: true, source: ({ fields: { v } }) => v.gradient[0] + v.gradient[3] },
    ],
    boundary: [
      { on: 'all', field: 'v', value: () => [0, 0] },
      { on: 'top', field: 'v', value: ({ x: [x], parameters }) => [parameters.speed * x * (1 - x), 0] },
      { on: 'left', field: 'v', value: () => [0, 0], fixed: [true, false] },
    ],
    outputs: [{ name: 'moment', value: ({ x, fields }) => fields.p.value[0] * x[0] }],
  },
  parameters: { nu: 0.3, speed: 1.7 },
};

test.each([
  ['nonlinear heat', heat],
  ['Stokes flow', stokes],
])('%s in plain functions equals its case file', (_, { written, plain, parameters }) => {
  const [expected, found] = [written, plain].map((problem) => solve(problem, parameters));
  expect(mismatch(found.values, expected.values)).toBeLessThan(1e-10);
  for (const [name, value] of Object.entries(expected.outputs))
    expect(gap(found.outputs[name], value)).toBeLessThan(1e-10);
});

test('an enclosed flow in plain functions is refused without a zero mean', () => {
  const fields = stokes.plain.fields.map((field) => ({ ...field, zeroMean: false }));
  expect(() => solve({ ...stokes.plain, fields }, stokes.parameters)).toThrow(
    'p is known only up to a constant',
  );
});

test('plain functions work in pascals, beside displacements of 1e-4', () => {
  const bar = {
    mesh: unitBox('quad', 3),
    parameters: [],
    fields: [
      { name: 'u', degree: 2, flux: ({ fields: { u } }) => u.gradient.map((slope) => -2.1e11 * slope) },
    ],
    boundary: [
      { on: 'left', field: 'u', value: () => 0 },
      { on: 'right', field: 'u', flux: () => -2.1e7 },
    ],
    outputs: [{ name: 'tip', value: ({ fields }) => fields.u.value[0], at: [1, 1] }],
  };
  expect(gap(solve(bar).outputs.tip, 1e-4)).toBeLessThan(1e-10);
});

const system = (mesh) =>
  onMesh(mesh, {
    parameters: { a: [0, 1] },
    fields: { v: { degree: 2, components: mesh.dimension }, c: { degree: 1, mean: 0 } },
    equations: {
      v: { flux: 'sin(c) * I - (2 + tanh(norm(grad(v)))) * grad(v)', source: 'a * c * v - dot(grad(v), v)' },
      c: { flux: 'v * c - exp(a * c) * grad(c)', source: 'div(v) * x' },
    },
    boundary: {
      all: { v: { flux: 'dot(v, n)^2 * v + c * dot(grad(v), n)' }, c: { flux: 'c^3 + dot(v, n)' } },
      inner: { v: { value: [0, null, null].slice(0, mesh.dimension), flux: 'c * v' } },
    },
  });

test.each([
  ['a system on curved, mixed cells', system(sector)],
  ['a system on curved tetrahedra', system(shuffled(fixture('wedge-tetrahedron-2')))],
  ['plain functions', heat.plain],
])('the Jacobian of %s matches differences', (_, problem) => {
  const discretization = discretize(problem);
  const operator = operatorFor(discretization, discretization.everyPatchAt(1));
  const random = seededRandom(5);
  const parameters = Float64Array.from(problem.parameters, () => 0.7);
  const state = operator.embed(randomVector(operator.space.size, random), 0.3);
  const direction = randomVector(operator.space.size, random);
  const [above, below] = [1e-6, -1e-6].map((h) =>
    operator.residual(operator.embed(direction, h, state), parameters),
  );
  const factor = new Factor(operator).linearize(state, parameters);
  expect(mismatch(factor.solve(above.map((value, k) => (value - below[k]) / 2e-6)), direction)).toBeLessThan(
    1e-6,
  );
});

describe('traits', () => {
  const traits = (problem) => traitsOf(discretize(problem));
  const scalar = (equation, boundary = {}) =>
    onMesh(square, {
      parameters: { a: [1, 2] },
      fields: { u: { degree: 1 } },
      equations: { u: equation },
      boundary,
    });

  test('Stokes flow is linear, its matrix depends on the viscosity alone, and its pressure constrains', () => {
    expect(traits(stokes.written)).toMatchObject({
      linear: true,
      linearOutputs: true,
      shapesJacobian: [true, false],
      constrains: [false, true],
    });
  });

  test('plain functions are taken to be nonlinear, and their constraints are found by probing', () => {
    expect(traits(stokes.plain)).toMatchObject({ linear: false, constrains: [false, true] });
  });

  test('loads do not shape the Jacobian', () => {
    expect(traits(heat.written)).toMatchObject({
      linear: false,
      linearOutputs: false,
      shapesJacobian: [false, false],
    });
  });

  test.each([
    ['a boundary term', { flux: '-grad(u)' }, { top: { u: { flux: 'u^4' } } }],
    ['a switch in the coefficient', { flux: '-(u > 0.5 ? 2 : 1) * grad(u)' }],
    ['a kink', { flux: '-grad(u)', source: 'max(u, 0)' }],
    ['a source that switches off', { flux: '-grad(u)', source: 'u < 0.5 ? 1 : 0' }],
    ['a sign', { flux: '-grad(u)', source: 'sign(u)' }],
  ])('%s makes a problem nonlinear', (_, equation, boundary) => {
    expect(traits(scalar(equation, boundary)).linear).toBe(false);
  });

  test('a kept factor is dropped when a parameter of the boundary changes the matrix', () => {
    const problem = scalar(
      { flux: '-grad(u)' },
      { left: { u: { value: 1 } }, right: { u: { flux: 'a * u' } } },
    );
    for (const a of [1, 2, 1]) expect(Math.min(...solve(problem, { a }).values)).toBeCloseTo(1 / (1 + a), 12);
  });
});

test('nodal values follow nodalLayout, nodeCoordinates and fieldMesh', () => {
  const problem = onMesh(
    sector,
    {
      fields: { v: { degree: 3, components: 2 }, s: { degree: 2 } },
      equations: { v: { source: 'v - [x, 2 * y]' }, s: { source: 's - x + y' } },
    },
    2,
  );
  const { values } = solve(problem);
  const { size, fields } = nodalLayout(problem);
  const doubled = (points) => points.map((x, k) => (k % 2 ? 2 * x : x));
  expect(size).toBe(fields[1].offset + fields[1].nodes);
  expect(
    mismatch(values.subarray(0, 2 * fields[0].nodes), doubled(nodeCoordinates(problem, 'v'))),
  ).toBeLessThan(1e-11);
  const { points, fields: drawn } = fieldMesh(problem, values);
  expect(mismatch(drawn[0].values, doubled(points))).toBeLessThan(1e-11);
  expect(
    mismatch(
      drawn[1].values,
      drawn[1].values.map((_, k) => points[2 * k] - points[2 * k + 1]),
    ),
  ).toBeLessThan(1e-11);
  expect(
    relativeError(
      problem,
      values.map((x) => 1.25 * x),
      values,
    ),
  ).toBeCloseTo(0.25, 12);
});
