// Compiles the package in the current folder, and removes the output of sources that are gone.
import { existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { run } from './run.js';
import { filesIn } from './workspace.js';

run(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')]);
for (const file of filesIn('dist')) {
  if (!existsSync(join('src', file.replace(/\.(js|d\.ts)$/, '.ts')))) rmSync(join('dist', file));
}
