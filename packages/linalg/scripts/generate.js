// Compiles each AssemblyScript entry into a TypeScript module that holds its bytes as base64.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const root = new URL('../', import.meta.url);
const flags =
  '--optimizeLevel 2 --shrinkLevel 0 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --use abort=';

mkdirSync(new URL('src/generated/', root), { recursive: true });
for (const name of ['dense', 'sparse']) {
  let binary;
  const { error, stderr } = await asc.main(
    [`assembly/${name}.ts`, '--baseDir', fileURLToPath(root), '--outFile', 'out.wasm', ...flags.split(' ')],
    {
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
