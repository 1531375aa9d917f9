import { seededRandom } from '@cggl/core';
import { solve } from '@cggl/fem';
import { namedValues } from '@cggl/fem/internal';
import { buildProof, Prover } from '@cggl/proof';
import { expect } from 'vitest';

export const proverOf = (problem, options?) => new Prover(problem, buildProof(problem, options).proof);
export const truthAt = (problem, point) => solve(problem, namedValues(problem.parameters, point));

/** By proved output: the largest true error over its bound, at any time. Nothing where a premise fails. */
function usedShares(problem, prover, point) {
  const answer = prover.answer(point);
  if (!answer) return undefined;
  const truth = truthAt(problem, point);
  const proved = [...problem.outputs.keys()].filter((output) => !prover.obstacles[output]);
  const share = (value, exact, bound) => (value === exact ? 0 : Math.abs(value - exact) / bound);
  return Object.fromEntries(
    proved.map((output, k) => {
      const { name } = problem.outputs[output];
      const { times = [], outputs, errorBars } = answer.history ?? {};
      const steps = Array.from(times, (_, step) =>
        share(outputs[name][step], truth.history.outputs[name][step], errorBars[name][step]),
      );
      return [name, Math.max(share(answer.outputs[output], truth.outputs[name], answer.bounds[k]), ...steps)];
    }),
  );
}

export function expectBounded(problem, prover, point) {
  const shares = usedShares(problem, prover, Float64Array.from(point));
  for (const [name, share] of Object.entries(shares)) expect(share, name).toBeLessThanOrEqual(1);
}

/** Tries the problems of these seeds inside and outside their ranges, with few modes and with many. Gives each output's largest share. */
export function expectAllBounded(make, seeds, tolerances) {
  const largest = {};
  let answered = 0;
  for (const seed of seeds) {
    const random = seededRandom(seed);
    const problem = make(random);
    const prover = proverOf(problem, { tol: tolerances[seed % tolerances.length] });
    for (let query = 0; query < 6; query++) {
      const point = Float64Array.from(problem.parameters, ({ range: [low, high], scale }) => {
        const share = query % 2 ? random() : 2 * random() - 0.5;
        return scale ? low * (high / low) ** share : low + share * (high - low);
      });
      const shares = usedShares(problem, prover, point);
      answered += Number(shares !== undefined);
      for (const [name, share] of Object.entries(shares ?? {})) {
        expect(share, `${name} of seed ${seed} at ${point}`).toBeLessThanOrEqual(1);
        largest[name] = Math.max(largest[name] ?? 0, share);
      }
    }
  }
  expect(answered).toBeGreaterThan(3 * seeds.length);
  return largest;
}
