import { predict, train } from '@cggl/adapt';
import { outputGradient } from '@cggl/dwr';
import { defineProblem } from '@cggl/problems';
import { describe, expect, test, vi } from 'vitest';
import { solve } from '../src/index.ts';
import { discretize, gradientWarnings, queryWarnings } from '../src/internal.ts';
import { mapped, withRegions } from './restated.ts';
import { example, onMesh, unitBox } from './support.ts';

const halves = (shape) => withRegions(unitBox(shape, 4), { A: ([x]) => x < 0.5, B: ([x]) => x > 0.5 });

const bar = (equation, more) => ({
  parameters: { s: [0.2, 0.8], a: [1, 2] },
  fields: { u: { degree: 1 } },
  equations: { u: { flux: '-grad(u)', ...equation } },
  boundary: { left: { u: { value: 0 } }, right: { u: { value: 1 } } },
  outputs: { c: { integrate: 'u' } },
  ...more,
});

/** The warnings that need no solution. */
const saidOf = (problem, ...parameters) =>
  queryWarnings(discretize(problem), Float64Array.from(parameters), () => expect.unreachable()).join('\n');

const withField = (problem, parts) => ({ ...problem, fields: [{ ...problem.fields[0], ...parts }] });

describe('a jump that moves', () => {
  const said = (problem) => gradientWarnings(discretize(problem), [0]).join('\n');
  const [square, cube] = [unitBox('quad', 4), unitBox('tetrahedron', 2)];
  const heated = (value) => ({ boundary: { left: { u: { value: 0 } }, top: { u: value } } });

  test.each([
    [bar({ flux: '-(x < s ? a : 10) * grad(u)' }), /by s are wrong.*comparison.*the flux of u/],
    [bar({ source: 'a * floor(x / s)' }), /by s are.*the source of u/],
    [bar({ source: 'abs(x - 0.3) < 1e-5 && y > s' }), /by s are/],
    [bar({ flux: '-grad(u) + grad(abs(x - s))' }), /by s are/],
    [bar({}, heated({ flux: 'x < s ? a : 0' })), /by s are.*the flux of u on top/],
    [bar({}, heated({ value: 'sign(x - s)' })), /by s are.*the value of u on top/],
    [bar({}, { outputs: { hot: { integrate: 'u > 450' } } }), /by s, a are.*output hot/],
    [bar({ source: 'x < 0.5 ? a : s' }), /^$/],
    [bar({ source: 's < 0.5 ? a : x' }), /^$/],
    [bar({ source: 'x < s ? (s - x)^2 : 0' }), /^$/],
    [bar({ source: '(x < s) * x + (x >= s) * s + max(0, u - s) + norm(grad(u))' }), /^$/],
    [bar({ source: 'u > 300 * a ? sqrt(u - 300 * a) : 0' }), /^$/],
  ])('spoils a gradient, or is no jump: %#', (definition, expected) => {
    for (const mesh of [square, cube]) expect(said(onMesh(mesh, definition))).toMatch(expected);
  });

  test.each([
    [({ x, parameters: { s, a } }) => (x[0] < s ? a : 10), /by s are wrong/],
    [({ fields }) => Number(fields.u.value[0] > 0.5), /by s, a are wrong/],
    [({ x, parameters: { s, a } }) => (x[0] < 0.5 ? a : s), /^$/],
    [({ x, parameters: { s }, fields }) => 1 + Math.tanh((x[0] - s) / 0.01) + 0 / fields.u.value[0], /^$/],
    [({ x, parameters: { s }, fields }) => Math.abs(x[0] - s) / fields.u.value[0], /^$/],
  ])('is found in a plain function: %#', (source, expected) => {
    expect(said(withField(onMesh(square, bar({})), { source }))).toMatch(expected);
  });

  test('at a level of the fields counts only where the solution passes that level', () => {
    const problem = onMesh(square, bar({}, { outputs: { hot: { integrate: 'u > s' } } }));
    const counts = [0.3, 2].map((s) => {
      const warn = vi.fn();
      outputGradient(problem, { s, a: 1 }, solve(problem, { s, a: 1 }).values, { warn });
      return warn.mock.calls.length;
    });
    expect(counts).toEqual([1, 0]);
  });

  test('is warned of by a full gradient and by a query, and only with a gradient', async () => {
    const problem = onMesh(square, bar({ flux: '-(x < s ? a : 10) * grad(u)' }), 2);
    const at = { s: 0.41, a: 1 };
    const { values, warnings } = solve(problem, at);
    expect(warnings).toEqual([]);
    outputGradient(problem, at, values, { warn: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringMatching(/by s are wrong/)]);
    const model = await train(problem, { samples: 2, quadrature: false });
    expect(predict(model, at, { gradient: true }).warnings).toEqual(warnings);
    expect(predict(model, at).warnings).toEqual([]);
  });
});

