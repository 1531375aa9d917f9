import { seededRandom } from '@cggl/core';
import { solve } from '@cggl/fem';
import { addProductInto, discretize, lift, Space } from '@cggl/fem/internal';
import { dot } from '@cggl/linalg/internal';
import { boxMesh } from '@cggl/mesh';
import { defineProblem } from '@cggl/problems';
import { describe, expect, test } from 'vitest';
import { along, dimensionOf, ELASTIC, fixture, outputsOf, unitBox } from './shapes.ts';

const PAIRS = [
  ['left', 'right'],
  ['bottom', 'top'],
  ['back', 'front'],
];

describe.each(['quad', 'tetrahedron'])('on a %s mesh', (shape) => {
  const dimension = dimensionOf(shape);

  test('periodic sides with a held corner give the moduli of a laminate', () => {
    const outputs = outputsOf({
      mesh: unitBox(shape, 2, { points: { pin: along(shape, [1, 0, 1]) } }),
      periodic: along(shape, PAIRS),
      fields: { w: { degree: 3 } },
      define: { current: `(x < 0.5 ? 1 : 3) * (grad(w) + [${along(shape, [1, 1, 0])}])` },
      equations: { w: { flux: '-current' } },
      boundary: { pin: { w: { value: 7 } } },
      outputs: {
        across: { integrate: 'current[0]' },
        along: { integrate: 'current[1]' },
        corner: { value: 'w', at: along(shape, [0, 1, 0]) },
        through: { outflow: 'w', over: 'left' },
      },
    });
    expect(Object.values(outputs)).toEqual([1.5, 2, 7, 1.5].map((value) => expect.closeTo(value, 10)));
  });

  test('a load at a point is all that enters, and obeys reciprocity', () => {
    const [a, b] = [along(shape, [0.5, 0.5, 0.5]), along(shape, [1, 1, 0])];
    const [first, second] = [
      ['a', b],
      ['b', a],
    ].map(([loaded, at]) =>
      outputsOf({
        mesh: unitBox(shape, 2, { refine: 2, points: { a, b } }),
        fields: { T: { degree: 1 } },
        equations: { T: { flux: '-(1 + x) * grad(T)' } },
        boundary: { left: { T: { value: 0 } }, [loaded]: { T: { flux: -3 } } },
        outputs: {
          there: { value: 'T', at },
          out: { outflow: 'T', over: 'left' },
          in: { outflow: 'T', over: loaded },
        },
      }),
    );
    expect(first).toEqual({
      there: expect.closeTo(second.there, 11),
      out: expect.closeTo(3, 11),
      in: expect.closeTo(-3, 11),
    });
  });

  test('a turned block that slides on its sides is stretched uniformly, corners and all', () => {
    const box = boxMesh(unitBox(shape, 2).box);
    const [c, s] = [Math.cos(0.5), Math.sin(0.5)];
    const points = box.points.map(
      (x, k, all) => [c * x - s * all[k + 1], s * all[k - 1] + c * x, x][k % dimension],
    );
    const outputs = outputsOf(
      {
        mesh: { refine: 2 },
        parameters: { d: [0, 1] },
        fields: { u: { degree: 1, components: dimension } },
        ...ELASTIC,
        boundary: { all: { u: { normal: 0 } }, right: { u: { normal: 'd' } } },
        outputs: {
          least: { min: 'div(u)' },
          most: { max: 'norm(grad(u))' },
          pull: { outflow: 'u', over: 'right', weight: 'n' },
          side: { outflow: 'u', over: 'top', weight: 'n' },
        },
      },
      { d: 0.1 },
      { ...box, points },
    );
    expect(Object.values(outputs)).toEqual([0.1, 0.1, -0.3, -0.1].map((value) => expect.closeTo(value, 11)));
  });
});

