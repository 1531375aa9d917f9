import { outputGradient } from '@cggl/dwr';
import { solve } from '@cggl/fem';
import { discretize, operatorFor, turnsOf } from '@cggl/fem/internal';
import { TriangularSolver } from '@cggl/linalg/internal';
import { defineProblem } from '@cggl/problems';
import { expect, test } from 'vitest';

/** A bar that is held at one end and warmed to T = a x grows by a / 2. */
const bar = (source = '0') =>
  defineProblem({
    mesh: { box: { from: [0, 0], to: [1, 0.5], cells: [6, 3], shape: 'triangle' }, refine: 2 },
    parameters: { a: [1, 2] },
    fields: { u: { degree: 2, components: 2 }, T: { degree: 1 } },
    equations: {
      u: { flux: '-1e9 * (sym(grad(u)) - T * [[1, 0], [0, 0]])' },
      T: { flux: '-grad(T)', source },
    },
    boundary: { left: { u: { value: [0, 0] }, T: { value: 0 } }, right: { T: { flux: '-a' } } },
    outputs: { growth: { value: 'u[0]', at: [1, 0.2] } },
  });

test('the turns are found from the equations', () => {
  expect(turnsOf(discretize(bar()))).toEqual([1, 0]);
  expect(turnsOf(discretize(bar('div(u)')))).toEqual([0, 0]);
});

test.each(['direct', 'iterative'])(
  'the %s solver takes the fields in turn, also for an adjoint',
  (solver) => {
    const problem = { ...bar(), solver };
    const { outputs, values, warnings } = solve(problem, { a: 1.5 });
    expect([outputs.growth, ...warnings]).toEqual([expect.closeTo(0.75, 7)]);
    expect(outputGradient(problem, { a: 1.5 }, values).growth.a).toBeCloseTo(0.5, 6);
    const discretization = discretize(problem);
    expect(operatorFor(discretization, discretization.everyPatchAt(2)).solver).toBeInstanceOf(
      TriangularSolver,
    );
  },
);
