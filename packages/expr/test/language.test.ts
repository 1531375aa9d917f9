import { seededRandom } from '@cggl/core';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DefinitionError, Graph } from '../src/index.ts';
import { Interpreter, parseExpression } from '../src/internal.ts';

// At (x, y) = (2, 3), with a scalar field u and a vector field v.
function evaluate(text, definitions = {}, expectation = undefined, at = [2, 3]) {
  const graph = new Graph();
  const values = new Map();
  const inputs = (...numbers) =>
    numbers.map((number) => {
      const input = graph.input();
      values.set(input, number);
      return input;
    });
  const scope = {
    x: inputs(...at),
    normal: inputs(0.6, 0.8),
    parameters: { a: inputs(5)[0] },
    fields: {
      u: { value: inputs(7), gradient: inputs(0.5, -1) },
      v: { value: inputs(1, 2), gradient: inputs(1, 2, 3, 4) },
    },
    regions: {},
  };
  const parsed = new Map(
    Object.entries(definitions).map(([name, body]) => [name, parseExpression(body, [name])]),
  );
  const nodes = new Interpreter(graph, scope, parsed).evaluate(parseExpression(text), expectation);
  return graph.evaluate(nodes, (input) => values.get(input));
}

function failure(...args) {
  try {
    evaluate(...args);
  } catch (error) {
    if (error instanceof DefinitionError) return error;
    throw error;
  }
  throw new Error(`accepted ${args[0].slice(0, 80)}`);
}

const close = (numbers, digits = 11) => numbers.map((number) => expect.closeTo(number, digits));

