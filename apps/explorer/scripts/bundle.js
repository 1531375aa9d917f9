// Bundles the page and its worker into src/generated/page.ts, so that writing a page reads no file.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { bundledLibraries, notice } from '../../../scripts/notices.js';
import { ROOT } from '../../../scripts/workspace.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (...path) => readFileSync(join(root, ...path), 'utf8').replaceAll('\r\n', '\n');
const libraries = new Set();

/** A model holds its own mesh, and the page does not train. */
const leaveOut = {
  name: 'leave-out',
  setup(bundler) {
    const empty = { namespace: 'left-out' };
    bundler.onResolve({ filter: /generated\/meshes\.ts$|^@cggl\/eqp$/ }, ({ path }) => ({ path, ...empty }));
    bundler.onLoad({ filter: /./, ...empty }, () => ({ contents: 'export const MESH_TEXTS = [];' }));
  },
};

async function bundle(entry, define = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: 'es2022',
    conditions: ['cggl-source'],
    legalComments: 'none',
    plugins: [leaveOut],
    define,
    metafile: true,
    write: false,
  });
  for (const folder of bundledLibraries(metafile, root)) libraries.add(folder);
  return outputFiles[0].text;
}

const worker = await bundle('src/worker/main.ts');
const script = await bundle('src/page/main.ts', {
  WORKER_SOURCE: JSON.stringify(gzipSync(worker, { level: 9 }).toString('base64')),
});
const style = await bundle('src/page/style.css');
if (/<!--|<\/script/i.test(script)) throw new Error('the bundle would end its script element early');

const hash = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
// Kernels are compiled to WebAssembly, and ndarray builds its classes with `new Function`.
const policy = [
  "default-src 'none'",
  `script-src ${hash(script)} 'unsafe-eval'`,
  `style-src ${hash(style)}`,
  'worker-src blob:',
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const [start, head, body, end] = read('src/page/index.html')
  .replace('{policy}', policy)
  .split(/\{title\}|<!-- style -->|<!-- script and model -->/);
// A page is passed around alone, so it carries the licences of the code in it.
const notices = [ROOT, ...[...libraries].sort()].map(notice).join('\n\n\n').replaceAll('--', '- -');
const parts = {
  BEFORE_TITLE: start,
  BEFORE_MODEL: `${head}<style>${style}</style>${body}<script>${script}</script>\n`,
  AFTER_MODEL: `<!--\n${notices}\n-->${end}`,
};
mkdirSync(join(root, 'src/generated'), { recursive: true });
writeFileSync(
  join(root, 'src/generated/page.ts'),
  Object.entries(parts)
    .map(([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`)
    .join(''),
);
