import { InputError } from '@cggl/core';
import { fieldMesh, nodalLayout } from '@cggl/fem';
import { boxMesh } from '@cggl/mesh';
import { expect, test } from 'vitest';
import { createRaster, meshPanel } from '../src/index.ts';
import { paintSampledInto } from '../src/internal.ts';

const REFINE = 3;

test.each(['quad', 'triangle', 'hex', 'tetrahedron'])(
  'sampled %s cells are those of the field mesh',
  (shape) => {
    const dimension = ['hex', 'tetrahedron'].includes(shape) ? 3 : 2;
    const each = (value) => Array(dimension).fill(value);
    const mesh = boxMesh({ from: each(0), to: each(1), cells: each(2), shape });
    const fields = [{ name: 'u', degree: 1, source: () => 1 }];
    const problem = { mesh, refine: REFINE, parameters: [], fields, boundary: [], outputs: [] };
    const fine = fieldMesh(problem, new Float64Array(nodalLayout(problem).size));
    const [block] = fine.blocks;
    const children = REFINE ** dimension;
    const mask = block.baseCells.map((_, cell) => (cell % 5 === 1 ? 1 : 0));
    const pieces = [...mask.keys()].flatMap((cell) =>
      mask[cell] ? [block.baseCells[cell], -1, cell % children] : [],
    );
    const blocks = [{ ...block, baseCells: block.baseCells.map((_, cell) => cell) }];
    const raster = createRaster({ ...fine, blocks }, { width: 240, height: 240, slice: { position: 0.41 } });

    const rgba = new Uint8ClampedArray(4 * 240 * 240);
    paintSampledInto(
      mesh,
      raster,
      { refine: REFINE, pieces: [...pieces, 0, 2, 0, 0, -2, 0] },
      [9, 9, 9],
      rgba,
    );
    const wanted = [...raster.baseCells.keys()].filter((pixel) => mask[raster.baseCells[pixel]]);
    expect(wanted.length).toBeGreaterThan(5000);
    expect(wanted.filter((pixel) => rgba[4 * pixel] === 0)).toEqual([]);
    // A cell with no neighbour also takes the pixels whose centres graze it.
    expect(rgba.filter((byte) => byte === 9).length / 3).toBeLessThan(1.1 * wanted.length);
  },
);

test('a panel draws sampled cells, and refuses a child that does not exist', () => {
  const mesh = boxMesh({ from: [0, 0], to: [1, 1], cells: [2, 2] });
  const drawn = (pieces) => meshPanel(mesh, { sampled: { refine: 2, pieces } }).markup;
  expect(drawn([3, -1, 3])).not.toBe(drawn([]));
  expect(() => drawn([3, -1, 4])).toThrow(InputError);
});
