import { seededRandom } from '@cggl/core';
import { meshError, outputGradient, timeStepError } from '@cggl/dwr';
import { defineProblem, laser } from '@cggl/problems';
import { describe, expect, test } from 'vitest';
import { equationsOf, StepError, solve } from '../src/index.ts';
import { figure, gap } from './support.ts';

const rod = (cells = 8, more = {}) => ({ box: { from: [0], to: [1], cells: [cells] }, ...more });
const square = (cells, more = {}) => ({ box: { from: [0, 0], to: [1, 1], cells: [cells, cells] }, ...more });
const stepped = (definition, time) => defineProblem({ ...definition, time: { ...definition.time, ...time } });

/** u = 1 + x² sin t lies in the elements' space, so only the time step has an error. */
const MANUFACTURED = {
  mesh: rod(4),
  time: { end: 1 },
  quadratureDegree: 9,
  fields: { u: { degree: 2, initial: 1 } },
  define: { w: '1 + x^2 * sin(t)' },
  equations: {
    u: {
      storage: '(2 + t) * u^2',
      flux: '-u * grad(u)',
      source: 'w^2 + 2 * (2 + t) * w * x^2 * cos(t) - div(w * grad(w))',
    },
  },
  boundary: { right: { u: { value: 'w' } } },
  outputs: { end: { integrate: 'u' }, mean: { value: 'u', at: [0.5], time: 'mean' } },
};
const EXACT = { end: 1 + Math.sin(1) / 3, mean: 1 + (1 - Math.cos(1)) / 4 };

