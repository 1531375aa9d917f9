import { solve } from '@cggl/fem';
import { defineProblem } from '@cggl/problems';
import { expect, test } from 'vitest';
import { along, fixture, outputsOf, unitBox } from './shapes.ts';

const FORMS = {
  source: { flux: '-D * grad(u)', source: 'f - dot(b, grad(u))' },
  flux: { flux: 'b * u - D * grad(u)', source: 'f' },
  negated: { flux: 'D * grad(u)', source: 'dot(b, grad(u)) - f' },
};

const transport = ({ mesh, degree, b, D, exact, form = 'source', stabilise = true }) => ({
  mesh,
  fields: { u: { degree } },
  define: { b, D, exact, f: 'dot(b, grad(exact)) - div(D * grad(exact))' },
  equations: { u: { ...FORMS[form], stabilise } },
  boundary: { all: { u: { value: 'exact' } } },
  outputs: { square: { integrate: '(u - exact)^2' } },
});

test.each(['triangle', 'hex'])('stabilisation keeps a solution that a %s mesh holds exactly', (shape) => {
  const definition = transport({
    mesh: unitBox(shape, 2),
    degree: 2,
    b: along(shape, ['1 + y', 'x', 0.5]),
    D: '0.02 * (1 + x)',
    exact: 'x^2 - 3 * x * y + 2 * y^2',
    form: shape === 'hex' ? 'flux' : 'source',
  });
  expect(outputsOf(definition).square).toBeLessThan(1e-24);
});

test('so it does on curved cells', () => {
  const definition = transport({ degree: 2, b: ['-y', 'x'], D: 0.1, exact: '2 * x - y' });
  expect(outputsOf(definition, {}, fixture('sector-mixed-2')).square).toBeLessThan(1e-20);
});

test.each([1, 2, 3])('degree %i keeps its order where convection rules', (degree) => {
  const [coarse, fine] = [4, 8].map(
    (cells) =>
      outputsOf(
        transport({
          mesh: unitBox('triangle', cells),
          degree,
          b: [1, 0.4],
          D: 0.003,
          exact: 'sin(3 * x) * exp(y)',
        }),
      ).square,
  );
  expect(Math.log2(coarse / fine) / 2).toBeGreaterThan(degree + 0.75);
});

test.each(Object.keys(FORMS))(
  'a layer leaves no wiggles and no warning, with the convection as in "%s"',
  (form) => {
    const [plain, stabilised] = [false, true].map((stabilise) =>
      solve(
        defineProblem({
          mesh: { box: { from: [0, 0], to: [1, 0.1], cells: [20, 2] } },
          fields: { u: { degree: 1 } },
          define: { b: [1, 0], D: 1e-4, f: 1 },
          equations: { u: { ...FORMS[form], stabilise } },
          boundary: { left: { u: { value: 0 } }, right: { u: { value: 0 } } },
          outputs: { near: { value: 'u', at: [0.9, 0.05] }, top: { max: 'u' } },
        }),
      ),
    );
    expect(plain.warnings).toEqual([expect.stringContaining('"stabilise: true"')]);
    expect(stabilised.warnings).toEqual([]);
    expect(stabilised.outputs).toEqual({ near: expect.closeTo(0.9, 3), top: expect.closeTo(0.95, 2) });
  },
);

test("a stabilised flow keeps Poiseuille's profile", () => {
  const { square } = outputsOf({
    mesh: unitBox('quad', 2),
    fields: { v: { degree: 2, components: 2 }, p: { degree: 1, mean: 0 } },
    define: { exact: ['y * (1 - y)', 0] },
    equations: {
      v: { flux: 'p * I - 0.01 * grad(v)', source: '-dot(grad(v), v)', stabilise: true },
      p: { source: 'div(v)' },
    },
    boundary: { all: { v: { value: 'exact' } } },
    outputs: { square: { integrate: 'dot(v - exact, v - exact) + (p + 0.02 * (x - 0.5))^2' } },
  });
  expect(square).toBeLessThan(1e-18);
});
