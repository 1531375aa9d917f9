import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { addCase } from './commands/case.ts';
import { addExplore } from './commands/explore.ts';
import { addExport } from './commands/export.ts';
import { addInfo } from './commands/info.ts';
import { addList } from './commands/list.ts';
import { addPredict } from './commands/predict.ts';
import { addServe } from './commands/serve.ts';
import { addSlurmTask } from './commands/slurm-task.ts';
import { addSolve } from './commands/solve.ts';
import { addCalibrate, addOptimise, addUncertainty } from './commands/studies.ts';
import { addSweep } from './commands/sweep.ts';
import { addTrain } from './commands/train.ts';
import { reportFailure, surviveClosedPipes } from './exit.ts';
import { addressLimit } from './memory.ts';
import { examples } from './options/help.ts';
import { harmless } from './terminal.ts';

// V8 counts each query's short-lived arrays against a limit set by our small heap, and so collects the whole heap
// every few queries, on threads that other workers need. A higher limit lets the cheap young collections free them.
setFlagsFromString('--heap-growing-percent=500');
// A kernel would otherwise run unoptimised for its first milliseconds, which add up to a tenth of a first solve.
setFlagsFromString('--wasm-tiering-budget=200000');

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

/** An action is imported only when it runs, so that start-up stays quick. */
function lazily<Args extends unknown[]>(load: () => Promise<{ run(...args: Args): unknown }>) {
  return async (...args: Args): Promise<void> => void (await (await load()).run(...args));
}

// A file in commands/ owns a command's flags and knows nothing of its work, which is in actions/.
addSolve(program).action(lazily(() => import('./actions/solve.ts')));
addTrain(program).action(lazily(() => import('./actions/train.ts')));
addPredict(program).action(lazily(() => import('./actions/predict.ts')));
addSweep(program).action(lazily(() => import('./actions/sweep.ts')));
addUncertainty(program).action(lazily(() => import('./actions/uncertainty.ts')));
addOptimise(program).action(lazily(() => import('./actions/optimise.ts')));
addCalibrate(program).action(lazily(() => import('./actions/calibrate.ts')));
addSlurmTask(program).action(lazily(() => import('./slurm/task.ts')));
addServe(program).action(lazily(() => import('./actions/serve.ts')));
addExplore(program).action(lazily(() => import('./actions/explore.ts')));
addExport(program).action(lazily(() => import('./actions/export.ts')));
addInfo(program).action(lazily(() => import('./actions/info.ts')));
addList(program).action(lazily(() => import('./actions/list.ts')));
addCase(program).action(lazily(() => import('./actions/case.ts')));

surviveClosedPipes();
try {
  const limit = addressLimit();
  if (limit < Infinity) await (await import('./relaunch.ts')).fitWithin(limit);
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
