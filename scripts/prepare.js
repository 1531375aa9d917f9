// npm runs this to install cggl from git. It builds with pnpm, and lays the libraries out as one package.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { runNpm } from './run.js';
import { filesIn, packagesIn, ROOT } from './workspace.js';

const { npm_config_user_agent: agent } = process.env;

// `pnpm install` in a checkout runs this too, and has nothing to prepare.
if (agent?.startsWith('pnpm/')) process.exit(0);

// npm has filled node_modules from the root's package.json alone, and without the lockfile.
const modules = join(ROOT, 'node_modules');
if (!existsSync(join(modules, '.modules.yaml'))) rmSync(modules, { recursive: true, force: true });

for (const words of [['install', '--frozen-lockfile', '--prod=false', '--ignore-scripts'], ['build']])
  runNpm('npx', ['-y', 'pnpm@12', ...words], { cwd: ROOT });

const dist = join(ROOT, 'dist');
rmSync(dist, { recursive: true, force: true });
for (const { name, folder } of packagesIn('packages')) {
  for (const file of filesIn(join(folder, 'dist'))) {
    const target = join(dist, name, file);
    const up = relative(dirname(target), dist).replaceAll(sep, '/');
    const text = readFileSync(join(folder, 'dist', file), 'utf8').replaceAll(
      /(?<=(?:from |import[ (])['"])@cggl\/(\w+)(?:\/(\w+))?/g,
      (_, sibling, entry = 'index') => `${up}/${sibling}/${entry}.js`,
    );
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text);
  }
}