describe('the full solve', () => {
  test.each([
    ['euler', 1],
    ['bdf2', 2],
    [undefined, 2],
  ])('%s has order %d, and knows its own error', (scheme, order) => {
    const [coarse, fine] = [160, 320].map((steps) => stepped(MANUFACTURED, { steps, scheme }));
    const [before, after] = [coarse, fine].map((problem) => solve(problem).outputs);
    const estimates = timeStepError(coarse, {}, before);
    for (const [name, exact] of Object.entries(EXACT)) {
      const rate = Math.log2((before[name] - exact) / (after[name] - exact));
      figure(`${scheme} ${name}`, rate);
      expect(Math.abs(rate - order)).toBeLessThan(0.1);
      expect(gap(estimates[name], before[name] - exact)).toBeLessThan(0.05);
    }
  });

  test('NAFEMS T3 gives the series solution, 36.6031', () => {
    const { outputs, history } = solve(
      defineProblem({
        mesh: { box: { from: [0], to: [0.1], cells: [40] } },
        time: { end: 32, steps: 320 },
        fields: { T: { degree: 2 } },
        equations: { T: { storage: '7200 * 440.5 * T', flux: '-35 * grad(T)' } },
        boundary: { left: { T: { value: 0 } }, right: { T: { value: '100 * sin(pi * t / 40)' } } },
        outputs: { probe: { value: 'T', at: [0.08] } },
      }),
    );
    expect(gap(outputs.probe, 36.603116)).toBeLessThan(2e-5);
    expect([history.times.length, history.times[160], history.outputs.probe[320]]).toEqual([
      321,
      16,
      outputs.probe,
    ]);
  });

  test('the Taylor-Green vortex decays at its rate, with a pressure that is a constraint', () => {
    const side = 2 * Math.PI;
    const { outputs, history, warnings } = solve(
      defineProblem({
        mesh: { box: { from: [0, 0], to: [side, side], cells: [12, 12] } },
        periodic: [
          ['left', 'right'],
          ['bottom', 'top'],
        ],
        time: { end: 1, steps: 20 },
        fields: {
          v: { degree: 2, components: 2, initial: ['sin(x) * cos(y)', '-cos(x) * sin(y)'] },
          p: { degree: 1, mean: 0 },
        },
        equations: {
          v: { storage: 'v', flux: 'p * I - 0.2 * grad(v)', source: '-dot(grad(v), v)' },
          p: { source: 'div(v)' },
        },
        outputs: { energy: { integrate: 'dot(v, v) / 2' }, p: { integrate: 'p * cos(2 * x)', time: 'mean' } },
      }),
    );
    expect(gap(outputs.energy, Math.PI ** 2 * Math.exp(-0.8))).toBeLessThan(3e-3);
    expect(gap(outputs.p, ((Math.PI ** 2 / 2) * (1 - Math.exp(-0.8))) / 0.8)).toBeLessThan(1e-2);
    expect(history.outputs.p[0]).toBe(history.outputs.p[1]);
    expect(warnings).toEqual([]);
  });

  test('what a nonlinear storage gains is what flows in, to rounding', () => {
    const random = seededRandom(4);
    const problem = defineProblem({
      mesh: square(4),
      time: { end: 0.2, steps: 10, scheme: 'euler' },
      parameters: { latent: [0, 5], width: [0.05, 0.3] },
      fields: { T: { degree: 2 } },
      define: {
        H: 'T + latent * tanh((T - 0.5) / width)',
        ramp: {
          table: [
            [0, 0],
            [0.1, 1],
          ],
          of: 't',
        },
      },
      equations: { T: { storage: 'H', flux: '-grad(T)' } },
      boundary: { left: { T: { value: 'ramp * (1 + y)' } } },
      outputs: { held: { integrate: 'H' }, leaving: { outflow: 'T', over: 'left' } },
    });
    for (let trial = 0; trial < 4; trial++) {
      const { held, leaving } = solve(problem, { latent: 5 * random(), width: 0.05 + 0.25 * random() })
        .history.outputs;
      for (let step = 1; step <= 10; step++)
        expect(gap(held[step - 1] - held[step], 0.02 * leaving[step])).toBeLessThan(1e-6);
    }
  });

  test('streamline diffusion keeps a solution that the elements hold', () => {
    const { outputs } = solve(
      defineProblem({
        mesh: rod(),
        time: { end: 1, steps: 5 },
        fields: { u: { degree: 2, initial: 'x^2' } },
        equations: {
          u: {
            storage: 'u',
            flux: '[u] - 1e-4 * grad(u)',
            source: 'x^2 + (1 + t) * (2 * x - 2e-4)',
            stabilise: true,
          },
        },
        boundary: { all: { u: { value: '(1 + t) * x^2' } } },
        outputs: { u: { value: 'u', at: [0.7] } },
      }),
    );
    expect(outputs.u).toBeCloseTo(0.98, 8);
  });

  test('a coefficient that switches is not missed by a factor that served well until then', () => {
    const { outputs } = solve(
      defineProblem({
        mesh: rod(),
        time: { end: 1, steps: 20, scheme: 'euler' },
        fields: { u: { degree: 1, initial: 1 } },
        equations: { u: { storage: 'u', source: '-(t < 0.61 ? 1 : 9) * u' } },
        outputs: { u: { integrate: 'u' } },
      }),
    );
    expect(gap(outputs.u, 1.05 ** -12 * 1.45 ** -8)).toBeLessThan(1e-7);
  });

  test('plain functions see the time', () => {
    const { mesh } = defineProblem({ ...MANUFACTURED, time: { end: 1, steps: 1 } });
    const { outputs } = solve({
      mesh,
      time: { end: 2, steps: 4, scheme: 'euler' },
      parameters: [],
      fields: [
        { name: 'u', degree: 1, storage: ({ fields }) => 3 * fields.u.value[0], source: ({ t }) => t },
      ],
      boundary: [],
      outputs: [{ name: 'u', value: ({ fields }) => fields.u.value[0] }],
    });
    expect(outputs.u).toBeCloseTo((0.5 * (0.5 + 1 + 1.5 + 2)) / 3, 8);
  });

  test('a parameter named t hides the time', () => {
    const problem = defineProblem({
      mesh: rod(),
      time: { end: 2, steps: 3 },
      parameters: { t: [0, 9] },
      fields: { u: { degree: 1 } },
      equations: { u: { storage: 'u', source: 't' } },
      outputs: { u: { integrate: 'u' } },
    });
    expect(solve(problem, { t: 5 }).outputs.u).toBeCloseTo(10, 7);
  });

  test('storage with no time is steady, and time with no storage is a series of steady problems', () => {
    const steady = {
      mesh: rod(),
      fields: { u: { degree: 2 } },
      equations: { u: { storage: 'u^3', flux: '-grad(u)', source: 12 } },
      boundary: { all: { u: { value: 0 } } },
      outputs: { u: { integrate: 'u' } },
    };
    const { outputs, history } = solve(defineProblem(steady));
    expect([outputs.u, history]).toEqual([expect.closeTo(1, 12), undefined]);
    for (const flux of ['-grad(u)', '-(1 + u^2) * grad(u)']) {
      const loaded = (source) => ({ ...steady, equations: { u: { flux, source } } });
      const series = solve(stepped(loaded('12 * (1 + t)'), { end: 2, steps: 2 })).history.outputs.u;
      for (const t of [0, 1, 2])
        expect(gap(series[t], solve(defineProblem(loaded(12 * (1 + t)))).outputs.u)).toBeLessThan(1e-8);
    }
  });

  test('outputs over time, and formulas of them', () => {
    const { outputs } = solve(
      defineProblem({
        mesh: rod(),
        time: { end: 2, steps: 4 },
        fields: { u: { degree: 1 } },
        equations: { u: { storage: 'u', source: 'x' } },
        outputs: {
          last: { max: 'u' },
          total: { integrate: 'u', time: 'integral' },
          hump: { formula: 'last * (2 - t)', time: 'max' },
          share: { formula: 't * hump / total' },
        },
      }),
    );
    expect(Object.values(outputs)).toEqual([2, 1, 1, 2].map((value) => expect.closeTo(value, 7)));
  });

  test('a step that fails names its time, and keeps the steps before it', () => {
    // u' = u² from 1 blows up at t = 1.
    const problem = defineProblem({
      mesh: rod(2),
      time: { end: 2, steps: 200 },
      fields: { u: { degree: 1, initial: 1 } },
      equations: { u: { storage: 'u', flux: '-grad(u)', source: 'u^2' } },
      outputs: { u: { integrate: 'u' } },
    });
    let error: StepError;
    try {
      solve(problem);
    } catch (thrown) {
      error = thrown;
    }
    expect(error).toBeInstanceOf(StepError);
    expect(error.message).toMatch(/^at t = 0\.9\d, step 9\d of 200: .*blow up/);
    expect(error.history.times.at(-1)).toBeCloseTo(error.time - 0.01, 12);
    expect(gap(error.history.outputs.u[50], 2)).toBeLessThan(2e-3);
    expect(error.values[0]).toBeCloseTo(error.history.outputs.u.at(-1), 6);
  });

  test('the mesh error is the distance to a mesh twice as fine', () => {
    const at = { power: 600, speed: 2.2, track: 0.9, slope: 0.05 };
    const small = (refine) =>
      defineProblem({
        ...laser().definition,
        mesh: { box: { from: [0, 0], to: [4, 2], cells: [12, 6] }, refine },
        time: { end: 1, steps: 5 },
      });
    const { values, outputs } = solve(small(1), at);
    expect(meshError(small(1), at, values).dose).toBeCloseTo(
      outputs.dose - solve(small(2), at).outputs.dose,
      8,
    );
  });
});

