import { InputError } from '@cggl/core';
import type { Problem } from '@cggl/fem';
import { type Optimum, optimise } from '@cggl/studies';
import type { OptimiseFlags } from '../commands/studies.ts';
import { EXIT } from '../exit.ts';
import { formatNumber, formatTable } from '../format.ts';
import { runStudy } from '../studies/run.ts';
import { withError } from '../studies/text.ts';

function summary(result: Optimum, { parameters }: Problem, goal: string): string[] {
  const { feasible, objective, outputs, errorBars, constraints, held } = result;
  const remark = (name: string, [low, high]: readonly number[]): string => {
    const value = result.parameters[name];
    return held.includes(name)
      ? 'held'
      : value === low || value === high
        ? `at the ${value === low ? 'lower' : 'upper'} end of its range`
        : '';
  };
  return [
    feasible
      ? `The ${goal} that was found is ${withError(objective.value, objective.errorBar)}, at this design:`
      : 'No feasible design was found. This one comes nearest:',
    '',
    ...formatTable(
      [
        ...parameters.map(({ name, range }) => [
          name,
          formatNumber(result.parameters[name], 10),
          remark(name, range),
        ]),
        [],
        ...Object.keys(outputs).map((name) => [name, withError(outputs[name], errorBars[name])]),
      ],
      3,
    ),
    ...(constraints.length > 0 ? [''] : []),
    ...constraints.map(({ constraint, excess, holds }) => {
      const size = formatNumber(Math.abs(excess), 3);
      return `${constraint} ${holds ? `holds with its bar added, with ${size} to spare` : `fails by ${size}, with its bar added`}.`;
    }),
  ];
}

export function run(name: string, flags: OptimiseFlags): Promise<void> {
  const least = [...(flags.minimise ?? []), ...(flags.minimize ?? [])];
  const greatest = [...(flags.maximise ?? []), ...(flags.maximize ?? [])];
  if (least.length + greatest.length !== 1)
    throw new InputError('give one objective, as --minimise EXPRESSION or --maximise EXPRESSION');
  const [[minimise], [maximise]] = [least, greatest];
  const goal = minimise === undefined ? `greatest ${maximise}` : `least ${minimise}`;
  const { subjectTo, starts } = flags;
  return runStudy(name, flags, {
    compute: (subject, options) => optimise(subject, { ...options, minimise, maximise, subjectTo, starts }),
    summary: (result, problem) => summary(result, problem, goal),
    figure: async (result, problem) =>
      (await import('../studies/figures.ts')).searchFigure(result, problem, minimise ?? maximise),
    status: ({ feasible, converged }) => (feasible && converged ? EXIT.done : EXIT.shortOfTolerance),
  });
}
