import { meshError, outputGradient } from '@cggl/dwr';
import { solve } from '@cggl/fem';
import type { SolveFlags } from '../commands/solve.ts';
import { counted, formatError, formatGradient, formatNumber, formatSeconds, formatTable } from '../format.ts';
import { loadCase, loadParameters } from '../load.ts';
import { writePicture } from '../picture.ts';
import { showingSteps } from '../progress.ts';
import { checkResultFlags, writeValues } from '../results/files.ts';
import { print, printJson, warn } from '../terminal.ts';

interface Result {
  readonly outputs: Record<string, number>;
  readonly estimates?: Record<string, number>;
  readonly gradient?: Record<string, Record<string, number>>;
  readonly unknowns: number;
  readonly seconds: number;
}

function report({ outputs, estimates, gradient, unknowns, seconds }: Result): string[] {
  const rows = Object.entries(outputs).map(([name, value]) => [
    name,
    formatNumber(value, 10),
    estimates ? formatError(estimates[name]) : '',
  ]);
  return [
    ...(rows.length > 0
      ? [...formatTable([['output', 'value', estimates ? 'mesh error' : ''], ...rows]), '']
      : []),
    ...(gradient ? [...formatGradient(gradient), ''] : []),
    `Solved for ${counted(unknowns, 'unknown')} in ${formatSeconds(seconds)}.`,
    ...(estimates ? ['The mesh error is an estimate, against a mesh twice as fine.'] : []),
  ];
}

export async function run(name: string, flags: SolveFlags): Promise<void> {
  // Cutting a large mesh into patches takes seconds, and only a file shows them.
  const problem = loadCase(
    name,
    flags.vtu === undefined && flags.plot === undefined ? { patches: 1, ...flags } : flags,
  );
  const parameters = loadParameters(problem, flags.mu);
  checkResultFlags(problem, parameters, flags);

  const began = performance.now();
  const { outputs, values, unknowns, warnings } = showingSteps(() => solve(problem, parameters));
  const gradient = flags.gradient
    ? showingSteps(() => outputGradient(problem, parameters, values, { warn: (text) => warnings.push(text) }))
    : undefined;
  for (const warning of warnings) warn(warning);
  const estimates = flags.estimate ? showingSteps(() => meshError(problem, parameters, values)) : undefined;
  const result = { outputs, estimates, gradient, unknowns, seconds: (performance.now() - began) / 1000 };

  if (flags.json) printJson({ ...result, warnings });
  else print(report(result));
  writeValues(problem, parameters, () => values, flags);
  if (flags.plot === undefined) return;
  const { solutionFigure } = await import('../results/figures.ts');
  await writePicture(flags.plot, await solutionFigure(problem, parameters, values, flags));
}
