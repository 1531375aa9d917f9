import { expect, test } from 'vitest';
import { sampleParameters, train } from '../src/index.ts';
import { covered, smoothCase } from './smooth.ts';

test.each(['cavity', 'nozzle', 'resistor', 'steel-wall', 'taper'])(
  '%s is checked by sample, inside its bars',
  async (name) => {
    const problem = smoothCase(name);
    const model = await train(problem, { tol: 1e-2, quadrature: false, proof: false });
    const answers = Array.from(sampleParameters(problem, 40, 9), (mu) => covered(model, mu, { tol: 1e-2 }));
    expect(answers.filter(({ checkedBy }) => checkedBy === 'sample').length).toBeGreaterThanOrEqual(39);
  },
);
