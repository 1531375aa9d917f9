import { existsSync } from 'node:fs';
import { basename, format, parse } from 'node:path';
import { InputError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import { writeCase } from '@cggl/io';
import { builtinCases } from '@cggl/problems';
import { builtinMeshText } from '@cggl/problems/internal';
import type { CopyFlags } from '../commands/case.ts';
import { checkWritable, writeOutput } from '../files.ts';
import { note, print } from '../terminal.ts';

export function run(name: string, { out, force }: CopyFlags): void {
  const definition = builtinCases.get(name);
  if (!definition) throw new InputError(unknownName('built-in problem', name, builtinCases.keys()));
  if (out === undefined) {
    print(writeCase(definition).trimEnd().split('\n'));
    return;
  }
  const { builtin, ...rest } = definition.mesh ?? {};
  const meshFile = format({ dir: parse(out).dir, name: parse(out).name, ext: '.msh' });
  const files =
    builtin === undefined
      ? [[out, writeCase(definition)]]
      : [
          [meshFile, builtinMeshText(builtin)],
          [out, writeCase({ ...definition, mesh: { file: basename(meshFile), ...rest } })],
        ];
  const paths = files.map(([path]) => path);
  checkWritable(...paths);
  // These files are there to be edited, so an old one may hold someone's work.
  const taken = paths.find((path) => existsSync(path));
  if (taken !== undefined && !force) throw new InputError(`${taken} exists; --force replaces it`);
  for (const [path, text] of files) writeOutput(path, text);
  note(`wrote ${paths.join(' and ')}`);
}
