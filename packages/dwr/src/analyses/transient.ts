import { solve } from '@cggl/fem';
import { discretize, parameterVector } from '@cggl/fem/internal';
import { gradientInTime } from '../time/gradient.ts';
import type { SolveAnalysis } from './analysis.ts';

export const transient: SolveAnalysis = {
  gradient: ({ problem, parameters }, warn) =>
    gradientInTime(discretize(problem), parameterVector(problem, parameters), [...problem.outputs.keys()], {
      warn,
    }),
  meshError({ problem, parameters }) {
    const { reference, patches } = discretize(problem);
    const [coarse, fine] = [problem, { ...problem, refine: 2 * reference.level, patches }].map(
      (each) => solve(each, parameters).outputs,
    );
    return Object.fromEntries(Object.entries(coarse).map(([name, value]) => [name, value - fine[name]]));
  },
};
