import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { addCase } from './commands/case.ts';
import { addExplore } from './commands/explore.ts';
import { addInfo } from './commands/info.ts';
import { addList } from './commands/list.ts';
import { addPredict } from './commands/predict.ts';
import { addSolve } from './commands/solve.ts';
import { addSweep } from './commands/sweep.ts';
import { addTrain } from './commands/train.ts';
import { reportFailure, surviveClosedPipes } from './exit.ts';
import { addSlurmTask } from './options/executor.ts';
import { examples } from './options/help.ts';
import { harmless } from './terminal.ts';

// V8 counts each query's short-lived arrays against a limit set by our small heap, and so collects the whole heap
// every few queries, on threads that other workers need. A higher limit lets the cheap young collections free them.
setFlagsFromString('--heap-growing-percent=500');

const { version } = createRequire(import.meta.url)('../package.json');

const program = new Command('cggl')
  .description('Fast answers to parametrised PDEs, with an error bar.')
  .version(version, '-V, --version', 'print the version')
  .helpOption('-h, --help', 'print this help')
  .helpCommand('help [command]', "print a command's options and examples")
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(text.split('\n').map(harmless).join('\n')) })
  .addHelpText(
    'after',
    `${examples(
      'cggl list',
      'cggl train poisson -o poisson.cggl',
      'cggl predict poisson.cggl --mu a=1,sigma=1,c1=0.5,c2=0.5 --tol 1e-3 --plot answer.png',
    )}\n\nExit status: 0 done; 1 a solve failed; 2 bad input or usage; 3 short of the tolerance.`,
  );

// A command's file declares its flags alone, and imports its work when it runs, so that start-up stays quick.
addSolve(program);
addTrain(program);
addPredict(program);
addSweep(program);
addSlurmTask(program);
addExplore(program);
addInfo(program);
addList(program);
addCase(program);

surviveClosedPipes();
try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
