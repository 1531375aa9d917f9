import { builtinCases } from '@cggl/problems';
import type { ListFlags } from '../commands/list.ts';
import { formatTable } from '../format.ts';
import { print, printJson } from '../terminal.ts';

export function run({ json }: ListFlags): void {
  const problems = Array.from(builtinCases, ([name, { description = '' }]) => ({ name, description }));
  if (json) printJson({ problems });
  else print(formatTable(problems.map(Object.values), 2));
}
