// Compiles each AssemblyScript entry into a TypeScript module that holds its bytes as base64.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const root = new URL('../', import.meta.url);
const flags =
  '--optimizeLevel 2 --shrinkLevel 0 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --use abort=';

/**
 * V8 swaps a function for its optimised code only between calls. So the body of a long loop that runs once must stay
 * a function of its own, or a first solve would spend all that loop in unoptimised code.
 */
const LOOP_BODIES = [
  'cholesky/eliminate',
  'lu/eliminate',
  'cut/project',
  'cut/measureSpan',
  'scale/probeRow',
  'dissect/countClique',
  'dissect/listClique',
  'fronts/listUnknowns',
  'matrix/renumberRow',
  'substitute/forwardFront',
  'substitute/backwardFront',
];
const keepLoopBodies = {
  afterCompile(module) {
    for (const name of LOOP_BODIES) {
      binaryen.setPassArgument('no-inline', `assembly/${name}`);
      module.runPasses(['no-inline']);
    }
  },
};

mkdirSync(new URL('src/generated/', root), { recursive: true });
for (const name of ['dense', 'sparse']) {
  let binary;
  const { error, stderr } = await asc.main(
    [`assembly/${name}.ts`, '--baseDir', fileURLToPath(root), '--outFile', 'out.wasm', ...flags.split(' ')],
    {
      transforms: [keepLoopBodies],
      // A decorator on a function is not TypeScript, so the sources keep it in a comment for other tools' sake.
      readFile(file, folder) {
        const path = resolve(folder, file);
        return existsSync(path) ? readFileSync(path, 'utf8').replaceAll(/^\/\/ @/gm, '@') : null;
      },
      writeFile(file, contents) {
        if (file.endsWith('.wasm')) binary = contents;
      },
    },
  );
  if (error) throw new Error(`assembly/${name}.ts does not compile\n${stderr}`);
  writeFileSync(
    new URL(`src/generated/${name}.ts`, root),
    `// Generated from assembly/${name}.ts by scripts/generate.js.\n` +
      `export const ${name}Binary: string = '${Buffer.from(binary).toString('base64')}';\n`,
  );
}
