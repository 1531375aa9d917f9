// Compiles the package in the current folder, and removes the output of sources that are gone.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './run.js';
import { filesIn, ROOT } from './workspace.js';

run(process.execPath, [join(ROOT, 'node_modules/@typescript/native/bin/tsc')]);
for (const file of filesIn('dist')) {
  if (!existsSync(join('src', file.replace(/\.(js|d\.ts)$/, '.ts')))) rmSync(join('dist', file));
}
