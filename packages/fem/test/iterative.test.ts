import { InputError, SolveError } from '@cggl/core';
import { outputGradient } from '@cggl/dwr';
import { relativeError, solve } from '@cggl/fem';
import { defineProblem } from '@cggl/problems';
import { expect, test } from 'vitest';
import { checkRoom, discretize, fullPlan } from '../src/internal.ts';

const box = (cells, shape, to = cells.map(() => 1)) => ({ box: { from: to.map(() => 0), to, cells, shape } });
const scalar = (mesh, flux, source, more = {}) => ({
  mesh,
  parameters: { a: [0, 2] },
  fields: { u: { degree: 2 } },
  equations: { u: { flux, source } },
  boundary: { left: { u: { value: 1 } } },
  outputs: { J: { integrate: 'u^2' } },
  ...more,
});
const solid = (mesh, lambda, boundary = { left: { u: { value: [0, 0, 0] } } }, source = '[0, 0.3, -a]') => ({
  mesh,
  parameters: { a: [0, 2] },
  fields: { u: { degree: 2, components: 3 } },
  equations: { u: { flux: `-2e11 * (2 * sym(grad(u)) + ${lambda} * div(u) * I)`, source } },
  boundary,
  outputs: { J: { integrate: 'u[2]' } },
});
const cube = box([7, 7, 7], 'tetrahedron');
const beam = box([12, 3, 3], 'tetrahedron', [4, 1, 1]);
const twoSpecies = scalar(box([24, 24], 'triangle'), '-grad(u)', 'a - 1e9 * u * w', {
  fields: { u: { degree: 2 }, w: { degree: 1 } },
  equations: {
    u: { flux: '-grad(u)', source: 'a - 1e9 * u * w' },
    w: { flux: '1e12 * grad(w)', source: '1e3 * (1e9 * w - u)' },
  },
  boundary: { left: { u: { value: 1 }, w: { value: 0 } } },
  outputs: { J: { integrate: '1e9 * w' } },
});
const heated = {
  ...solid(beam, 1.5),
  fields: { T: { degree: 1 }, u: { degree: 2, components: 3 } },
  equations: {
    T: { flux: '-40 * grad(T)', source: '1e3 * a * z' },
    u: { flux: '-2e11 * (2 * sym(grad(u)) + (div(u) - 1e-5 * T) * I)' },
  },
  boundary: { left: { u: { value: [0, 0, 0] } }, bottom: { T: { value: 0 } } },
};
const using = (solver, definition, host = {}) => ({ ...defineProblem(definition), solver, host });

/** Solves both ways, and gives the iteration's warnings and its longest run of steps. */
function expectSame(definition) {
  let steps = 0;
  const onIteration = (step) => {
    steps = Math.max(steps, step);
  };
  const [direct, iterative] = ['direct', 'iterative'].map((solver) =>
    using(solver, definition, { onIteration }),
  );
  const truth = solve(direct, { a: 1 });
  const found = solve(iterative, { a: 1 });
  expect(relativeError(direct, found.values, truth.values)).toBeLessThan(1e-8);
  const [slope, trueSlope] = [iterative, direct].map(
    (problem) => outputGradient(problem, { a: 1 }, truth.values).J.a,
  );
  expect(Math.abs(slope / trueSlope - 1)).toBeLessThan(1e-7);
  return { steps, warnings: found.warnings };
}

test.each([
  ['heat across a jump of 1e4', scalar(cube, '-(x < 3 / 7 ? 1e-2 : 1e2) * grad(u)', 'a')],
  ['equations with the other sign', scalar(cube, 'grad(u)', 'a')],
  ['a refined mesh', scalar({ ...box([5, 5], 'quad'), refine: 6 }, '-grad(u)', 'a')],
  [
    'degree 1, by aggregates alone',
    scalar(box([70, 70], 'triangle'), '-grad(u)', 'a', { fields: { u: { degree: 1 } } }),
  ],
  [
    'convection, whose adjoint runs backwards',
    scalar(cube, '-0.05 * grad(u)', 'a - dot([1, 0.3, 0], grad(u))'),
  ],
  ['a nonlinear conductivity', scalar(cube, '-(1 + u^2) * grad(u)', '5 * a')],
  ['a source that feeds itself', scalar(cube, '-grad(u)', '0.2 * a * exp(u)')],
  ['two species in unlike units, and of unlike signs', twoSpecies],
  ['a heated beam', heated],
  [
    'periodic sides',
    scalar(box([40, 40], 'triangle'), '-grad(u)', 'a * y', { periodic: [['bottom', 'top']] }),
  ],
  ['a beam', solid(beam, 1.5)],
  [
    'a beam on rollers',
    solid(beam, 1.5, { left: { u: { value: [0, null, null] } }, bottom: { u: { value: [null, 0, 0] } } }),
  ],
  [
    'a beam with an unsymmetric load',
    solid(beam, 1.5, undefined, '[0, 0.3, -a] + 1e8 * dot(grad(u), [1, 0, 0])'),
  ],
])('iteration gives the direct solution and gradient of %s', (_, definition) => {
  const { steps, warnings } = expectSame(definition);
  expect(warnings).toEqual([]);
  expect(steps).toBeGreaterThan(1);
  expect(steps).toBeLessThan(60);
});

