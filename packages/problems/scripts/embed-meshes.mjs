// Embeds meshes/*.msh as text, so that the built-in problems need no file system.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const meshes = new URL('../meshes/', import.meta.url);
const generated = new URL('../src/generated/', import.meta.url);
const entries = readdirSync(meshes)
  .filter((file) => file.endsWith('.msh'))
  .sort()
  .map((file) => [file.slice(0, -'.msh'.length), readFileSync(new URL(file, meshes), 'utf8')]);

mkdirSync(generated, { recursive: true });
writeFileSync(
  new URL('meshes.ts', generated),
  `export const MESH_TEXTS: readonly (readonly [name: string, text: string])[] = ${JSON.stringify(entries)};\n`,
);