describe('the backward adjoint', () => {
  const MIXED = {
    mesh: square(3),
    parameters: { k: [0.5, 2], c: [1, 2], a: [0, 1], s: [0, 2] },
    fields: { u: { degree: 2, initial: '1 + a * x * y' }, w: { degree: 1 } },
    equations: {
      u: {
        storage: 'c * (u + u^3 / 9) * (1 + t)',
        flux: '-k * (1 + u / 4) * grad(u)',
        source: 's * sin(9 * t) * x - w',
      },
      w: { flux: '-grad(w)', source: 'u^2 - w' },
    },
    boundary: { left: { u: { value: '1 + a * t * y' } }, top: { u: { flux: 'k * (u - t)' } } },
    outputs: {
      last: { value: 'u * w', at: [0.6, 0.4] },
      dose: { integrate: 's * u^2 + w', time: 'integral' },
      leaving: { outflow: 'u', over: 'left', time: 'mean' },
      hottest: { max: 'u * sin(5 * t) + x / 7', time: 'max' },
      ratio: { formula: 'k * dose / hottest' },
      swing: { formula: 'last^2 * cos(t) * c', time: 'integral' },
    },
  };
  const LINEAR = {
    ...MIXED,
    equations: {
      u: { storage: 'c * u', flux: '-k * grad(u)', source: 's * t - w' },
      w: { flux: '-grad(w)', source: 'u - w' },
    },
  };
  const SERIES = {
    ...MIXED,
    equations: { ...MIXED.equations, u: { ...MIXED.equations.u, storage: undefined } },
  };
  const STABILISED = {
    ...MIXED,
    equations: {
      ...MIXED.equations,
      u: { storage: 'c * u', flux: '-k / 50 * grad(u)', source: 's - u * grad(u)[0]', stabilise: true },
    },
  };

  const MOVED = { ...MIXED, mesh: square(3, { move: ['a * x * (1 + y) / 4', 0] }) };
  const PULLED = { ...MIXED, mesh: square(3, { move: { boundary: { top: [0, 'a * x * (1 - x)'] } } }) };

  test.each([
    ['nonlinear', 'bdf2', MIXED],
    ['moved', 'bdf2', MOVED],
    ['pulled', 'euler', PULLED],
    ['nonlinear', 'euler', MIXED],
    ['linear', 'bdf2', LINEAR],
    ['storage-free', 'bdf2', SERIES],
    ['stabilised', 'bdf2', STABILISED],
  ])('matches differences for %s equations by %s', (_, scheme, definition) => {
    const problem = stepped(definition, { end: 0.6, steps: 7, scheme });
    const at = { k: 0.9, c: 1.3, a: 0.4, s: 1.1 };
    const gradient = outputGradient(problem, at, solve(problem, at).values);
    for (const name of Object.keys(at)) {
      const [up, down] = [1e-3, -1e-3].map(
        (change) => solve(problem, { ...at, [name]: at[name] + change }).outputs,
      );
      for (const output of Object.keys(up)) {
        const slope = (up[output] - down[output]) / 2e-3;
        expect(Math.abs(gradient[output][name] - slope), `${output} by ${name}`).toBeLessThan(
          3e-5 * (Math.abs(slope) + Math.abs(up[output])),
        );
      }
    }
  });

  test('is the same from checkpoints, where the states would not all be kept', () => {
    const problem = defineProblem({
      mesh: rod(4000),
      time: { end: 1, steps: 1100, scheme: 'euler' },
      parameters: { k: [0, 2] },
      fields: { u: { degree: 1, initial: 1 } },
      equations: { u: { storage: 'u', source: '-k * u' } },
      outputs: { u: { value: 'u', at: [0.5] } },
    });
    const { u } = outputGradient(problem, { k: 1 }, new Float64Array(4001));
    expect(gap(u.k, -((1 + 1 / 1100) ** -1101))).toBeLessThan(1e-9);
  });

  test('warns of a switch whose time is a parameter', () => {
    const problem = defineProblem({
      mesh: rod(),
      time: { end: 1, steps: 4 },
      parameters: { off: [0, 1], power: [1, 2] },
      fields: { u: { degree: 1 } },
      equations: { u: { storage: 'u', source: 't < off ? power : 0' } },
      outputs: { u: { integrate: 'u' } },
    });
    const warnings = [];
    outputGradient(problem, { off: 0.6, power: 1 }, new Float64Array(9), {
      warn: (text) => warnings.push(text),
    });
    expect(warnings).toEqual([expect.stringMatching(/^derivatives by off are wrong.*a time that moves/)]);
  });
});

test.each([
  [{ time: { end: 0, steps: 4 } }, /time\.end/],
  [{ time: { end: 1, steps: 100_001 } }, /time\.steps: expected at most 100000/],
  [{ time: { end: 1, steps: 4, scheme: 'crank' } }, /time\.scheme/],
  [{ mesh: rod(4, { move: ['x * t'] }) }, /mesh\.move.*cannot depend on the time/],
  [{ time: undefined }, /unknown symbol "t"/],
  [{ mesh: rod(4, { regions: { early: 'x < t' } }) }, /cannot depend on the time/],
  [
    { time: undefined, define: {}, boundary: {}, equations: { u: {} } },
    /outputs\.mean\.time.*needs a case in time/,
  ],
  [{ outputs: { ...MANUFACTURED.outputs, top: { formula: 'mean', time: 'max' } } }, /cannot use "mean"/],
])('refuses %j', (change, message) => {
  expect(() => defineProblem({ ...MANUFACTURED, time: { end: 1, steps: 4 }, ...change })).toThrow(message);
});

test('what needs a steady problem says so', () => {
  expect(() => equationsOf(stepped(MANUFACTURED, { steps: 2 }))).toThrow(
    'equationsOf does not apply to a problem in time',
  );
});
