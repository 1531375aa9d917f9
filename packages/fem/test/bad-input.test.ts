import { InputError, SolveError } from '@cggl/core';
import { describe, expect, test } from 'vitest';
import { relativeError, solve } from '../src/index.ts';
import { fixture, onMesh, unitBox } from './support.ts';

const square = unitBox('quad', 8);
const ZERO = { all: { u: { value: 0 } } };

const scalar = (equation, boundary = ZERO, more = {}) => ({
  fields: { u: { degree: 2 } },
  equations: { u: equation },
  boundary,
  ...more,
});

const flow = (pressure, boundary, source = 0) => ({
  fields: { v: { degree: 2, components: 2 }, p: { degree: 1, ...pressure } },
  equations: { v: { flux: 'p * I - grad(v)', source }, p: { source: 'div(v)' } },
  boundary,
});
const LID = { all: { v: { value: 0 } }, top: { v: { value: ['x * (1 - x)', 0] } } };

function expectFailure(run, type, message) {
  expect(run).toThrow(type);
  expect(run).toThrow(message);
}

describe('a failed solve names its cause', () => {
  const floating = {
    fields: { u: { degree: 2, components: 2 } },
    equations: { u: { flux: '-2.1e11 * sym(grad(u))', source: [1, 0] } },
    boundary: { left: { u: { value: [0, null] } } },
  };
  const FLOATS = 'p is known only up to a constant; give it "mean: 0"';
  const diffusion = { flux: '-grad(u)' };

  test.each([
    ['pure Neumann', scalar({ ...diffusion, source: 1 }, {}), 'singular'],
    ['pure Neumann, balanced', scalar({ ...diffusion, source: 'x - 0.5' }, {}), 'singular'],
    ['pure Neumann, nonlinear', scalar({ flux: '-(1 + u^2) * grad(u)', source: 1 }, {}), 'singular'],
    ['a body that can slide', floating, 'missing essential boundary value'],
    ['enclosed Stokes flow', flow({}, LID), FLOATS],
    ['enclosed Navier-Stokes flow', flow({}, LID, '-dot(grad(v), v)'), FLOATS],
    ['NaN in a source', scalar({ ...diffusion, source: 'sqrt(x - 0.5)' }), /not finite .* for u near \(0, /],
    [
      'NaN in a nonlinear source',
      scalar({ ...diffusion, source: 'u^2 + sqrt(x - 0.5)' }),
      /not finite .* u near/,
    ],
    [
      'an infinite boundary value',
      scalar(diffusion, { left: { u: { value: 'log(x)' } } }),
      'u on left is not finite',
    ],
    [
      'NaN in a boundary flux',
      scalar(diffusion, { ...ZERO, right: { u: { flux: 'sqrt(y - 0.5)' } } }),
      /u near \(1, /,
    ],
    [
      'NaN in an output',
      scalar(diffusion, ZERO, { outputs: { J: { integrate: 'log(u)' } } }),
      'output J is not finite',
    ],
  ])('%s', (_, definition, message) => {
    const problem = onMesh(square, definition, 3);
    expectFailure(() => solve(problem), SolveError, message);
  });

  test('pure Neumann on curved cells', () => {
    const problem = onMesh(fixture('wedge-tetrahedron-2'), scalar({ ...diffusion, source: 1 }, {}), 2);
    expectFailure(() => solve(problem), SolveError, 'singular');
  });

  test('a problem still solves after a failure', () => {
    const more = { parameters: { k: [0, 2] }, outputs: { top: { value: 'u', at: [1, 1] } } };
    const problem = onMesh(square, scalar({ flux: '-k * grad(u)', source: 4 }, { left: ZERO.all }, more));
    expect(solve(problem, { k: 2 }).outputs.top).toBeCloseTo(1, 10);
    expect(() => solve(problem, { k: 0 })).toThrow('singular');
    expect(solve(problem, { k: 2 }).outputs.top).toBeCloseTo(1, 10);
  });
});

describe('a zero mean', () => {
  const held = { fields: { u: { degree: 2, mean: 0 } } };
  const wall = { v: { value: 0 } };

  test.each([
    [
      'an open flow',
      flow({ mean: 0 }, { left: { v: { value: ['y * (1 - y)', 0] } }, top: wall, bottom: wall }),
    ],
    ['a source with no way out', scalar({ flux: '-grad(u)', source: 1 }, {}, held)],
  ])('gets a warning on %s', (_, definition) => {
    expect(solve(onMesh(square, definition)).warnings).toEqual([
      expect.stringContaining('added to its source'),
    ]);
  });

  test.each([
    ['an enclosed flow', flow({ mean: 0 }, LID)],
    ['a uniform flow', flow({ mean: 0 }, { all: { v: { value: [1, 0.3] } } })],
    ['a fluid at rest', flow({ mean: 0 }, { all: wall }, [0, -9810])],
    ['a balanced source', scalar({ flux: '-grad(u)', source: 'cos(pi * x)' }, {}, held)],
    ['a given flux', scalar({ flux: '[x * y, 1] - grad(u)' }, {}, held)],
  ])('gets none on %s', (_, definition) => {
    expect(solve(onMesh(square, definition, 3)).warnings).toEqual([]);
  });
});

describe('a problem in plain functions', () => {
  const field = { name: 'u', degree: 1, flux: ({ fields }) => fields.u.gradient.map((slope) => -slope) };
  const base = {
    mesh: square,
    parameters: [],
    fields: [field],
    boundary: [{ on: 'all', field: 'u', value: ({ x }) => x[0] }],
    outputs: [],
  };

  test('needs no parameters and no outputs', () => {
    const { outputs, values, unknowns } = solve(base);
    expect([outputs, unknowns]).toEqual([{}, 81]);
    expect(values.reduce((a, b) => a + b) / 81).toBeCloseTo(0.5, 10);
  });

  test.each([1, 4])('may have every node of its base mesh fixed, at refine %i', (refine) => {
    const outputs = [{ name: 'total', value: ({ fields }) => fields.u.value[0] }];
    expect(solve({ ...base, mesh: unitBox('quad', 1), refine, outputs }).outputs.total).toBeCloseTo(0.5, 10);
  });

  test.each([
    [
      { outputs: [{ name: 'far', value: () => 1, at: [1.01, 0.5] }] },
      'output far: the point (1.01, 0.5) is outside',
    ],
    [{ outputs: [{ name: 'J', value: () => 1, over: 'topp' }] }, 'did you mean "top"?'],
    [{ boundary: [{ on: 'lfet', field: 'u', value: () => 0 }] }, 'did you mean "left"?'],
    [{ fields: [{ ...field, flux: () => 1 }] }, 'the flux of u must give 2 number(s), not 1'],
    [{ fields: [{ ...field, source: () => undefined }] }, 'the source of u must give 1 number(s), not none'],
    [{ fields: [{ ...field, degree: 5 }] }, 'the degree must be 1, 2, 3 or 4'],
    [{ fields: [field, field] }, 'two fields are named "u"'],
    [{ refine: 1.5 }, 'refine must be a whole number'],
    [{ refine: 1000 }, 'past the limit'],
    [{ parameters: [{ name: 'a', range: [0, 1] }] }, 'missing parameter a'],
  ])('is refused with a message (%#)', (change, message) => {
    expectFailure(() => solve({ ...base, ...change }), InputError, message);
  });

  test('has its parameters and vectors checked', () => {
    const problem = { ...base, parameters: [{ name: 'alpha', range: [0, 1] }] };
    expectFailure(() => solve(problem, { alpha: Number.NaN }), InputError, 'alpha must be a finite number');
    expectFailure(() => solve(problem, { alpah: 1 }), InputError, 'did you mean "alpha"?');
    const { values, warnings } = solve(problem, { alpha: 2 });
    expect(warnings).toEqual(['alpha = 2 is outside its range [0, 1]']);
    expectFailure(
      () => relativeError(problem, values.slice(1), values),
      InputError,
      '81 nodal values, not 80',
    );
  });
});

test('a linear problem with every node fixed is its boundary values', () => {
  const more = { fields: { u: { degree: 1 } }, outputs: { total: { integrate: 'u' } } };
  const problem = onMesh(
    unitBox('hex', 1),
    scalar({ flux: '-grad(u)' }, { all: { u: { value: 'x + z' } } }, more),
  );
  expect(solve(problem).outputs.total).toBeCloseTo(1, 12);
});
