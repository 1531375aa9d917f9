import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readManifest } from './workspace.js';

/** The folders of the libraries that have code in a bundle, from esbuild's metafile and working folder. */
export function bundledLibraries({ outputs }, workingFolder) {
  const folders = Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].sort().map((folder) => resolve(workingFolder, folder));
}

/** A library's name and licence, which must go wherever its code does. */
export function notice(folder) {
  const { name, license } = readManifest(folder);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(join(folder, file), 'utf8') : license;
  return `${name}\n\n${text.replaceAll('\r\n', '\n').trim()}`;
}
