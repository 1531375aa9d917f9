import { parse } from 'node:path';
import { InputError } from '@cggl/core';
import { explorerPage } from '@cggl/explorer';
import type { ExploreFlags } from '../commands/explore.ts';
import { checkWritable, writeOutput } from '../files.ts';
import { formatBytes } from '../format.ts';
import { loadModel } from '../load.ts';
import { print, printJson } from '../terminal.ts';

export function run(name: string, { out, tol, check, json }: ExploreFlags): void {
  const { bytes, model } = loadModel(name);
  if (model.problem.mesh.dimension === 1)
    throw new InputError(
      `the explorer draws 2D and 3D bodies, and ${name} is 1D; use predict --plot or sweep --plot`,
    );
  checkWritable(out);
  const page = explorerPage(bytes, { title: parse(name).name, tol, check });
  writeOutput(out, page);
  if (json) printJson({ page: out, bytes: page.length });
  else print([`Wrote ${out} (${formatBytes(page.length)}). Open it in a browser.`]);
}
