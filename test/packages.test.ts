import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { filesIn, packagesIn, ROOT, readManifest } from '../scripts/workspace.js';

/** A package may import only those before it. So no solver knows a built-in problem or a file format. */
const ORDER = 'core linalg expr mesh fem rom proof sampled eqp dwr adapt studies problems io plot'.split(' ');

const libraries = packagesIn('packages');
const everything = [...libraries, ...packagesIn('apps')];
const sorted = (names: Iterable<string>) => [...new Set(names)].sort();

function importsOf(folder: string) {
  const source = join(folder, 'src');
  return filesIn(source)
    .filter((file) => file.endsWith('.ts') && !file.startsWith('generated'))
    .flatMap((file) => {
      const path = join(source, file);
      const { importedFiles, typeReferenceDirectives } = ts.preProcessFile(readFileSync(path, 'utf8'));
      return [...importedFiles, ...typeReferenceDirectives].map(({ fileName }) => ({ path, name: fileName }));
    });
}

describe.each(everything)('$name', ({ name, folder, manifest }) => {
  const imports = importsOf(folder);
  const outside = imports.map(({ name }) => name).filter((name) => !name.startsWith('.'));
  const imported = sorted(
    outside.filter((name) => !isBuiltin(name)).map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]),
  );

  test('reaches other packages by name alone', () => {
    const strays = imports.filter(
      ({ path, name }) => name.startsWith('.') && !resolve(dirname(path), name).startsWith(folder + sep),
    );
    expect(strays).toEqual([]);
  });

  test('declares exactly what it imports', () => {
    const bundled = manifest.devDependencies?.esbuild;
    // An app that is bundled needs its libraries only to build.
    const declared = Object.keys({
      ...manifest.dependencies,
      ...manifest.optionalDependencies,
      ...(bundled && manifest.devDependencies),
    });
    // The command line's bundle holds @cggl/eqp, and leaves its HiGHS outside.
    const expected = name === 'cli' ? [...imported, 'highs'] : imported;
    const names = declared.filter((name) => name !== 'esbuild').map((name) => name.replace('@types/', ''));
    expect(sorted(names)).toEqual(sorted(expected));
    expect(declared).toEqual(expect.arrayContaining(expected));
  });

  if (!libraries.some((library) => library.name === name)) return;

  test('uses no Node API', () => {
    expect(outside.filter((name) => isBuiltin(name) || name === 'node')).toEqual([]);
    // Without Node's types, the build refuses `process`, `Buffer` and the other globals.
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
    const config = ts.getParsedCommandLineOfConfigFile(join(folder, 'tsconfig.json'), {}, host);
    expect(config.options.types).toEqual([]);
  });

  test('imports only packages below it', () => {
    expect(ORDER).toContain(name);
    const below = ORDER.slice(0, ORDER.indexOf(name)).map((name) => `@cggl/${name}`);
    expect(imported.filter((name) => name.startsWith('@cggl/') && !below.includes(name))).toEqual([]);
  });
});

test('the root, which git installs as one package, has the dependencies of all of them', () => {
  const { dependencies } = readManifest(ROOT);
  const needed = everything
    .filter(({ manifest }) => !manifest.private)
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([name]) => !name.startsWith('@cggl/'));
  expect(sorted(Object.entries(dependencies).map(String))).toEqual(sorted(needed.map(String)));
});

test('the root has the version of the packages', () => {
  expect(sorted(everything.map(({ manifest }) => manifest.version))).toEqual([readManifest(ROOT).version]);
});

test('the lockfile names no host, so that it works with any registry', () => {
  expect(readFileSync(join(ROOT, 'pnpm-lock.yaml'), 'utf8').match(/\w+:\/\/\S+/g)).toBeNull();
});