describe('values', () => {
  test.each([
    ['-x^2', -4],
    ['(-x)^2', 4],
    ['2^3^2', 512],
    ['(2^3)^2', 64],
    ['2^-x^2', 1 / 16],
    ['-2**2 * 3', -12],
    ['2 * x^3 / 4 - 1 - 1', 2],
    ['12 / 3 / 2', 2],
    ['-v[1]^2', -4],
    ['1e-3 + .5 + 2.E1', 20.501],
    ['x < y ? 1 : y < 9 ? 2 : 3', 1],
    ['x > y ? 1 : y < 9 ? 2 : 3', 2],
    ['(x < y) + (x >= y) + 2 * (x != y) + (x == 2)', 4],
    ['1 || 0 && 0', 1],
    ['(a && x) + (0 || a) + !a + !0', 3],
    ['max(x, a, y) + min(x, y)', 7],
    ['cos(pi)', -1],
    ['dot(v, n)', 2.2],
    ['grad(v)[0][1]', 2],
    ['div(v)', 5],
    ['inner(grad(v), grad(v))', 30],
    ['trace(I) + det(grad(v))', 0],
    ['norm([3, 4])', 5],
    ['det([[2, 0, 1], [1, 3, 2], [1, 1, 2]])', 6],
    ['[1, -2]', [1, -2]],
    ['dot(grad(v), v)', [5, 11]],
    ['dot(v, grad(v))', [7, 10]],
    ['dot(grad(v), grad(v))', [7, 10, 15, 22]],
    ['outer(v, [1, 10, 100])', [1, 10, 100, 2, 20, 200]],
    ['transpose([[1, 2, 3], [4, 5, 6]])', [1, 4, 2, 5, 3, 6]],
    ['sym(grad(v))', [1, 2.5, 2.5, 4]],
    ['inv(grad(v))', [-2, 1, 1.5, -0.5]],
    ['x > y ? v : 0', [0, 0]],
    ['grad(u^2 * x)', [49 + 14, -28]],
    ['div(u * v)', 35 + 0.5 - 2],
    ['div(outer(v, v))', [5 + 5, 11 + 10]],
    ['div(grad(x^3 * y^2))', 108 + 16],
    ['grad(norm([x - 2, y - 3]) * (x - 2))', [0, 0]],
  ])('%s', (text, expected) => expect(evaluate(text)).toEqual(close([expected].flat())));

  test('a 3×3 matrix times its inverse is the identity', () => {
    const A = '[[x, 1, a], [0, y, 2], [u, 1, -1]]';
    expect(evaluate('dot(A, inv(A))', { A })).toEqual(close([1, 0, 0, 0, 1, 0, 0, 0, 1]));
  });

  test('names hide constants, and JavaScript words are ordinary names', () => {
    const definitions = { n: '3', I: '2', constructor: '1', this: '4', null: '5', ν: '6', exp: '7' };
    expect(evaluate('n * I + constructor + this + null + ν + exp * exp(0)', definitions)).toEqual([29]);
  });

  test('grad agrees with central differences', () => {
    const { term } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('x', 'y', 'a / 5', '0.5'),
        fc
          .tuple(tie('term'), fc.constantFrom('+', '-', '*'), tie('term'))
          .map((parts) => `(${parts.join(' ')})`),
        fc
          .tuple(fc.constantFrom('sin', 'atan', 'tanh'), tie('term'))
          .map(([name, inner]) => `${name}(${inner})`),
        tie('term').map((inner) => `(2 + cos(${inner}))^-y`),
      ),
    }));
    const property = fc.property(term, (f) => {
      const at = (x, y) => evaluate(f, {}, undefined, [x, y])[0];
      const slopes = [at(0.3 + 1e-5, 0.7) - at(0.3 - 1e-5, 0.7), at(0.3, 0.7 + 1e-5) - at(0.3, 0.7 - 1e-5)];
      expect(evaluate('grad(f)', { f }, undefined, [0.3, 0.7])).toEqual(
        close(
          slopes.map((s) => s / 2e-5),
          6,
        ),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('mistakes', () => {
  test.each([
    ['2 * aa', 4, 'unknown symbol "aa"; did you mean "a"?'],
    ['1 + (gard(u))[0]', 5, 'did you mean "grad"?'],
    ['toString(x)', 0, 'unknown function'],
    ['__proto__', 0, 'unknown symbol'],
    ['x + z', 4, 'no "z"'],
    ['u + u + (v)', 6, 'equal shapes'],
    ['v * v', 2, 'use dot, inner or outer'],
    ['1 / v', 2, 'needs a scalar'],
    ['v^2', 1, 'needs a scalar'],
    ['1 + v[2]', 4, 'from 0 to 1'],
    ['v[x]', 0, 'whole number'],
    ['v.x', 0, 'v[0]'],
    ['1 + sin(x, y)', 4, 'takes 1 argument, not 2'],
    ['a (x + 1)', 0, 'write * to multiply'],
    ['2x', 1, 'write * to multiply'],
    ['2 x', 2, 'expected an operator'],
    ['[1 2]', 3, 'expected ","'],
    ['[1,,2]', 3, 'expected an expression'],
    ['dot(v v)', 6, 'expected ","'],
    ['0,5', 1, 'comma'],
    ['(1, 2)', 2, 'comma'],
    ['(x + 1', 6, 'expression ends'],
    ['', 0, 'expected an expression'],
    ['x = 1', 2, '=='],
    ['0 < x < 1', 6, 'do not chain'],
    ['x & y', 2, 'unknown operator'],
    ['x − 1', 2, 'U+2212'],
    ['1e999', 0, 'finite'],
    ['1 + div(grad(u))', 4, 'second derivative'],
    ['grad(n)', 0, 'normal'],
  ])('%s', (text, offset, reason) => {
    expect(failure(text)).toMatchObject({ place: { offset }, reason: expect.stringContaining(reason) });
  });

  test('a mistake in a definition is placed there, and a cycle is named', () => {
    expect(failure('1 + f', { f: 'x + q' }).place).toEqual({ path: ['f'], offset: 4 });
    expect(failure('f', { f: 'g + 1', g: '2 * h', h: 'g' }).reason).toContain('g → h → g');
  });

  test('an expectation is checked through definitions', () => {
    const given = { what: 'the value', shape: [2], allowsNormal: false, allowsFields: false };
    expect(evaluate('0', {}, given)).toEqual([0, 0]);
    expect(failure('1', {}, given).reason).toBe('the value must be a vector of 2, not a scalar');
    expect(failure('2 * f', { f: 'g', g: 'v' }, given).message).toContain('field "v", which "f" uses');
    expect(failure('2 * n', {}, given).place.offset).toBe(4);
  });
});

describe('limits', () => {
  const ladder = (count, step) =>
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`d${i}`, i ? step(`d${i - 1}`) : '[x, y]']));

  test('long sums and doubling definitions are within them', () => {
    expect(evaluate(Array(5000).fill('x').join(' + '))).toEqual([10_000]);
    expect(
      evaluate(
        'd50[0]',
        ladder(51, (d) => `${d} + ${d}`),
      ),
    ).toEqual([2 ** 51]);
    expect(evaluate(`${'sin('.repeat(190)}0${')'.repeat(190)}`)).toEqual([0]);
  });

  test.each(['(', '-', '[', 'x^', 'sin(', 'x ? 1 : ', 'v['])('deep nesting of %s is refused', (open) => {
    expect(failure(`${open.repeat(50_000)}x`).reason).toContain('expressionDepth');
  });

  test('depth counts definitions, whichever is expanded first', () => {
    const definitions = ladder(150, (d) => `-${d}`);
    expect(failure('d149', definitions).reason).toContain('expressionDepth');
    expect(failure('d50 + d100 + d149', definitions).reason).toContain('expressionDepth');
    expect(failure(`v${'[0]'.repeat(50_000)}`).reason).toContain('expressionDepth');
  });

  test('growth is refused before it is allocated', () => {
    expect(
      failure(
        'd9',
        ladder(10, (d) => `outer(${d}, ${d})`),
      ).reason,
    ).toContain('expressionOperations');
    expect(
      failure(
        'd39',
        ladder(40, (d) => `[${d}, ${d}]`),
      ).reason,
    ).toContain('expressionOperations');
    expect(failure(`${'grad('.repeat(40)}exp(sin(x * y))${')'.repeat(40)}`).reason).toContain(
      'expressionOperations',
    );
  });
});

test('a mutated expression gives values or a placed error', () => {
  const random = seededRandom(7);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const seeds = [
    '-a * exp(-((x - 1)^2 + y^2) / 0.5e-1) * grad(u)',
    'x < 1 && !(y >= 2) ? dot(grad(v), v)[0] : norm([u, 1.5])',
    'u * I - 2 * sym(grad(v)) + inv(outer(n, v))',
  ];
  const pieces = [...'()[],.?:^*/+-!<>=&|eE01 xuv"\'\\é', '', '', '?.', 'grad(', '**', 'null'];
  let accepted = 0;
  for (let run = 0; run < 5000; run++) {
    let text = pick(seeds);
    for (let edits = pick([1, 2, 3]); edits > 0; edits--) {
      const at = Math.floor(random() * text.length);
      text = text.slice(0, at) + pick(pieces) + text.slice(at + pick([0, 1, 1, 4]));
    }
    try {
      accepted += Math.sign(evaluate(text).length);
    } catch (error) {
      expect(error, text).toBeInstanceOf(DefinitionError);
      expect(error.place.offset >= 0 && error.place.offset <= text.length + 1, text).toBe(true);
    }
  }
  expect(accepted).toBeGreaterThan(50);
});
