import type { Command } from 'commander';
import { addCaseOptions, type CaseFlags } from '../options/case.ts';
import { examples } from '../options/help.ts';
import { addSliceOption, pictureFile, type ResultFlags } from '../options/results.ts';

export interface InfoFlags extends CaseFlags, Pick<ResultFlags, 'json' | 'plot' | 'slice'> {
  readonly nodes?: string;
}

export function addInfo(program: Command): Command {
  const command = program
    .command('info')
    .description('describe a mesh, a case or a model')
    .argument('<file>', 'a mesh, a case file, a built-in problem or a model')
    .option('--json', 'print one JSON object')
    .option('--nodes <file>', 'write a .npy of [nodal values, coordinates]: where each value lies')
    .option('--plot <file>', 'draw the mesh with its boundaries and patches, .png or .svg', pictureFile);
  return addCaseOptions(addSliceOption(command)).addHelpText(
    'after',
    examples(
      'cggl info plate.msh --plot mesh.png',
      'cggl info poisson --refine 2 --nodes nodes.npy',
      'cggl info model.cggl --json',
    ),
  );
}
