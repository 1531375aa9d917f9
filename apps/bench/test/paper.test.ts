// The paper's studies in small. Values come from the paper's plots (data/plotted.json), or from a separate NumPy
// implementation of the method with exact quadrature.

import { predict } from '@cggl/adapt';
import { relativeError, solve } from '@cggl/fem';
import { cellCentres } from '@cggl/mesh';
import { solveGlobalLocal } from '@cggl/rom';
import { describe, expect, test } from 'vitest';
import { sum } from '../src/measure/statistics.ts';
import { sampleMeshes } from '../src/paper/figures/meshes.ts';
import { PLOTTED, QUOTED } from '../src/paper/plotted.ts';
import { asPaper, finePoissonCase, poissonCase, source, trainAsPaper } from '../src/paper/setup.ts';
import { basisCurves } from '../src/paper/studies/basis.ts';
import { stepModels, stepSweep } from '../src/paper/studies/step.ts';
import { THREE_POINTS, trainingRuns } from '../src/paper/studies/training.ts';
import { traceOf } from '../src/paper/trace.ts';

function expectWithin(share, found, expected) {
  expected.forEach((value, k) => {
    expect(Math.abs(found[k] / value - 1), `entry ${k}: ${found[k]} against ${value}`).toBeLessThan(share);
  });
}

/** Level 1 for each patch that lies in the box. */
function levelsIn({ mesh, patches }, [left, right], [bottom, top]) {
  const centres = cellCentres(mesh);
  return Array.from({ length: Math.max(...patches) + 1 }, (_, patch) => {
    const [x, y] = centres.subarray(2 * patches.indexOf(patch));
    return Number(x > left && x < right && y > bottom && y < top);
  });
}

test('basis refinement: mean errors of nine modes over the interpolated set match NumPy', async () => {
  const wanted = PLOTTED.convergence.curves.filter(({ modes, set }) => modes === 9 && set === 'interp');
  const [{ paper, exact, ours, auto }] = await basisCurves(wanted);
  expect(exact.solutionError[0]).toBeCloseTo(0.0879, 4);
  expect(exact.outputError[0]).toBeCloseTo(0.0585, 4);
  for (const { outputError } of [exact, ours])
    expect(outputError.slice(1).map((error) => Number(error.toPrecision(2)))).toEqual([
      0.038, 0.027, 0.015, 0.0059, 0.0043,
    ]);
  expectWithin(0.01, ours.solutionError, paper.solutionError.slice(0, 2));
  expect(Math.max(...ours.estimateError)).toBeLessThan(1e-10);
  expect(auto.outputError.at(-1)).toBeLessThan(1e-2);
});

describe('limited training', () => {
  test('fixed local regions match NumPy', async () => {
    const problem = poissonCase();
    const model = await trainAsPaper(problem, THREE_POINTS, { quadrature: false });
    for (const [centre, across, up, unknowns, errors] of [
      [0.5, [0, 0], [0, 0], 0, [0.996312, 0.965379]],
      [0.5, [0, 2], [0, 2], 121, [0.254789, 0.624421]],
      [0.5, [0, 4], [0, 2], 253, [0.176165, 0.524617]],
      [0.5, [0, 4], [0, 4], 529, [0.01312, 0.178769]],
      [14 / 3, [0, 0], [0, 0], 0, [0.544753, 0.480685]],
      [14 / 3, [4, 6], [4, 6], 121, [0.467205, 0.446894]],
      [14 / 3, [2, 8], [2, 8], 1225, [0.002573, 0.018886]],
    ]) {
      const parameters = source([1, 1, centre, centre]);
      const truth = solve(problem, parameters);
      const answer = solveGlobalLocal(model, parameters, { levels: levelsIn(problem, across, up) });
      expect(answer.unknowns).toBe(unknowns + 3);
      expect(Math.abs(answer.outputs.J / truth.outputs.J - 1)).toBeCloseTo(errors[0], 5);
      expect(relativeError(problem, answer.values(), truth.values)).toBeCloseTo(errors[1], 5);
    }
  });

  test('the first steps match the paper, and the maps of the error add up to it', async () => {
    const runs = await trainingRuns();
    runs.forEach(({ paper, ours, reference, steps }, run) => {
      const [last, share] = [
        [2, 0.012],
        [4, 0.006],
      ][run];
      for (const measure of ['outputError', 'solutionError'])
        expectWithin(share, ours[measure].slice(1), paper[measure].slice(1, last + 1));
      expectWithin(1e-3, [Math.max(...reference)], [QUOTED.limitedTrainingPeaks[run]]);
      const error = ours.output[2] - solve(poissonCase(), source(paper.mu)).outputs.J;
      expectWithin(1e-3, [sum(steps[2].actual), sum(steps[2].estimated)], [error, error]);
    });
  });
});

test('feature locality: errors match the paper, from about as few sampled cells', async () => {
  const problem = finePoissonCase();
  const model = await trainAsPaper(problem, THREE_POINTS);
  for (const [run, steps] of [1, 4].entries()) {
    const { mu, outputError } = PLOTTED.locality[run];
    const ours = traceOf(problem, predict(model, source(mu), asPaper(steps)), solve(problem, source(mu)));
    expectWithin(2e-3, ours.outputError, outputError.slice(0, steps + 1));
  }
  // Three rows more than the paper's, for the outputs, allow three cells more in each rule.
  const { patches, domain } = sampleMeshes(model);
  expect(patches.length).toBeLessThanOrEqual(QUOTED.localityCells.patches + 3 * 16);
  expect(domain.length).toBeLessThanOrEqual(QUOTED.localityCells.domain + 3);
  for (const cells of [patches, domain]) expect(sum(cells.map(({ weight }) => weight))).toBeCloseTo(25600, 2);
  const patchAt = ([x, y]) => Math.floor(x / 2) + 4 * Math.floor(y / 2);
  expect(patches.map(({ centre }) => patchAt(centre))).toEqual(
    patches.map(({ baseCell }) => problem.patches[baseCell]),
  );
});

test('the step: full solves match the paper, and reduced models match NumPy', async () => {
  const models = await stepModels();
  const { Re, reference } = PLOTTED.step;
  const [slow, worst, fast] = stepSweep(models, [Re[0], Re[5], Re[49]]);
  expectWithin(2e-4, [slow.reference, worst.reference], [reference[0], reference[5]]);
  expect(Math.abs(fast.reference - reference[49])).toBeLessThan(0.02);
  expect(worst.exact.solutionError[0]).toBeCloseTo(0.18, 2);
  expect(worst.exact.solutionError[2]).toBeCloseTo(0.029, 3);
  expect(worst.auto.solutionError[0]).toBeCloseTo(0.031, 2);

  const { problem } = models.paper;
  const truth = solve(problem, { Re: worst.Re }).values;
  const errorWith = (up) => {
    const options = { levels: levelsIn(problem, [0, 4.5], up), eqp: false };
    return relativeError(problem, solveGlobalLocal(models.paper, { Re: worst.Re }, options).values(), truth);
  };
  expect(errorWith([0.5, 1])).toBeCloseTo(0.17, 2);
  expect(errorWith([0, 1])).toBeCloseTo(0.029, 3);
});
