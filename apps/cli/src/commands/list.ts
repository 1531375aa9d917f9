import type { Command } from 'commander';
import { formatTable } from '../format.ts';
import { examples } from '../options/help.ts';
import { print, printJson } from '../terminal.ts';

export function addList(program: Command): void {
  program
    .command('list')
    .alias('problems')
    .description('list the built-in problems')
    .option('--json', 'print one JSON object')
    .addHelpText('after', examples('cggl list', 'cggl info plate', 'cggl case plate -o mine.yaml'))
    .action(async ({ json }: { json?: boolean }) => {
      const { builtinCases } = await import('@cggl/problems');
      const problems = Array.from(builtinCases, ([name, { description = '' }]) => ({ name, description }));
      if (json) printJson({ problems });
      else print(formatTable(problems.map(Object.values), 2));
    });
}
