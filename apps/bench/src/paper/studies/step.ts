import { solve } from '@cggl/fem';
import { progress } from '../../progress.ts';
import { PLOTTED } from '../plotted.ts';
import { stepCase, trainAsPaper, trainByDefault } from '../setup.ts';
import { type Models, type Trace, traceVariants, type Variants } from '../trace.ts';

const TWO_POINTS = 'step-train.csv';

export interface StepPoint extends Variants<Trace> {
  readonly Re: number;
  /** The full solve's output. */
  readonly reference: number;
}

export async function stepModels(): Promise<Models> {
  return {
    paper: await trainAsPaper(stepCase(), TWO_POINTS),
    auto: await trainByDefault(stepCase(), TWO_POINTS),
  };
}

/** The reduced model and two steps, at each Reynolds number. */
export function stepSweep(models: Models, numbers = PLOTTED.step.Re): StepPoint[] {
  return numbers.map((Re, index) => {
    if (index % 10 === 0) progress(`  Reynolds number ${index + 1} of ${numbers.length}`);
    const truth = solve(models.paper.problem, { Re });
    return { Re, reference: truth.outputs.J, ...traceVariants(models, { Re }, 2, truth) };
  });
}
