import { checkModel, predict, sampleParameters, train } from '@cggl/adapt';
import { keptWork, solve } from '@cggl/fem';
import { readModel, writeModel } from '@cggl/io';
import { withHistory } from '@cggl/problems';
import { describe, expect, test } from 'vitest';
import { heat } from '../../proof/test/cases.ts';

const MU = { a: 0.6, b: 0.7 };
const problem = heat(
  {
    time: { end: 2, steps: 30 },
    fields: { T: { degree: 2, initial: 'b' } },
    define: {
      duty: {
        table: [
          [0, 0],
          [0.4, 1],
          [1, 1],
          [1.2, 0.2],
        ],
        of: 't',
      },
    },
    equations: {
      T: { storage: '(1 + b) * T', flux: '-(x < 0.5 ? a : 1) * grad(T)', source: '9 * duty * y' },
    },
    boundary: { left: { T: { flux: '3 * T' } } },
    outputs: { mean: { integrate: 'T', time: 'mean' }, hottest: { max: 'T', time: 'max' } },
  },
  { cells: 4 },
);
const refuseSolve = () => expect.unreachable('training took a trajectory');
const bytes = writeModel(await train(problem, { tol: 1e-3, solve: refuseSolve }));

function expectProved(model, parameters, options) {
  const answer = predict(model, parameters, options);
  const truth = solve({ ...model.problem }, parameters);
  expect([answer.checkedBy, answer.converged]).toEqual(['proof', true]);
  for (const [name, bar] of Object.entries(answer.errorBars)) {
    expect(Math.abs(answer.outputs[name] - truth.outputs[name])).toBeLessThanOrEqual(bar);
    for (const [step, own] of answer.history?.errorBars[name].entries() ?? [])
      expect(
        Math.abs(answer.history.outputs[name][step] - truth.history.outputs[name][step]),
      ).toBeLessThanOrEqual(own);
  }
  return { answer, truth };
}

test('a model in time is proved from its file, at every step, and sets up no mesh', () => {
  const model = readModel(bytes);
  for (const parameters of sampleParameters(problem, 4, 9))
    expectProved(model, parameters, { tol: 1e-3, gradient: true });
  expect(keptWork(model.problem).bytes).toBe(keptWork({ ...problem }).bytes);
});

test('it stays proved with another table, which jumps and runs for longer', () => {
  const duty = [
    [0, 2],
    [0.2, 2],
    [0.2, 0],
    [5, 0],
    [5, 3],
    [6, 1],
  ];
  expectProved(withHistory(readModel(bytes), { tables: { duty }, end: 8 }), MU, { tol: 1e-3 });
});

test("a listener hears once of each step, with the full solve's field", () => {
  const [heard, truth] = [[], []];
  predict(readModel(bytes), MU, { tol: 1e-3, onTime: ({ values }) => heard.push(values()[7]) });
  solve(problem, MU, { onTime: ({ values }) => truth.push(values()[7]) });
  expect(heard).toEqual(truth.map((value) => expect.closeTo(value, 3)));
});

test('where a premise fails the full solve answers, and --check proof says why', () => {
  const { checkedBy, warnings } = predict(readModel(bytes), { a: 0, b: 0.5 }, { check: 'proof' });
  expect([checkedBy, warnings]).toEqual([
    'solve',
    expect.arrayContaining([expect.stringContaining('the proof holds only where')]),
  ]);
});

test.each([undefined, { end: 1, steps: 5 }])(
  'an output with no proof costs the others nothing, in time %j',
  async (time) => {
    const equations = { T: { storage: 'T', flux: '-a * grad(T)', source: '9 * b' } };
    const outputs = { glow: { integrate: 'T^4' }, top: { max: 'T' }, both: { formula: 'glow + top' } };
    const model = await train(heat({ time, equations, outputs }, { cells: 4 }), {
      samples: 1,
      quadrature: false,
    });
    const { answer, truth } = expectProved(model, MU, { outputs: ['top'], tol: 1e-3 });
    expect(answer.outputs.both).toBeCloseTo(truth.outputs.both, 2);
    expect(predict(model, MU).proved).toBe(false);
  },
);

describe('a damaged proof is refused by name', () => {
  const model = readModel(bytes);
  const {
    stages: [stage],
    peaks: [peak],
    parts,
  } = model.proof;
  const tree = (changed) => [{ ...peak, tree: { ...peak.tree, ...changed } }];
  test.each([
    ['stages', [{ ...stage, coordinates: stage.coordinates.with(0, Number.NaN) }]],
    ['stages', [{ ...stage, columnModes: stage.columnModes.with(-1, 999) }]],
    ['parts', parts.with(0, { ...parts[0], test: 3 })],
    ['peaks', tree({ children: peak.tree.children.with(1, 1) })],
    ['peaks', tree({ boxes: peak.tree.boxes.subarray(1) })],
    ['peaks', []],
    ['sizes', [9999]],
    ['rounding', 0],
  ])('in its %s: %#', (name, part) => {
    expect(() => checkModel({ ...model, proof: { ...model.proof, [name]: part } })).toThrow(
      `in its proof.${name}`,
    );
  });
});