test('at a Péclet number of 1,000, stabilised, the iteration still needs no direct solver', () => {
  const u = { flux: '-1e-3 * grad(u)', source: 'a - dot([1, 0.3, 0], grad(u))', stabilise: true };
  expect(expectSame(scalar(cube, 0, 0, { equations: { u } })).warnings).toEqual([]);
});

test('the steps hardly grow with the mesh', () => {
  const [coarse, fine] = [30, 120].map((cells) => {
    let steps = 0;
    const onIteration = (step) => {
      steps = step;
    };
    solve(using('iterative', scalar(box([cells, cells], 'triangle'), '-grad(u)', 'a'), { onIteration }), {
      a: 1,
    });
    return steps;
  });
  expect(fine).toBeLessThan(coarse + 5);
});

const waves = scalar(box([40, 40], 'triangle'), '-grad(u)', 'a + 9000 * u');

test('the direct solver takes over where the iteration cannot go on, and says so', () => {
  expect(expectSame(waves).warnings).toEqual([
    expect.stringMatching(/^the direct solver took over, since the /),
  ]);
  const pinned = scalar(cube, '-grad(u)', 'a * (x - 0.5)', {
    fields: { u: { degree: 1, mean: 0 } },
    boundary: {},
  });
  expect(expectSame(pinned).warnings).toEqual(['the direct solver took over, since u has a zero mean']);
});

test('where the direct solver has no room, a stall is an error that names its cause', () => {
  const memory = fullPlan(discretize(using('iterative', waves))).bytes;
  const problem = using('iterative', waves, { memory });
  expect(() => solve(problem, { a: 1 })).toThrow(SolveError);
  expect(() => solve(problem, { a: 1 })).toThrow(/indefinite.*the direct solver would need about .* GB/);
});

test.each([
  ['heat with no held boundary', scalar(cube, '-grad(u)', 'a * (x - 0.5)', { boundary: {} })],
  ['a beam that can turn', solid(beam, 1.5, { left: { u: { value: [0, null, null] } } }, '[a, 0, 0]')],
])('%s is singular, though its loads balance', (_, definition) => {
  expect(() => solve(using('iterative', definition), { a: 1 })).toThrow('singular');
});

test('the solver is chosen from size and dimension', () => {
  const iterates = (mesh) => fullPlan(discretize(defineProblem(scalar(mesh, '-a * grad(u)', 1)))).iterates;
  const refined = (cells, refine) => ({ ...box(cells, cells.length > 2 ? 'hex' : 'quad'), refine });
  expect([cube, refined([10, 10], 16), refined([4, 4, 4], 6)].map(iterates)).toEqual([false, false, true]);
});

test('what cannot fit is refused with its need and a remedy, and a thin part is not', () => {
  const bulky = scalar({ ...box([4, 4, 4], 'hex'), refine: 16 }, '-grad(u)', 'a');
  expect(() => solve(using('direct', bulky), { a: 1 })).toThrow(InputError);
  expect(() => solve(using('direct', bulky), { a: 1 })).toThrow(
    /direct solver would need about \d+ GB.*2,146,689 unknowns; use the iterative solver/,
  );
  const rod = scalar({ ...box([1000, 2, 2], 'hex', [500, 1, 1]), refine: 3 }, '-grad(u)', 'a');
  expect(() => checkRoom(discretize(using('direct', rod)))).not.toThrow();
  expect(() => solve(using(undefined, bulky, { memory: 5e8 }), { a: 1 })).toThrow(
    /iterative solver would need.*there is 0.5 GB.*a smaller refine/,
  );
});
