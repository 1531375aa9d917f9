import { outputGradient } from '@cggl/dwr';
import { solve } from '@cggl/fem';
import { defineProblem } from '@cggl/problems';
import { describe, expect, test } from 'vitest';
import { along, dimensionOf, ELASTIC, fixture, outputsOf, unitBox } from './shapes.ts';

const through = (field, names) => Object.fromEntries(names.map((over) => [over, { outflow: field, over }]));
const SIDES = ['left', 'right', 'bottom', 'top', 'back', 'front'];

describe.each(['triangle', 'hex'])('an outflow on a %s mesh', (shape) => {
  const sides = SIDES.slice(0, 2 * dimensionOf(shape));

  test('balances a nonlinear source to rounding, over held sides that touch and sides with a flux', () => {
    const { source, all, ...flows } = outputsOf({
      mesh: unitBox(shape, 2, { refine: 2 }),
      fields: { T: { degree: 2 } },
      define: { heat: 'exp(x * y) - T^2' },
      equations: { T: { flux: '-(1 + T^2) * grad(T)', source: 'heat' } },
      boundary: {
        left: { T: { value: 'y' } },
        bottom: { T: { value: 0 } },
        top: { T: { flux: '3 * T - x' } },
      },
      outputs: { source: { integrate: 'heat' }, ...through('T', ['all', ...sides]) },
    });
    expect(Object.values(flows).reduce((a, b) => a + b)).toBeCloseTo(source, 9);
    expect(all).toBeCloseTo(source, 9);
    expect(flows.right).toBeCloseTo(0, 13);
  });

  test('is exact on each held side where the solution is, with any weight', () => {
    const flows = outputsOf({
      mesh: unitBox(shape, 2),
      fields: { T: { degree: 2 } },
      define: { exact: 'x^2 + 3 * x * y - 2 * y' },
      equations: { T: { flux: '-grad(T)', source: -2 } },
      boundary: { all: { T: { value: 'exact' } } },
      outputs: {
        ...through('T', SIDES.slice(0, 4)),
        weighted: { outflow: 'T', over: 'left', weight: 'y^3' },
      },
    });
    for (const [name, value] of Object.entries({
      left: 1.5,
      right: -3.5,
      bottom: -0.5,
      top: 0.5,
      weighted: 0.6,
    }))
      expect(flows[name], name).toBeCloseTo(value, 11);
  });

  test('gives the force and the moment that statics gives', () => {
    const { force, moment, push } = outputsOf(
      {
        mesh: unitBox(shape, 2, { refine: 2 }),
        parameters: { F: [1, 9], pivot: [0, 1] },
        fields: { u: { degree: 1, components: dimensionOf(shape) } },
        ...ELASTIC,
        boundary: { left: { u: { value: 0 } }, right: { u: { flux: along(shape, [2, 'F', 0]) } } },
        outputs: {
          force: { outflow: 'u', over: 'left', weight: along(shape, [0, '1 / F', 0]) },
          moment: { outflow: 'u', over: 'left', weight: along(shape, ['0.5 - y', 'x - pivot', 0]) },
          push: { outflow: 'u', over: 'left', weight: 'n' },
        },
      },
      { F: 5, pivot: 0.25 },
    );
    expect([force, moment, push]).toEqual([-1, -3.75, 2].map((value) => expect.closeTo(value, 11)));
  });
});

test('an outflow converges faster than the gradient, also where its side meets other held ones', () => {
  const errors = [4, 8].map((cells) => {
    const { left, byGradient } = outputsOf({
      mesh: unitBox('triangle', cells),
      fields: { T: { degree: 1 } },
      equations: { T: { flux: '-grad(T)' } },
      boundary: { all: { T: { value: 'exp(x) * sin(y + 0.3)' } } },
      outputs: { ...through('T', ['left']), byGradient: { integrate: '-dot(grad(T), n)', over: 'left' } },
    });
    return [left, byGradient].map((value) => Math.abs(value - Math.cos(0.3) + Math.cos(1.3)));
  });
  expect(Math.log2(errors[0][0] / errors[1][0])).toBeGreaterThan(1.8);
  expect(errors[1][0]).toBeLessThan(errors[1][1] / 5);
});

