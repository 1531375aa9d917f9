import { LIMITS } from '@cggl/core';
import { readGmsh } from '@cggl/mesh';
import { expect, test } from 'vitest';

test('format 2.2 is refused by its count of elements, before any is read', () => {
  const head = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Elements\n${LIMITS.cells + 1}\n`;
  const bytes = new Uint8Array(4 * LIMITS.cells).fill('x'.charCodeAt(0));
  bytes.set(new TextEncoder().encode(head));
  expect(() => readGmsh(bytes, { file: 'big.msh' })).toThrow(
    /big\.msh:5: elements.* past the limit.*\(cells\)/,
  );
});
