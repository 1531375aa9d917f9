// Packs every public package. Usage: pnpm tarballs [FOLDER]
// A tarball names its siblings by file, so that npm finds them beside it and never asks a registry for them.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { run, runNpm } from './run.js';
import { packagesIn, ROOT } from './workspace.js';

const [typed] = process.argv.slice(2);
const { INIT_CWD: typedIn = '.' } = process.env;
const out = typed ? resolve(typedIn, typed) : join(ROOT, 'out', 'tarballs');
const packages = [...packagesIn('packages'), ...packagesIn('apps')].filter(
  ({ manifest }) => !manifest.private,
);
const siblings = new Map(
  packages.map(({ name, manifest }) => [manifest.name, `file:cggl-${name}-${manifest.version}.tgz`]),
);

function packedManifest({ scripts, devDependencies, ...manifest }) {
  const packed = (key, value) => (key === 'cggl-source' ? undefined : (siblings.get(key) ?? value));
  return `${JSON.stringify(manifest, packed, 2)}\n`;
}

try {
  mkdirSync(out, { recursive: true });
} catch (error) {
  console.error(`error: cannot make the folder ${out}: ${error.code}`);
  process.exit(2);
}

const stage = mkdtempSync(join(tmpdir(), 'cggl-pack-'));
process.on('exit', () => rmSync(stage, { recursive: true, force: true }));

// turbo restores a cached build over what is there, so another revision's files would stay.
for (const { folder } of packages) rmSync(join(folder, 'dist'), { recursive: true, force: true });
run(process.execPath, ['scripts/turbo.js', 'run', 'build', '--output-logs=errors-only'], { cwd: ROOT });

for (const { name, folder, manifest } of packages) {
  for (const file of [...manifest.files, 'README.md'])
    cpSync(join(folder, file), join(stage, name, file), { recursive: true });
  cpSync(join(ROOT, 'LICENSE'), join(stage, name, 'LICENSE'));
  writeFileSync(join(stage, name, 'package.json'), packedManifest(manifest));
}
const folders = packages.map(({ name }) => `./${name}`);
runNpm('npm', ['pack', '--loglevel=error', '--pack-destination', out, ...folders], { cwd: stage });
console.log(`Packed ${packages.length} tarballs into ${out}`);
