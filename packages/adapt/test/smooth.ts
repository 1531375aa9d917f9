import { readFileSync } from 'node:fs';
import { solve } from '@cggl/fem';
import { readCase } from '@cggl/io';
import { expect } from 'vitest';
import { predict } from '../src/index.ts';

export const smoothCase = (name) =>
  readCase(readFileSync(new URL(`../../../apps/bench/smooth/${name}.yaml`, import.meta.url)), { file: name });

/** The answer, after seeing that the full solve lies inside each of its bars. */
export function covered(model, mu, options = { tol: 1e-3 }) {
  const answer = predict(model, mu, options);
  const { outputs } = solve(model.problem, mu);
  expect(answer.converged).toBe(true);
  for (const [name, bar] of Object.entries(answer.errorBars))
    expect(Math.abs(answer.outputs[name] - outputs[name]), name).toBeLessThanOrEqual(
      bar + 1e-9 * Math.abs(outputs[name]),
    );
  return answer;
}
