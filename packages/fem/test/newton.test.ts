import { SolveError } from '@cggl/core';
import { boxMesh } from '@cggl/mesh';
import { expect, test } from 'vitest';
import { solve } from '../src/index.ts';
import { discretize, LocalSystem, lift, newton, operatorFor, startFrom } from '../src/internal.ts';
import { example, gap, largest, onMesh, unitBox } from './support.ts';

const strip = boxMesh({ from: [0, 0], to: [1, 1], cells: [16, 1], shape: 'quad' });

const scalar = (equation, boundary, more = {}) => ({
  fields: { u: { degree: 3 } },
  equations: { u: equation },
  boundary,
  outputs: { middle: { value: 'u', at: [0.5, 0.5] } },
  ...more,
});
const ends = (left, right) => ({ left: { u: { value: left } }, right: { u: { value: right } } });
const RADIATION = { u: { flux: '5.67e-8 * (u^4 - 300^4)' } };

test.each([
  ['a conductivity that vanishes at zero', scalar({ flux: '-u * grad(u)' }, ends(1, 2)), Math.sqrt(2.5)],
  ['one that is infinite at zero', scalar({ flux: '-grad(u) / u' }, ends(300, 1200)), 600],
  ['one that is negative at zero', scalar({ flux: '-(u - 100) * grad(u)' }, ends(200, 800)), 600],
  [
    'one that grows exponentially',
    scalar({ flux: '-exp(u) * grad(u)' }, ends(0, 2)),
    Math.log((1 + Math.E ** 2) / 2),
  ],
  [
    'a body that only radiates',
    scalar({ flux: '-50 * grad(u)', source: 1e4 }, { left: RADIATION, right: RADIATION }),
    (5e3 / 5.67e-8 + 300 ** 4) ** 0.25 + 25,
  ],
  [
    'a source that switches with the solution',
    scalar({ flux: '-grad(u)', source: 'u < 0.5 ? 1 : 2' }, ends(1, 1)),
    1.25,
  ],
  [
    'the branch that `initial` picks',
    scalar({ flux: '-grad(u)', source: 'u - u^3' }, {}, { fields: { u: { degree: 1, initial: -2 } } }),
    -1,
  ],
])('Newton finds the exact solution for %s', (_, definition, exact) => {
  expect(gap(solve(onMesh(strip, definition, 2)).outputs.middle, exact)).toBeLessThan(1e-7);
});

test('a p-Laplacian that is all but singular at rest is solved', () => {
  const definition = scalar({ flux: '-(1e-8 + dot(grad(u), grad(u))) * grad(u)', source: 1 }, ends(0, 0));
  // u′ = ∛(1/2 − x) has a cusp in the middle, which limits the accuracy.
  expect(gap(solve(onMesh(strip, definition, 2)).outputs.middle, 0.75 * 0.5 ** (4 / 3))).toBeLessThan(1e-3);
});

test('continuation in a parameter reaches a p-Laplacian that is singular at rest', () => {
  const equation = { flux: '-(1 - s + s * dot(grad(u), grad(u))) * grad(u)', source: 1 };
  const problem = onMesh(strip, scalar(equation, ends(0, 0), { parameters: { s: [0, 1] } }), 2);
  expect(gap(solve(problem, { s: 1 }).outputs.middle, 0.75 * 0.5 ** (4 / 3))).toBeLessThan(1e-3);
});

test("Bratu's problem is solved just below its fold, and refused past it", () => {
  const definition = scalar({ flux: '-grad(u)', source: 'l * exp(u)' }, ends(0, 0), {
    parameters: { l: [0, 5] },
  });
  const problem = onMesh(strip, definition, 2);
  // u(1/2) = 2 ln cosh(θ/4) at l = θ² / (2 cosh²(θ/4)); the fold is at θ = 4.80, l = 3.5138.
  const theta = 4.7;
  const { middle } = solve(problem, { l: theta ** 2 / (2 * Math.cosh(theta / 4) ** 2) }).outputs;
  expect(gap(middle, 2 * Math.log(Math.cosh(theta / 4)))).toBeLessThan(1e-6);
  expect(() => solve(problem, { l: 3.52 })).toThrow(SolveError);
  expect(() => solve(problem, { l: 5 })).toThrow('there may be no steady solution');
  expect(solve(problem, { l: 0 }).outputs.middle).toBe(0);
});

test('continuation reaches a cavity flow that damped Newton does not', () => {
  const problem = example('cavity', { refine: 1 });
  const discretization = discretize(problem);
  const operator = operatorFor(discretization, discretization.everyPatchAt(1));
  const parameters = Float64Array.of(2000);
  const system = new LocalSystem(operator, parameters);
  const start = startFrom(operator, lift(discretization.reference, parameters));
  expect(() => newton(system, start, 1e-9)).toThrow(SolveError);
  const { values } = solve(problem, { Re: 2000 });
  const left = largest(system.residual(startFrom(operator, values))) / largest(system.residual(start));
  expect(left).toBeLessThan(1e-10);
});

test('continuation in the load squeezes a block whose first guess is inside out', () => {
  const definition = {
    fields: { u: { degree: 2, components: 2 } },
    define: { F: 'I + grad(u)', stress: 'F + (log(det(F)) - 1) * transpose(inv(F))' },
    equations: { u: { flux: '-stress' } },
    boundary: {
      all: { u: { value: [null, 0] } },
      left: { u: { value: 0 } },
      right: { u: { value: [-0.3, 0] } },
    },
    outputs: { force: { integrate: 'stress[0][0]', over: 'right' } },
  };
  const { force } = solve(onMesh(unitBox('quad', 4), definition, 2)).outputs;
  expect(gap(force, 0.7 + (Math.log(0.7) - 1) / 0.7)).toBeLessThan(1e-9);
});
