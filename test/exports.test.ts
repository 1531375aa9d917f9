import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { packagesIn } from '../scripts/workspace.js';

const entries = [...packagesIn('packages'), ...packagesIn('apps')]
  .filter(({ manifest }) => manifest.exports && !manifest.private)
  .map(({ name, folder, manifest }) => ({ name, path: join(folder, manifest.exports['.']['cggl-source']) }));

const program = ts.createProgram(
  entries.map(({ path }) => path),
  { module: ts.ModuleKind.NodeNext, customConditions: ['cggl-source'], noLib: true, types: [] },
);
const checker = program.getTypeChecker();

function isValue(symbol: ts.Symbol) {
  if (symbol.declarations.some(ts.isTypeOnlyImportOrExportDeclaration)) return false;
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return Boolean(target.flags & ts.SymbolFlags.Value);
}

// Every export is a promise. To change a list on purpose: pnpm exec vitest run test/exports.test.ts --update
test.each(entries)('$name exports what its list says', async ({ name, path }) => {
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
  const lines = symbols.map((symbol) => `${isValue(symbol) ? 'value' : 'type'} ${symbol.name}\n`);
  await expect(lines.sort().join('')).toMatchFileSnapshot(`exports/${name}.txt`);
});
