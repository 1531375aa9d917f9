// Bundles the command line, since Node takes longer to load hundreds of modules than to answer a query.
// What package.json lists under `dependencies` stays outside: it is native, or finds files beside itself.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { bundledLibraries, notice } from '../../../scripts/notices.js';
import { filesIn, readManifest } from '../../../scripts/workspace.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');

const { metafile } = await build({
  absWorkingDir: root,
  // Every file lands directly in dist/, so the pool finds ./worker.js from whichever chunk holds it.
  entryPoints: { main: 'src/main.ts', worker: 'src/pool/worker.ts' },
  outdir: dist,
  bundle: true,
  splitting: true,
  platform: 'node',
  format: 'esm',
  target: 'node26',
  conditions: ['cggl-source'],
  // linkedom tries to load canvas, and does without it.
  external: [...Object.keys(readManifest(root).dependencies), 'canvas'],
  // CommonJS libraries require Node's own modules.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: 'none',
  metafile: true,
});

for (const file of filesIn(dist)) if (!metafile.outputs[`dist/${file}`]) rmSync(join(dist, file));
writeFileSync(join(dist, 'LICENSES.txt'), `${bundledLibraries(metafile, root).map(notice).join('\n\n\n')}\n`);
