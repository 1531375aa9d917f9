import { InputError, SolveError } from '@cggl/core';
import { Command, CommanderError } from 'commander';

const program = new Command('pnpm bench').description('Benchmarks of cggl.').exitOverride();

// Each benchmark declares its flags here, and is imported only when it runs.
program
  .command('paper')
  .description("recompute the four studies of Gao and Zahr's paper, and draw its 23 figures")
  .option('-o, --out <folder>', 'where to write the figures, their data and index.html', 'out/paper')
  .option('--study <names...>', 'only these studies: basis, training, locality, step')
  .option('--figure <numbers...>', 'only these figures, 1 to 23')
  .action(async (flags) => (await import('./paper/run.ts')).run(flags));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof InputError || error instanceof SolveError) {
    console.error(`error: ${error.message}`);
    process.exitCode = error instanceof InputError ? 2 : 1;
  } else throw error;
}