describe('a boundary inside the mesh', () => {
  const sector = (boundary, outputs) =>
    outputsOf(
      {
        mesh: { refine: 2 },
        fields: { T: { degree: 2 } },
        define: { k: { regions: { lower: 1, upper: 4 } } },
        equations: { T: { flux: '-k * grad(T)', source: 'x' } },
        boundary: { bottom: { T: { value: 1 } }, left: { T: { value: 0 } }, ...boundary },
        outputs: { made: { integrate: 'x', over: 'lower' }, all: { integrate: 'x' }, ...outputs },
      },
      {},
      fixture('sector-mixed-2'),
    );
  const across = (side) => ({ outflow: 'T', over: 'seam', side });

  test('is seen from its side', () => {
    const seen = (side) => ({ integrate: 'k * n[1]', over: 'seam', side });
    const { below, above, peak } = sector(
      {},
      { below: seen('lower'), above: seen('upper'), peak: { max: 'k', over: 'seam', side: 'lower' } },
    );
    expect([below, above, peak]).toEqual(
      [Math.SQRT1_2, -4 * Math.SQRT1_2, 1].map((value) => expect.closeTo(value, 10)),
    );
  });

  test('has an outflow that balances each region', () => {
    const flows = sector(
      { outer: { T: { flux: 0 } } },
      { up: across('lower'), down: across('upper'), ...through('T', ['seam', 'bottom']) },
    );
    expect(flows.up + flows.bottom).toBeCloseTo(flows.made, 11);
    expect(flows.down).toBeCloseTo(-flows.up, 11);
    expect(flows.seam).toBeCloseTo(flows.up, 11);
  });

  test.each([{ value: 0.2 }, { flux: '2 * T' }])(
    'with the condition %o, takes out what both sides bring',
    (T) => {
      const flows = sector(
        { seam: { T } },
        { up: across('lower'), down: across('upper'), ...through('T', ['seam', 'bottom', 'left']) },
      );
      expect(flows.seam + flows.bottom + flows.left).toBeCloseTo(flows.all, 11);
      expect(flows.up + flows.down).toBeCloseTo(flows.seam, 11);
    },
  );
});

test.each(['quad', 'tetrahedron'])(
  'peaks range over the nodes of a %s mesh, a region or a boundary',
  (shape) => {
    const peaks = outputsOf({
      mesh: unitBox(shape, 2, { refine: 2, regions: { far: 'x > 0.5' } }),
      fields: { T: { degree: 2 } },
      equations: { T: { flux: '-grad(T)', source: 2 } },
      boundary: { left: { T: { value: 0 } }, right: { T: { value: -0.25 } } },
      outputs: {
        high: { max: 'T' },
        low: { min: 'T + y' },
        far: { max: 'T', over: 'far' },
        slope: { max: 'dot(grad(T), n) + y', over: 'left' },
        material: { min: 'x < 0.5 ? 1 : 2', over: 'far' },
        T: { formula: 'span / 2' },
        span: { formula: 'high - low' },
      },
    });
    const exact = {
      high: 9 / 64,
      low: -0.25,
      far: 0.125,
      slope: 0.25,
      material: 2,
      T: 25 / 128,
      span: 25 / 64,
    };
    for (const [name, value] of Object.entries(exact)) expect(peaks[name], name).toBeCloseTo(value, 11);
  },
);

test('the gradient of each kind of output is that of finite differences', () => {
  const problem = defineProblem({
    mesh: unitBox('triangle', 3, { refine: 2 }),
    parameters: { a: [1, 3], b: [0, 1] },
    fields: { T: { degree: 2 } },
    define: {
      k: {
        table: [
          [0, 1],
          [0.4, 3],
          [2, 2],
        ],
        of: 'T',
      },
      heat: 'a * exp(x - 2 * y)',
    },
    equations: { T: { flux: '-k * grad(T)', source: 'heat' } },
    boundary: { left: { T: { value: 'b * y' } }, bottom: { T: { value: 0 } } },
    outputs: {
      heat: { outflow: 'T', over: 'left', weight: '(y - b) / a' },
      steep: { max: 'a * norm(grad(T))', over: 'right' },
      ratio: { formula: 'b * steep / heat' },
    },
  });
  const mu = { a: 2, b: 0.3 };
  const gradient = outputGradient(problem, mu, solve(problem, mu).values);
  for (const name of ['a', 'b']) {
    const [up, down] = [1e-5, -1e-5].map(
      (step) => solve(problem, { ...mu, [name]: mu[name] + step }).outputs,
    );
    for (const output of Object.keys(up))
      expect(
        (gradient[output][name] * 2e-5) / (up[output] - down[output]),
        `${output} by ${name}`,
      ).toBeCloseTo(1, 4);
  }
});

test('plain functions serve as a weight, a peak and a formula', () => {
  const { outputs } = solve({
    ...defineProblem({
      mesh: unitBox('quad', 2),
      fields: { T: { degree: 1 } },
      equations: { T: { flux: '-grad(T)' } },
      boundary: { all: { T: { value: '2 * x' } } },
    }),
    outputs: [
      {
        name: 'sum',
        kind: 'formula',
        uses: ['heat', 'top'],
        value: ({ outputs }) => outputs.heat + outputs.top,
      },
      { name: 'heat', kind: 'outflow', field: 'T', over: 'left', value: ({ x }) => x[1] },
      { name: 'top', kind: 'max', value: ({ fields }) => fields.T.value[0] ** 2 },
    ],
  });
  expect(outputs).toEqual({
    sum: expect.closeTo(5, 9),
    heat: expect.closeTo(1, 9),
    top: expect.closeTo(4, 9),
  });
});
