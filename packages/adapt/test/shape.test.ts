import { InputError, SolveError } from '@cggl/core';
import { outputGradient } from '@cggl/dwr';
import { fieldMesh, movedMesh, type ParameterValues, type Problem, solve } from '@cggl/fem';
import { readModel, writeModel } from '@cggl/io';
import { describeMesh } from '@cggl/mesh';
import { type CaseDefinition, defineProblem } from '@cggl/problems';
import { describe, expect, test } from 'vitest';
import { predict, train } from '../src/index.ts';

type Move = NonNullable<CaseDefinition['mesh']>['move'];

const square = (move: Move, more: object = {}): CaseDefinition['mesh'] => ({
  box: { from: [0, 0], to: [1, 1], cells: [4, 4] },
  move,
  ...more,
});

const poisson = (mesh: CaseDefinition['mesh'], more: Partial<CaseDefinition> = {}): CaseDefinition => ({
  mesh,
  parameters: { a: [-0.3, 0.5] },
  fields: { u: { degree: 2 } },
  equations: { u: { flux: '-grad(u)', source: 1 } },
  boundary: { all: { u: { value: 0 } } },
  outputs: { J: { integrate: 'u' }, area: { integrate: 1 } },
  ...more,
});

function expectOutputs(outputs: Record<string, number>, exact: Record<string, number>, share: number): void {
  for (const [name, value] of Object.entries(exact))
    expect(Math.abs(outputs[name] - value), name).toBeLessThanOrEqual(share * Math.abs(value));
}

function expectGradient(problem: Problem, point: ParameterValues): void {
  const gradient = outputGradient(problem, point, solve(problem, point).values);
  for (const by of Object.keys(point)) {
    const [up, down] = [1e-5, -1e-5].map(
      (step) => solve(problem, { ...point, [by]: point[by] + step }).outputs,
    );
    for (const name of Object.keys(up))
      expect(gradient[name][by], `${name} by ${by}`).toBeCloseTo((up[name] - down[name]) / 2e-5, 6);
  }
}

/** Every kind of term and output, with the position in each. */
const everything: Partial<CaseDefinition> = {
  equations: { u: { flux: '-(1 + x + u^2) * grad(u) + [1, y] * u', source: 'x * y', stabilise: true } },
  boundary: { left: { u: { value: 'y + x' } }, top: { u: { flux: 'u * x + n[0]' } } },
  outputs: {
    J: { integrate: 'u * x' },
    rim: { integrate: 'u * n[1] + y', over: 'top' },
    slope: { value: 'grad(u)[0] + x', at: [0.4, 0.3] },
    taken: { outflow: 'u', over: 'left', weight: 'y' },
    most: { max: 'u + y' },
    ratio: { formula: 'J / rim' },
  },
};

describe('a displacement that is written out', () => {
  test('gives the numbers of a mesh that was made in that shape', () => {
    const problem = defineProblem(poisson(square(['a * x + 0.2 * y', 'a * y'], { refine: 2 }), everything));
    const mesh = movedMesh(problem, { a: 0.4 });
    const outputs = { ...everything.outputs, slope: { value: 'grad(u)[0] + x', at: [0.62, 0.42] } };
    const made = defineProblem(poisson({ refine: 2 }, { ...everything, outputs }), { mesh });
    expectOutputs(solve(problem, { a: 0.4 }).outputs, solve(made, { a: 0.4 }).outputs, 1e-9);
  });

  test('bends a box into a pipe, with stabilisation that stays consistent', () => {
    const errors = [1, 2].map((refine) => {
      const problem = defineProblem(
        poisson(square(['(a + 1 + x) * cos(y) - x', '(a + 1 + x) * sin(y) - y'], { refine }), {
          equations: {
            u: { flux: '-grad(u)', source: 'dot([30, 0], grad(exact) - grad(u))', stabilise: true },
          },
          define: { exact: 'exp(x) * sin(y)' },
          boundary: { all: { u: { value: 'exact' } } },
          outputs: { error: { integrate: '(u - exact)^2' }, area: { integrate: 1 } },
        }),
      );
      const { outputs } = solve(problem, { a: 0.25 });
      expect(outputs.area).toBeCloseTo(1.75, 12);
      return Math.sqrt(outputs.error);
    });
    expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(2.8);
  });

  test('takes the slope of a kink from the side that is asked for', () => {
    const problem = defineProblem(
      poisson(
        { box: { from: [0], to: [2], cells: [2] }, move: ['a * max(x - 1, 0)'] },
        {
          equations: { u: { flux: '-grad(u)' } },
          boundary: { all: { u: { value: 'x' } } },
          outputs: {
            least: { min: 'grad(u)[0]' },
            most: { max: 'grad(u)[0]' },
            end: { value: 'u', at: [2] },
          },
        },
      ),
    );
    expectOutputs(solve(problem, { a: 0.5 }).outputs, { least: 1, most: 1, end: 2.5 }, 1e-12);
  });

  test('may be a plain function', () => {
    const written = defineProblem(poisson(square(['a * x * y', 0])));
    const plain: Problem = { ...written, move: ({ x: [x, y], parameters: { a } }) => [a * x * y, 0] };
    expectOutputs(solve(plain, { a: 0.4 }).outputs, solve(written, { a: 0.4 }).outputs, 1e-8);
  });
});