test('a periodic wave converges at the full order, also one cell wide and beside held sides', () => {
  const errors = [1, 2].map((refine) =>
    outputsOf({
      mesh: { box: { from: [0, 0], to: [1, 1], cells: [1, 1], shape: 'triangle' }, refine: 6 * refine },
      periodic: [['left', 'right']],
      fields: { T: { degree: 2 } },
      define: { exact: '(1 + y) * sin(2 * pi * x + 1)', heat: '-div(grad(exact))' },
      equations: { T: { flux: '-grad(T)', source: 'heat + y' } },
      boundary: { all: { T: { value: 'exact - y^3 / 6' } } },
      outputs: {
        square: { integrate: '(T - exact + y^3 / 6)^2' },
        top: { outflow: 'T', over: 'top' },
        bottom: { outflow: 'T', over: 'bottom' },
        made: { integrate: 'heat + y' },
      },
    }),
  );
  expect(Math.log2(errors[0].square / errors[1].square) / 2).toBeGreaterThan(2.85);
  expect(errors[0].top + errors[0].bottom).toBeCloseTo(errors[0].made, 11);
  const thin = outputsOf({
    mesh: { box: { from: [0, 0], to: [1, 1], cells: [1, 2] } },
    periodic: [['left', 'right']],
    fields: { T: { degree: 2 } },
    equations: { T: { flux: '-grad(T)', source: 8 } },
    boundary: { all: { T: { value: 0 } } },
    outputs: { top: { max: 'T' } },
  });
  expect(thin.top).toBeCloseTo(1, 12);
});

/** A thick pipe under pressure in a rigid housing: u = (4 / r − r) / 12. */
const pipe = (mesh, more) =>
  defineProblem(
    {
      mesh: { refine: 2, ...more },
      fields: { u: { degree: 2, components: mesh.dimension } },
      ...ELASTIC,
      boundary: { all: { u: { normal: 0 } }, inner: { u: { flux: 'n' } } },
      outputs: { swelling: { integrate: '-dot(u, n) * 2 / pi', over: 'inner' } },
    },
    { mesh },
  );

test.each([
  ['sector-mixed-2', 1e-3],
  ['wedge-tetrahedron-2', 2e-2],
])('a pipe slides in its curved housing on %s', (name, tolerance) => {
  expect(Math.abs(solve(pipe(fixture(name))).outputs.swelling / 0.25 - 1)).toBeLessThan(tolerance);
});

test('a line load on a curve goes to the curve that holds it', () => {
  const box = boxMesh(unitBox('tetrahedron', 2).box);
  const nodeAt = (...x) =>
    [...Array(box.points.length / 3).keys()].find((node) =>
      x.every((own, k) => box.points[3 * node + k] === own),
    );
  const line = (x, y) => Int32Array.from([0, 0.5, 0.5, 1], (z) => nodeAt(x, y, z));
  const outputs = outputsOf(
    {
      mesh: { refine: 2 },
      fields: { T: { degree: 2 } },
      equations: { T: { flux: '-grad(T)' } },
      boundary: { wire: { T: { flux: '-3 * z^2' } }, sink: { T: { value: 5 } } },
      outputs: {
        out: { outflow: 'T', over: 'sink' },
        mean: { integrate: 'T', over: 'sink' },
        far: { max: 'z', over: 'wire' },
      },
    },
    {},
    {
      ...box,
      curves: new Map([
        ['wire', line(0.5, 0.5)],
        ['sink', line(1, 0)],
      ]),
    },
  );
  expect(Object.values(outputs)).toEqual([1, 5, 1].map((value) => expect.closeTo(value, 10)));
});

const channel = () =>
  defineProblem({
    mesh: {
      box: { from: [0, 0, 0], to: [1, 1, 1], cells: [2, 2, 1], shape: 'tetrahedron' },
      refine: 2,
      patches: 6,
      points: { pin: [0, 0.5, 1] },
    },
    periodic: [
      ['left', 'right'],
      ['back', 'front'],
    ],
    fields: { u: { degree: 2, components: 3 } },
    ...ELASTIC,
    boundary: {
      bottom: { u: { value: ['x', null, 1] } },
      top: { u: { normal: '1 + x * (1 - x)' } },
      pin: { u: { value: [2, null, null] } },
    },
    outputs: { energy: { integrate: 'inner(stress, grad(u))' } },
  });

