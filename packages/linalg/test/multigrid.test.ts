import { seededRandom } from '@cggl/core';
import { defineProblem } from '@cggl/problems';
import { expect, test } from 'vitest';
import { discretize, formsOf, hierarchyFor, operatorFor, uniformTiers } from '../../fem/src/internal.ts';
import { addProductInto, addScaledInto, dot, Multigrid } from '../src/internal.ts';

const HEAT = { fields: { u: { degree: 2 } }, flux: '-(x < 0.5 ? 1e-9 : 1e-6) * grad(u)', held: 0 };
const solid = (components, degree) => ({
  fields: { u: { degree, components } },
  flux: '-2e11 * (sym(grad(u)) + div(u) * I)',
  held: new Array(components).fill(0),
});

function system({ fields, flux, held }, to, cells, shape, refine = 1) {
  const discretization = discretize(
    defineProblem({
      mesh: { box: { from: to.map(() => 0), to, cells, shape }, refine },
      fields,
      equations: { u: { flux } },
      boundary: { left: { u: { value: held } } },
    }),
  );
  const operator = operatorFor(discretization, discretization.everyPatchAt(refine));
  const { rowStart: start, columns, size } = operator.assembler.pattern;
  const matrix = { start, columns, weights: new Float64Array(columns.length) };
  const rest = uniformTiers(discretization.topTier, new Float64Array(discretization.reference.size));
  operator.assembleInto(formsOf(discretization).jacobian, [rest], new Float64Array(0), matrix.weights);
  return { matrix, size, multigrid: new Multigrid(hierarchyFor(operator.space, operator.assembler)) };
}

test.each([
  ['degree, then aggregates', () => system(HEAT, [1, 1], [60, 60], 'triangle'), 0.5],
  ['subdivision', () => system(HEAT, [1, 1], [10, 10], 'quad', 4), 0.5],
  [
    'aggregates with rigid motions, on a slender beam',
    () => system(solid(2, 1), [20, 1], [240, 12], 'quad'),
    0.7,
  ],
  ['the same in 3D', () => system(solid(3, 1), [8, 1, 1], [48, 6, 6], 'hex'), 0.7],
])('a cycle over %s is symmetric, and shrinks the energy of any error', (_, build, most) => {
  const { matrix, size, multigrid } = build();
  multigrid.prepare(matrix, true);
  const cycled = (sides) => {
    const steps = sides.map(() => new Float64Array(size));
    multigrid.applyInto(sides, {}, steps);
    return steps;
  };
  const random = seededRandom(2);
  const times = (vector) => {
    const product = new Float64Array(vector.length);
    addProductInto(matrix, 1, vector, product);
    return product;
  };
  // Five vectors take two batches.
  const errors = Array.from({ length: 5 }, () => Float64Array.from({ length: size }, () => random() - 0.5));
  const sides = errors.map(times);
  const steps = cycled(sides);
  expect(Math.abs(dot(sides[0], steps[4]) - dot(sides[4], steps[0]))).toBeLessThan(
    1e-5 * dot(sides[0], steps[0]),
  );
  // The power method finds the slowest error.
  const [error] = errors;
  const energies = Array.from({ length: 10 }, () => {
    addScaledInto(-1, cycled([times(error)])[0], error);
    return dot(error, times(error));
  });
  expect(Math.sqrt(energies[9] / energies[8])).toBeLessThan(most);
});

test('a matrix with a wrong sign on its diagonal is refused', () => {
  const { matrix, multigrid } = system(HEAT, [1, 1], [30, 30], 'quad');
  const weights = matrix.weights.map((value, k) => (k === 0 ? -value : value));
  expect(() => multigrid.prepare({ ...matrix, weights }, true)).toThrow('indefinite');
});

test('vectors that share a cycle come out as each does alone', () => {
  const { matrix, size, multigrid } = system(HEAT, [1, 1], [30, 30], 'quad');
  multigrid.prepare(matrix, true);
  const random = seededRandom(3);
  for (const count of [2, 3, 4, 6]) {
    const sides = Array.from({ length: count }, (_, k) =>
      Float64Array.from({ length: size }, () => 10 ** k * random()),
    );
    const [together, alone] = [0, 1].map(() => sides.map(() => new Float64Array(size)));
    multigrid.applyInto(sides, {}, together);
    for (const [k, side] of sides.entries()) multigrid.applyInto([side], {}, [alone[k]]);
    expect(together.map((step, k) => dot(step, sides[k]))).toEqual(
      alone.map((step, k) => dot(step, sides[k])),
    );
  }
});