describe('boundaries that move', () => {
  test.each(['quad', 'triangle'] as const)('a bump that travels is followed by %s cells', (shape) => {
    const box = { from: [0, 0], to: [1, 1], cells: [6, 4], shape };
    const problem = defineProblem(poisson({ box, move: { boundary: { top: [0, '0.2 * sin(3 * x + a)'] } } }));
    const { outputs, values, warnings } = solve(problem, { a: 0.3 });
    const area = 1 + (0.2 * (Math.cos(0.3) - Math.cos(3.3))) / 3;
    expectOutputs(outputs, { area }, 1e-7);
    expect(describeMesh(movedMesh(problem, { a: 0.3 })).measure).toBeCloseTo(area, 7);
    expect(Math.max(...fieldMesh(problem, values, { a: 0.3 }).points)).toBeCloseTo(1.2, 2);
    expect(warnings).toEqual([]);
  });

  test('flat sides slide, and the joint between two materials stays', () => {
    const problem = defineProblem(
      poisson(
        {
          box: { from: [0, 0, 0], to: [2, 1, 1], cells: [4, 2, 2], shape: 'tetrahedron' },
          regions: { brick: 'x < 1', wool: 'x > 1' },
          move: { boundary: { right: ['a', 0, 0] } },
        },
        {
          define: { k: { regions: { brick: 2, wool: 0.5 } } },
          equations: { u: { flux: '-k * grad(u)' } },
          boundary: { left: { u: { value: 1 } }, right: { u: { value: 0 } } },
          outputs: { loss: { outflow: 'u', over: 'right' }, volume: { integrate: 1 } },
        },
      ),
    );
    expectOutputs(solve(problem, { a: -0.3 }).outputs, { loss: 1 / (0.5 + 0.7 / 0.5), volume: 1.7 }, 1e-10);
  });

  test('a side that is pulled out of its place is warned of', () => {
    const { warnings } = solve(defineProblem(poisson(square({ boundary: { right: [0, 'a'] } }))), { a: 0.1 });
    expect(warnings.join()).toMatch(/pulls one that should stay/);
  });
});

test.each<[string, Move]>([
  ['an expression', ['a * x * y', 'b * y * x^2']],
  ['separable boundaries', { boundary: { right: ['a * y * (1 - y) + b', 0] } }],
  ['other boundaries', { boundary: { right: ['b * sin(y + a)', 0] } }],
])('shape derivatives of %s agree with differences', (_, move) => {
  const parameters = { a: [0, 0.5], b: [0, 0.5] };
  expectGradient(defineProblem(poisson(square(move), { ...everything, parameters })), { a: 0.3, b: 0.2 });
});

test('a comparison that the shape moves through the material has no derivative, and says so', () => {
  const source = { u: { flux: '-grad(u)', source: 'x < 0.5 ? 1 : 0' } };
  const problem = defineProblem(poisson(square(['a * x', 0]), { equations: source }));
  const warnings: string[] = [];
  outputGradient(problem, { a: 0 }, solve(problem, { a: 0 }).values, { warn: (text) => warnings.push(text) });
  expect(warnings.join()).toMatch(/derivatives by a are wrong/);
});