describe.each([
  ['a curved sliding side', () => pipe(fixture('sector-triangle-3'), { refine: 2, patches: 5 })],
  ['periodic, sliding and held sides', channel],
])('with %s', (_, make) => {
  const problem = make();

  test('every space meets the ties, and its matrix, its prolongation and its restriction agree', () => {
    const discretization = discretize(problem);
    const { reference, chain, patchCount, topTier } = discretization;
    const random = seededRandom(5);
    const noise = (length) => Float64Array.from({ length }, () => random() - 0.5);
    const gap = (a, b) => a.reduce((most, value, k) => Math.max(most, Math.abs(value - b[k])), 0);
    for (let round = 0; round < 4; round++) {
      const levels = Array.from(
        { length: patchCount },
        () => [0, ...chain][Math.floor(random() * (chain.length + 1))],
      );
      const space = new Space(discretization, levels);
      const [unknowns, residual] = [noise(space.size), noise(reference.size)];
      const values = space.prolong(unknowns);
      const embedded = new Float64Array(values.length);
      addProductInto(space.embeddings(true)[topTier], 1, unknowns, embedded);
      expect(gap(values, embedded)).toBeLessThan(1e-12);
      expect(gap(values, reference.constraints.tie(values.slice()))).toBeLessThan(1e-12);
      expect(dot(space.restrict(residual), unknowns)).toBeCloseTo(dot(residual, values), 10);
    }
  });

  test('multigrid gives what the direct solver gives', () => {
    const [direct, iterative] = ['direct', 'iterative'].map((solver) => solve({ ...problem, solver }));
    expect(iterative.warnings).toEqual([]);
    for (const [name, value] of Object.entries(direct.outputs))
      expect(iterative.outputs[name] / value).toBeCloseTo(1, 7);
  });
});

test('multigrid follows the ties of a second field', () => {
  const problem = defineProblem({
    mesh: unitBox('quad', 10, { refine: 2 }),
    periodic: [['left', 'right']],
    fields: { T: { degree: 1 }, u: { degree: 2, components: 2 } },
    define: ELASTIC.define,
    equations: { T: { flux: '-grad(T)', source: 'x' }, u: { flux: 'T * I - stress' } },
    boundary: { bottom: { T: { value: 0 }, u: { value: 0 } }, top: { u: { normal: 0 } } },
    outputs: { push: { outflow: 'u', over: 'top', weight: 'n' } },
  });
  const [direct, iterative] = ['direct', 'iterative'].map((solver) => solve({ ...problem, solver }));
  expect(iterative.warnings).toEqual([]);
  expect(iterative.outputs.push / direct.outputs.push).toBeCloseTo(1, 7);
});

test('the lifting is periodic even where the held values are not', () => {
  const { reference } = discretize(channel());
  const lifted = lift(reference, new Float64Array(0));
  const partners = [...reference.constraints.ties.values()].filter(({ givens }) => givens.length === 0);
  expect(partners.length).toBeGreaterThan(100);
  for (const { entry, masters } of partners) expect(lifted[entry]).toBeCloseTo(lifted[masters[0].entry], 13);
});

test('a nonlinear flow slips along a periodic channel, from a start that is not periodic', () => {
  const { speed, drag } = outputsOf({
    mesh: unitBox('triangle', 2, { refine: 2 }),
    periodic: [['left', 'right']],
    fields: { v: { degree: 2, components: 2, initial: ['x', 'y'] }, p: { degree: 1, mean: 0 } },
    equations: { v: { flux: 'outer(v, v) + p * I - grad(v)', source: [2, 0] }, p: { source: 'div(v)' } },
    boundary: { bottom: { v: { value: 0 } }, top: { v: { normal: 0 } } },
    outputs: { speed: { max: 'v[0]' }, drag: { outflow: 'v', over: 'bottom', weight: [1, 0] } },
  });
  expect([speed, drag]).toEqual([expect.closeTo(1, 9), expect.closeTo(2, 9)]);
});