describe.each(['triangle', 'hex'])('div or grad of a jump, on %s cells', (shape) => {
  const mesh = halves(shape);
  const axis = (k) => `I[${k}]`;
  const define = { k: { regions: { A: 1, B: 4 } }, ramp: { regions: { A: '4 * x', B: 'x + 1.5' } } };

  test.each([
    [{ source: `-div(k * ${axis(0)})` }, /the source of u takes div of something that jumps between regions/],
    [{ source: `div((x + y < s) * ${axis(1)})` }, /takes div of something that jumps at a comparison/],
    [{ flux: '-grad(k * u)' }, /the flux of u takes grad .* between regions/],
    [{ flux: '-grad(u > 273 ? 2 * u : u)' }, /takes grad .* at a comparison/],
    [{ source: '-div(grad(abs(x - s)))' }, /takes div/],
    [{ source: `div(k * ${axis(1)}) + div((x < s) * ${axis(1)})` }, /^$/],
    [{ source: '-div(k * grad(ramp))' }, /^$/],
    [{ flux: '-k * grad(u > 273 ? 2 * u - 273 : u) + grad(x < s ? x : s)' }, /^$/],
    [{ flux: '-grad((s < 0.5 ? a : 2) * u) + grad(x > 1 || x < 1e-12 ? 0 : 1 / x)' }, /^$/],
  ])('%j', (equation, expected) => {
    const problem = onMesh(mesh, bar(equation, { define }));
    const values = new Float64Array(discretize(problem).reference.size);
    expect(queryWarnings(discretize(problem), Float64Array.of(0.5, 1), () => values).join()).toMatch(
      expected,
    );
  });

  test('matters to an output only where its integral crosses the jump', () => {
    const said = (over) =>
      saidOf(onMesh(mesh, bar({}, { define, outputs: { J: { integrate: 'grad(k * u)[0]', ...over } } })));
    expect([{}, { over: 'A' }, { over: 'top' }].map(said)).toEqual([
      expect.stringMatching(/^output J takes grad/),
      '',
      '',
    ]);
  });
});

test('a solution that is continuous across a curved interface has no jump', () => {
  const mesh = mapped(halves('quad'), ([x, y]) => [(1 + x) * Math.cos(y), (1 + x) * Math.sin(y)]);
  const define = {
    k: { regions: { A: 1, B: 4 } },
    e: { regions: { A: '4 * (x^2 + y^2)', B: 'x^2 + y^2 + 6.75' } },
  };
  expect(saidOf(onMesh(mesh, bar({ source: '-div(k * grad(e))' }, { define })))).toBe('');
});

describe('a pair of degrees', () => {
  const flow = (shape, [v, p], pressure = { source: 'div(v)' }) => {
    const mesh = unitBox(shape, 4);
    return onMesh(mesh, {
      parameters: { c: [0, 1] },
      fields: { v: { degree: v, components: mesh.dimension }, p: { degree: p } },
      equations: { v: { flux: 'p * I - grad(v)' }, p: pressure },
      boundary: {
        all: { v: { value: 0 } },
        left: { v: { value: 'y * (1 - y) * I[0]' } },
        right: { v: { flux: 0 } },
      },
    });
  };

  test.each(['quad', 'tetrahedron'])('is unstable unless the constraint’s is lower, on %s cells', (shape) => {
    expect(saidOf(flow(shape, [1, 1]), 0)).toMatch(
      /degree 1 for v with degree 1 for p is not a stable pair.*give v degree 2/,
    );
    expect(saidOf(flow(shape, [2, 2], { flux: 'v' }), 0)).toMatch(/give v degree 3/);
    expect(saidOf(flow(shape, [2, 1]), 0)).toBe('');
  });

  test('is stable with enough of a term of its own', () => {
    const compressible = flow('quad', [1, 1], { source: 'div(v) + c * p' });
    expect([1e-6, 1].map((c) => saidOf(compressible, c))).toEqual([expect.stringMatching(/stable pair/), '']);
    expect(saidOf(flow('quad', [1, 1], { source: '-div(v)', flux: '-0.01 * grad(p)' }), 0)).toBe('');
  });

  test('is found in plain functions', () => {
    const problem = flow('quad', [1, 1]);
    const [v, p] = problem.fields;
    const source = ({ fields }) => fields.v.gradient[0] + fields.v.gradient[3];
    expect(saidOf({ ...problem, fields: [v, { ...p, source }] }, 0)).toMatch(/stable pair/);
  });

  test('does not bind a projected gradient or a field that only reacts', () => {
    const definition = bar({ source: 'w - u' });
    const fields = { u: { degree: 1 }, w: { degree: 1 }, g: { degree: 1, components: 2 } };
    const equations = { ...definition.equations, w: { source: 'u - 2 * w' }, g: { source: 'g - grad(u)' } };
    expect(saidOf(onMesh(unitBox('quad', 2), { ...definition, fields, equations }))).toBe('');
  });

  test('is named where it makes the system singular', () => {
    expect(() => solve(flow('quad', [1, 2]), { c: 0 })).toThrow(
      expect.objectContaining({ name: 'InputError', message: expect.stringMatching(/not a stable pair/) }),
    );
  });
});

