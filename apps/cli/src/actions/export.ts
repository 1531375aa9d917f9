import { extname } from 'node:path';
import { InputError } from '@cggl/core';
import { parameterVector, rangeWarnings } from '@cggl/fem/internal';
import { writeStateSpace } from '@cggl/io';
import { tablesOfTime } from '@cggl/problems/internal';
import { stateSpaceOf } from '@cggl/proof';
import type { ExportFlags } from '../commands/export.ts';
import { checkWritable, writeOutput } from '../files.ts';
import { counted, formatCount, formatError, formatTable } from '../format.ts';
import { load, loadParameters } from '../load.ts';
import { print, printJson, warn } from '../terminal.ts';

export function run(name: string, flags: ExportFlags): void {
  const format = extname(flags.output).slice(1).toLowerCase();
  if (format !== 'mat' && format !== 'npz')
    throw new InputError(`${flags.output}: an export is written as .mat or .npz`);
  const loaded = load(name, flags, flags);
  if (loaded.kind === 'mesh')
    throw new InputError(`${name} is a mesh, and an export needs a model or a case`);
  const { problem, proof } =
    loaded.kind === 'model' ? loaded.model : { problem: loaded.problem, proof: undefined };
  const parameters = loadParameters(problem, flags.mu);
  checkWritable(flags.output);
  for (const warning of rangeWarnings(problem, parameterVector(problem, parameters))) warn(warning);

  const system = stateSpaceOf(problem, parameters, { proof, tol: flags.tol, inputs: tablesOfTime(problem) });
  writeOutput(flags.output, writeStateSpace(system, format));
  const { inputs, outputs, errorBars, steps, x0 } = system;
  const leftOut = problem.outputs.map((output) => output.name).filter((output) => !outputs.includes(output));
  if (flags.json) {
    const bars = Object.fromEntries(outputs.map((output, k) => [output, errorBars[k]]));
    printJson({ file: flags.output, states: x0.length, inputs, outputs, leftOut, errorBars: bars, steps });
    return;
  }
  print([
    `wrote ${flags.output}: ${counted(x0.length, 'state')}, with the inputs ${inputs.join(', ')}`,
    ...formatTable([
      ['output', 'error bar'],
      ...outputs.map((output, k) => [output, formatError(errorBars[k])]),
    ]),
    `Each bar is proved at every time against the full model, when both take the case's loads in ${formatCount(steps)} steps.`,
    'The matrices are continuous in time, so they lack the error of those steps.',
    ...(leftOut.length > 0
      ? [`Left out, as not linear in the states and inputs: ${leftOut.join(', ')}.`]
      : []),
  ]);
}
