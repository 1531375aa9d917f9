import { seededRandom } from '@cggl/core';
import { nodeCoordinates, relativeError, solve } from '@cggl/fem';
import { discretize, formsOf } from '@cggl/fem/internal';
import { cellCentres } from '@cggl/mesh';
import { poisson, step } from '@cggl/problems';
import { computeSnapshots, reduce, solveGlobalLocal } from '@cggl/rom';
import { describe, expect, test } from 'vitest';
import { CORNERS, cavity, heat, reduced, relative } from './support.ts';

/** Level 1 for the patches inside [x0, x1] × [y0, y1]. */
function localIn({ mesh, patches }, [x0, x1, y0, y1]) {
  const centres = cellCentres(mesh);
  const levels = [];
  patches.forEach((patch, cell) => {
    const [x, y] = centres.subarray(2 * cell);
    levels[patch] = +(x > x0 && x < x1 && y > y0 && y < y1);
  });
  return levels;
}

describe('the values of a separate NumPy implementation', () => {
  const model = reduced(poisson(), CORNERS);
  test.each([
    [0.5, [0, 0, 0, 0], 0, 0.996312, 0.965379],
    [0.5, [0, 2, 0, 2], 121, 0.254789, 0.624421],
    [0.5, [0, 4, 0, 2], 253, 0.176165, 0.524617],
    [0.5, [0, 4, 0, 4], 529, 0.01312, 0.178769],
    [14 / 3, [0, 0, 0, 0], 0, 0.544753, 0.480685],
    [14 / 3, [4, 6, 4, 6], 121, 0.467205, 0.446894],
    [14 / 3, [2, 8, 2, 8], 1225, 0.002573, 0.018886],
  ])('source at %f, local in %j', (c, box, unknowns, outputError, fieldError) => {
    const mu = { a: 1, sigma: 1, c1: c, c2: c };
    const full = solve(model.problem, mu);
    const answer = solveGlobalLocal(model, mu, { levels: localIn(model.problem, box) });
    expect(answer.unknowns).toBe(3 + unknowns);
    expect(relative(answer.outputs.J, full.outputs.J)).toBeCloseTo(outputError, 5);
    expect(relativeError(model.problem, answer.values(), full.values)).toBeCloseTo(fieldError, 5);
  });
});

describe('on nonlinear heat flow', () => {
  const problem = heat();
  const model = reduced(problem, 4);
  const mu = { c: 1.7, wall: 1.9, wind: 3 };
  const full = solve(problem, mu);

  test('all global is the Galerkin projection on the modes', () => {
    const discretization = discretize(problem);
    const residual = new Float64Array(full.values.length);
    const values = solveGlobalLocal(model, mu).values();
    formsOf(discretization).residual.addInto(
      discretization.reference.sets,
      Float64Array.from(Object.values(mu)),
      [values],
      [residual],
    );
    for (let mode = 0; mode < 4; mode++) {
      const terms = residual.map((value, k) => value * model.basis.modes.get(mode, k));
      expect(Math.abs(terms.reduce((a, b) => a + b))).toBeLessThan(
        1e-8 * terms.reduce((a, b) => a + Math.abs(b), 0),
      );
    }
    expect(relativeError(problem, values, full.values)).toBeGreaterThan(0.01);
  });

  test('all local is the full solve, though the modes then lie in the local space', () => {
    const answer = solveGlobalLocal(model, mu, { levels: new Array(8).fill(4) });
    expect(relativeError(problem, answer.values(), full.values)).toBeLessThan(1e-8);
    for (const name of Object.keys(full.outputs))
      expect(relative(answer.outputs[name], full.outputs[name])).toBeLessThan(1e-8);
  });

  test('nearly dependent modes do no harm', () => {
    for (let patch = 0; patch < 8; patch += 3) {
      const answer = solveGlobalLocal(model, mu, { levels: new Array(8).fill(4).with(patch, 2) });
      expect(relativeError(problem, answer.values(), full.values)).toBeLessThan(2e-3);
    }
  });

  test('the boundary value is exact at new parameters', () => {
    const values = solveGlobalLocal(model, mu).values();
    const points = nodeCoordinates(problem, 'T');
    const onWall = [...values.keys()].filter((node) => points[2 * node] === 0);
    expect(onWall).toHaveLength(33);
    for (const node of onWall)
      expect(values[node]).toBeCloseTo(1.9 ** 2 * Math.sin(3 * points[2 * node + 1] + 1.9), 12);
  });

  test('snapshots that do not fit are refused', () => {
    const snapshots = computeSnapshots(problem, [mu]);
    expect(() => reduce(problem, [mu, mu], snapshots)).toThrow('not [2, 2145]');
    expect(() => reduce(problem, [{ ...mu, wall: 1 }], snapshots)).toThrow(
      'snapshot 1 misses the essential value of T near (0,',
    );
    snapshots.set(0, 700, NaN);
    expect(() => reduce(problem, [mu], snapshots)).toThrow('snapshot 1 holds NaN');
  });
});

describe('flow', () => {
  test.each([
    ['per field', {}, 6, [0.031, 0.0095, 0.003]],
    ['joint', { joint: true }, 2, [0.18, 0.17, 0.029]],
  ])('modes %s on the step are as accurate as a separate implementation', (_, options, count, expected) => {
    const model = reduced(step(), [{ Re: 1 }, { Re: 130 }], options);
    expect(model.basis.modes.shape[0]).toBe(count);
    const full = solve(model.problem, { Re: 4.805 });
    [
      [0, 0, 0, 0],
      [-9, 4.5, 0.5, 9],
      [-9, 4.5, -9, 9],
    ].forEach((box, k) => {
      const answer = solveGlobalLocal(model, { Re: 4.805 }, { levels: localIn(model.problem, box) });
      // Its figures have two digits, and supremizers depend on the choice of norm, so only a worse one fails.
      expect(relativeError(model.problem, answer.values(), full.values)).toBeLessThan(1.05 * expected[k]);
    });
  });

  test.each(['quad', 'triangle'])('random patches and levels stay stable on %ss', (shape) => {
    const model = reduced(cavity({ shape }), [{ Re: 2 }, { Re: 90 }]);
    const mu = { Re: 25 };
    const { values } = solve(model.problem, mu);
    const errorAt = (levels) =>
      relativeError(model.problem, solveGlobalLocal(model, mu, { levels }).values(), values);
    const plain = errorAt([]);
    expect(plain).toBeLessThan(0.1);
    const random = seededRandom(3);
    for (let trial = 0; trial < 10; trial++)
      expect(
        errorAt(Array.from({ length: 9 }, () => [0, 0, 1, 2, 4][Math.floor(5 * random())])),
      ).toBeLessThan(2 * plain);
  });

  test('the answer does not depend on the units of force', () => {
    const [plain, huge] = [1, 1e11].map((unit) => {
      const model = reduced(cavity({ unit }), [{ Re: 2 }, { Re: 90 }]);
      return solveGlobalLocal(model, { Re: 25 }, { levels: [0, 0, 0, 0, 1, 1, 0, 2, 4] }).outputs;
    });
    expect(relative(huge.energy, plain.energy)).toBeLessThan(1e-6);
    expect(relative(huge.corner, 1e11 * plain.corner)).toBeLessThan(1e-6);
  });
});
