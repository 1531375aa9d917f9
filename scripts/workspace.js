import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The packages under `parent`, which is `packages` or `apps`. */
export function packagesIn(parent) {
  return readdirSync(join(ROOT, parent))
    .map((name) => ({ name, folder: join(ROOT, parent, name) }))
    .filter(({ folder }) => existsSync(join(folder, 'package.json')))
    .map((found) => ({ ...found, manifest: readManifest(found.folder) }));
}

/** Every file under `folder`, as a path from it. */
export function filesIn(folder, prefix = '') {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(folder, join(prefix, entry.name)) : [join(prefix, entry.name)],
  );
}
