import { predict, train, trainGreedy } from '@cggl/adapt';
import { SolveError } from '@cggl/core';
import { solve } from '@cggl/fem';
import { readModel, writeModel } from '@cggl/io';
import { defineProblem } from '@cggl/problems';
import { describe, expect, test } from 'vitest';
import { relative } from '../../rom/test/support.ts';

/** u = 0 is always a root, and is unstable once the load passes 2π². The small source picks the positive branch. */
const pitchfork = (range) =>
  defineProblem({
    mesh: { box: { from: [0, 0], to: [1, 1], cells: [4, 4] }, refine: 2 },
    parameters: { load: range },
    fields: { u: { degree: 2 } },
    equations: { u: { flux: '-grad(u)', source: 'load * u - u^3 + 0.001' } },
    boundary: { all: { u: { value: 0 } } },
    outputs: { peak: { value: 'u', at: [0.5, 0.5] } },
  });
const BELOW = [{ load: 5 }, { load: 10 }];
const PAST = { load: 25 };

describe('a model that was trained below an instability', async () => {
  const model = readModel(writeModel(await train(pitchfork([1, 30]), { parameters: BELOW })));
  const truth = solve(model.problem, PAST);

  test('finds it at a corner of the box', () => {
    expect([model.branches, truth.outputs.peak > 1]).toEqual([true, true]);
  });

  test.each(['auto', 'levels', 'paper'])('gives the branch of solve, and its warning, by %s', (strategy) => {
    const { converged, outputs, warnings } = predict(model, PAST, { strategy });
    expect([converged, outputs, warnings]).toEqual([true, truth.outputs, truth.warnings]);
  });

  test('does not call the other branch converged when it may take no step', () => {
    const { converged, warnings } = predict(model, PAST, { maxSteps: 0 });
    expect([converged, ...warnings]).toEqual([false, expect.stringContaining('another branch')]);
  });

  test('tests the answer itself if it never looked, or looked elsewhere', async () => {
    const narrow = await train(pitchfork([1, 12]), { parameters: BELOW });
    expect(narrow.branches).toBe(false);
    for (const each of [narrow, { ...model, branches: undefined }])
      expect(
        relative(predict(each, PAST, { strategy: 'levels' }).outputs.peak, truth.outputs.peak),
      ).toBeLessThan(1e-2);
  });
});

describe.each([
  ['train', train],
  ['trainGreedy', trainGreedy],
])('%s', (_, run) => {
  const problem = pitchfork([1, 12]);

  test('names a snapshot that fails, and goes on', async () => {
    const warnings = [];
    let calls = 0;
    const failsFirst = (point) => {
      if (calls++ === 0) throw new SolveError('no luck');
      return solve(problem, point).values;
    };
    const model = await run(problem, { samples: 2, solve: failsFirst, warn: (text) => warnings.push(text) });
    expect(warnings).toEqual([
      expect.stringMatching(/^snapshot 1 at load=[\d.]+: no luck; training goes on/),
    ]);
    expect(predict(model, { load: 6 }).converged).toBe(true);
  });

  test('fails if no snapshot is left', async () => {
    const fails = () => {
      throw new SolveError('no luck');
    };
    await expect(run(problem, { samples: 2, solve: fails })).rejects.toThrow(
      /all 2 snapshots failed.*no luck/,
    );
  });
});
