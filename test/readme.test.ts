import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { afterAll, expect, test } from 'vitest';
import { packagesIn, ROOT } from '../scripts/workspace.js';

function examplesIn(folder: string) {
  const path = join(folder, 'README.md');
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  return [...text.matchAll(/^```(?:ts|typescript)\r?\n(.*?)^```/gms)].map(([, code]) => code);
}

const packages = packagesIn('packages');
const examples = [...packages, ...packagesIn('apps'), { name: 'root', folder: ROOT }].flatMap(
  ({ name, folder }) => examplesIn(folder).map((code, index) => ({ name: `${name}-${index + 1}`, code })),
);

// The examples run as a user's program would: on the built packages, in a folder of their own.
const scratch = mkdtempSync(join(tmpdir(), 'cggl-readme-'));
afterAll(() => rmSync(scratch, { recursive: true }));
for (const name of ['node_modules', 'examples'])
  symlinkSync(join(ROOT, name), join(scratch, name), 'junction');

test.each(packages)('the README of $name has one example', ({ folder }) => {
  expect(examplesIn(folder)).toHaveLength(1);
});

test.each(examples)('example $name runs', ({ name, code }) => {
  writeFileSync(join(scratch, `${name}.mjs`), transformSync(code, { loader: 'ts' }).code);
  const { status, stderr } = spawnSync(process.execPath, [`${name}.mjs`], { cwd: scratch, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
});

test('the examples are strict TypeScript', () => {
  for (const { name, code } of examples) writeFileSync(join(scratch, `${name}.mts`), code);
  const program = ts.createProgram(
    examples.map(({ name }) => join(scratch, `${name}.mts`)),
    {
      module: ts.ModuleKind.NodeNext,
      strict: true,
      skipLibCheck: true,
      types: ['node'],
      typeRoots: [join(ROOT, 'node_modules/@types')],
    },
  );
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost({}))).toBe('');
});