describe('what cannot be done is refused', () => {
  const slip: Partial<CaseDefinition> = {
    fields: { u: { degree: 1, components: 2 } },
    equations: { u: { flux: '-grad(u)', source: [1, 1] } },
    boundary: { left: { u: { value: 0 } }, top: { u: { normal: 0 } } },
    outputs: {},
  };
  test.each<[Move, Partial<CaseDefinition>, RegExp]>([
    [['x > 0.5 ? a : 0', 0], {}, /along x jumps at a comparison/],
    [[0, 'a * x * y'], slip, /turns the boundary .* normal component of u is given on top/],
    [[0, 'a * x * y'], { periodic: [['left', 'right']] }, /periodic sides left and right/],
    [['a * u', 0], {}, /field/],
    [{ boundary: { rihgt: ['a', 0] } }, {}, /unknown boundary "rihgt"/],
    [['a'], {}, /must be a vector of 2/],
  ])('%j', (move, more, message) => {
    const attempt = (): unknown => solve(defineProblem(poisson(square(move), more)), { a: 0 });
    expect(attempt).toThrow(message);
    expect(attempt).toThrow(InputError);
  });

  test('a fold, by its parameters and its place', async () => {
    const problem = defineProblem(poisson(square(['-4 * a * max(x - 0.75, 0)', 0])));
    expect(() => solve(problem, { a: 0.3 })).toThrow(SolveError);
    expect(() => solve(problem, { a: 0.3 })).toThrow(/at a = 0.3 folds a cell near \(0\.[789]/);
    await expect(train(problem)).rejects.toThrow(/at a = 0.5 folds a cell .* narrow/);
  });
});

describe('models', () => {
  test('layers that stretch are proved, and a file keeps the shape', async () => {
    const problem = defineProblem(
      poisson(
        square(
          { regions: { thin: [0, 'b * y'], thick: ['a * (x - 0.5)', 'b * y'] } },
          {
            refine: 2,
            regions: { thin: 'x < 0.5', thick: 'x > 0.5' },
          },
        ),
        {
          parameters: { a: [-0.5, 2], b: [-0.93, 1] },
          equations: { u: { flux: '-grad(u)', source: 'x' } },
          boundary: { all: { u: { flux: 'u' } }, left: { u: { value: 'y' } } },
          outputs: {
            J: { integrate: 'u * n[0]', over: 'right' },
            taken: { outflow: 'u', over: 'left', weight: 'y' },
          },
        },
      ),
    );
    const warnings: string[] = [];
    const trained = await train(problem, {
      samples: 2,
      quadrature: false,
      warn: (text) => warnings.push(text),
    });
    expect(trained.obstacle).toBeUndefined();
    expect(warnings.join()).toMatch(/at a = 2, b = -0.93 leaves poor cells/);
    const model = readModel(writeModel(trained));
    const { proved, outputs, errorBars } = predict(model, { a: 1.3, b: 0.4 }, { tol: 1e-3 });
    expect(proved).toBe(true);
    for (const [name, truth] of Object.entries(solve(problem, { a: 1.3, b: 0.4 }).outputs))
      expect(Math.abs(outputs[name] - truth)).toBeLessThanOrEqual(errorBars[name]);
    expect(() => predict(model, { a: -1.5, b: 0 })).toThrow(/folds a cell/);
  });

  test.each<[string, Move, CaseDefinition['boundary']]>([
    [
      'stretched',
      ['a * x', 'b * y'],
      { left: { u: { value: [0.1, null] } }, bottom: { u: { normal: 'y + 0.2' } } },
    ],
    ['sheared', ['a * x + b * y', 0], { left: { u: { value: ['0.1 * y', 0] } } }],
  ])('a solid that is %s is proved', async (_, move, held) => {
    const problem = defineProblem({
      mesh: square(move),
      parameters: { a: [0, 3], b: [-0.3, 0.3] },
      fields: { u: { degree: 2, components: 2 } },
      equations: { u: { flux: '-2 * sym(grad(u)) - div(u) * I', source: [0.3, '-x'] } },
      boundary: { ...held, right: { u: { flux: '[0, 1] - n' } } },
      outputs: {
        tip: { value: 'u[1]', at: [1, 1] },
        moment: { outflow: 'u', over: 'left', weight: ['1 + y', 'x'] },
      },
    });
    const model = await train(problem, { samples: 2, quadrature: false });
    expect(model.obstacle).toBeUndefined();
    const { proved, outputs, errorBars, reference } = predict(
      model,
      { a: 2.2, b: 0.2 },
      { tol: 1e-3, verify: true },
    );
    expect(proved).toBe(true);
    expect(reference.solutionError).toBeLessThan(0.01);
    for (const [name, truth] of Object.entries(reference.outputs))
      expect(Math.abs(outputs[name] - truth)).toBeLessThanOrEqual(errorBars[name]);
  });

  test('answers for a moving boundary are within their bars', async () => {
    const problem = defineProblem(
      poisson(square({ boundary: { top: [0, 'a * sin(3 * x)'] } }, { refine: 4 })),
    );
    const model = await train(problem, { samples: 2 });
    const truth = solve(problem, { a: 0.45 }).outputs.J;
    for (const strategy of ['auto', 'relax', 'paper'] as const) {
      const { outputs, errorBars } = predict(model, { a: 0.45 }, { tol: 1e-3, strategy });
      expect(Math.abs(outputs.J - truth)).toBeLessThanOrEqual(errorBars.J + 1e-12);
    }
  });
});
