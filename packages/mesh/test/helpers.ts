import { readFileSync } from 'node:fs';
import { readMesh } from '../src/index.ts';

export const SHAPES = ['triangle', 'quad', 'tetrahedron', 'hex'];

export function chunks(values, size) {
  return Array.from({ length: values.length / size }, (_, i) =>
    Array.from(values.slice(i * size, (i + 1) * size)),
  );
}

export const fixture = (name) =>
  readFileSync(new URL(`fixtures/${name.includes('.') ? name : `${name}.msh`}`, import.meta.url));

/** Reads bytes or text as `file`, beside the texts in `others`. */
export function read(data, file = 'part.msh', others = {}) {
  const warnings = [];
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  const readFile = (path) => {
    if (!Object.hasOwn(others, path)) throw new Error('no such file');
    return Buffer.from(others[path]);
  };
  const mesh = readMesh(bytes, { file, readFile, warn: (message) => warnings.push(message) });
  return { mesh, warnings };
}

/** Format 2.2 text with nodes tagged from 1. The first element, given as [type, group, ...nodes], is on line 9 + nodes. */
export function version2(nodes, elements, names = []) {
  const section = (name, lines) => `$${name}\n${lines.length}\n${lines.join('\n')}\n$End${name}\n`;
  return [
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n',
    section(
      'Nodes',
      nodes.map(([x, y, z = 0], i) => `${i + 1} ${x} ${y} ${z}`),
    ),
    section(
      'Elements',
      elements.map(([type, group, ...tags], i) => `${i + 1} ${type} 2 ${group} 1 ${tags.join(' ')}`),
    ),
    section('PhysicalNames', names),
  ].join('');
}
