import { solve } from '@cggl/fem';
import { computeSnapshots } from '@cggl/rom';
import { progress } from '../../progress.ts';
import { type Errors, PLOTTED, type TestSet } from '../plotted.ts';
import { exampleTable, poissonCase, source, trainAsPaper, trainByDefault } from '../setup.ts';
import { mapVariants, meanErrors, traceVariants, type Variants } from '../trace.ts';

export const NINE_POINTS = 'poisson-train.csv';

export interface BasisCurve extends Variants<Errors> {
  readonly modes: number;
  readonly set: TestSet;
  readonly paper: Errors;
}

/** Mean errors over a test set, for each of the paper's curves that is asked for. */
export async function basisCurves(wanted = PLOTTED.convergence.curves): Promise<BasisCurve[]> {
  const problem = poissonCase();
  const snapshots = computeSnapshots(problem, exampleTable(problem, NINE_POINTS));
  const curves: BasisCurve[] = [];
  for (const modes of new Set(wanted.map((curve) => curve.modes))) {
    const models = {
      paper: await trainAsPaper(problem, NINE_POINTS, { modes, snapshots }),
      auto: await trainByDefault(problem, NINE_POINTS, { modes, snapshots }),
    };
    for (const { set, ...paper } of wanted.filter((curve) => curve.modes === modes)) {
      progress(`  ${modes} modes, ${set}olated test points`);
      const traces = PLOTTED.convergence.centres[set].map((centre) => {
        const parameters = source([1, 1, ...centre]);
        return traceVariants(models, parameters, paper.outputError.length - 1, solve(problem, parameters));
      });
      const means = mapVariants((variant) => meanErrors(traces.map((trace) => trace[variant])));
      curves.push({ modes, set, paper, ...means });
    }
  }
  return curves;
}