describe('convection', () => {
  const layer = (equation, more) =>
    bar(
      { flux: '-D * grad(u)', source: '-grad(u)[0]', ...equation },
      { parameters: { D: [1e-4, 1] }, ...more },
    );
  const said = (problem, D) => solve(problem, { D }).warnings.join();

  test.each(['quad', 'triangle', 'hex', 'tetrahedron'])(
    'names the cell Péclet number on %s cells',
    (shape) => {
      const problem = onMesh(unitBox(shape, 2), layer(), 2);
      expect(said(problem, 1e-3)).toMatch(/u oscillates.*cell Péclet number is 125;/);
      expect(said(problem, 0.13)).toBe('');
    },
  );

  test('is found in a flux, in a nonlinear term and in a plain function', () => {
    const mesh = unitBox('quad', 8);
    const plain = withField(onMesh(mesh, layer()), { source: ({ fields }) => -fields.u.gradient[0] });
    const written = ['[u, 0]', '[u + u^2 / 8, 0]'].map((carried) =>
      onMesh(mesh, layer({ flux: `${carried} - D * grad(u)`, source: 0 })),
    );
    for (const problem of [plain, ...written]) expect(said(problem, 0.02)).toMatch(/Péclet/);
  });

  test('is harmless without a layer, and at the corners of a cavity', () => {
    const boundary = { left: { u: { value: 'sin(3 * y)' } } };
    expect(said(onMesh(unitBox('triangle', 16), layer({}, { boundary })), 1e-4)).toBe('');
    const { definition } = example('cavity');
    const cavity = (refine) =>
      defineProblem({ ...definition, mesh: { box: { from: [0, 0], to: [1, 1], cells: [6, 6] }, refine } });
    expect(solve(cavity(3), { Re: 400 }).warnings).toEqual([]);
    expect(solve(cavity(1), { Re: 400 }).warnings.join()).toMatch(/v oscillates/);
  });

  test('is not blamed for the error of a poor model', async () => {
    const more = {
      parameters: { s: [0.2, 0.8] },
      boundary: { left: { u: { value: 'exp(-20 * (y - s)^2)' } } },
    };
    const problem = onMesh(unitBox('quad', 6), layer({ flux: '-1e-3 * grad(u)' }, more), 3);
    const model = await train(problem, { parameters: [{ s: 0.2 }], quadrature: false });
    expect(predict(model, { s: 0.8 }, { estimate: false }).warnings).toEqual([]);
  });

  test('is not what a conductivity that depends on the field gives', () => {
    const problem = onMesh(unitBox('quad', 2), bar({ flux: '-exp(u) * grad(u)' }));
    const flux = ({ fields: { u } }) => u.gradient.map((slope) => -Math.exp(u.value[0]) * slope);
    for (const each of [problem, withField(problem, { flux })]) expect(saidOf(each, 0.5, 1)).toBe('');
  });

  test('is warned of by a query, which reads its values only if it must', async () => {
    const problem = onMesh(unitBox('quad', 4), layer(), 2);
    const model = await train(problem, { parameters: [{ D: 1 }, { D: 0.01 }], quadrature: false });
    for (const estimate of [true, false])
      expect(predict(model, { D: 0.01 }, { estimate }).warnings.join()).toMatch(/Péclet number is 6.25;/);
    const values = vi.fn();
    expect(queryWarnings(discretize(problem), Float64Array.of(1), values, false)).toEqual([]);
    expect(values).not.toHaveBeenCalled();
  });
});
