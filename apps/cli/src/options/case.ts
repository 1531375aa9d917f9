import type { PatchSpec } from '@cggl/mesh';
import { type Command, InvalidArgumentError } from 'commander';
import { wholeNumber } from './parsers.ts';

export interface CaseFlags {
  readonly mesh?: string;
  readonly refine?: number;
  readonly patches?: PatchSpec;
}

function patches(text: string): PatchSpec {
  if (text === 'regions') return text;
  const parts = text.replace(/^\[(.*)\]$/, '$1').split(/[x,]/);
  if (parts.length > 3 || !parts.every((part) => /^ *[1-9]\d{0,8} *$/.test(part)))
    throw new InvalidArgumentError('Expected a count, a grid such as 4x4, or "regions".');
  return parts.length === 1 ? Number(parts[0]) : parts.map(Number);
}

/** The flags that override a case. */
export function addCaseOptions(command: Command): Command {
  return command
    .optionsGroup('Overriding the case:')
    .option('--mesh <file>', 'a mesh file to use as the base mesh')
    .option('--refine <m>', 'parts that the reference mesh cuts each edge into', wholeNumber(1))
    .option('--patches <n>', 'a count, a grid such as 4x4, or "regions"', patches)
    .optionsGroup('Options:');
}

export function addParametersOption(command: Command): Command {
  return command.option(
    '--mu <values>',
    'the parameters, such as a=1,sigma=0.5',
    (text: string, before?: string) => (before === undefined ? text : `${before} ${text}`),
  );
}
