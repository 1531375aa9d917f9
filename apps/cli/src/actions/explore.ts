import { parse } from 'node:path';
import { explorerPage } from '@cggl/explorer';
import type { ExploreFlags } from '../commands/explore.ts';
import { checkWritable, writeOutput } from '../files.ts';
import { formatBytes } from '../format.ts';
import { loadModel } from '../load.ts';
import { print, printJson } from '../terminal.ts';

export function run(name: string, { out, tol, json }: ExploreFlags): void {
  const { bytes } = loadModel(name);
  checkWritable(out);
  const page = explorerPage(bytes, { title: parse(name).name, tol });
  writeOutput(out, page);
  if (json) printJson({ page: out, bytes: page.length });
  else print([`Wrote ${out} (${formatBytes(page.length)}). Open it in a browser.`]);
}
