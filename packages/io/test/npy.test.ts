import ndarray from 'ndarray';
import { describe, expect, it } from 'vitest';
import { readNpy, writeNpy } from '../src/npy.ts';
import { mutations, unlessRefused } from './mutate-bytes.ts';
import { needModule, runPython } from './python.ts';

const counting = (shape) =>
  ndarray(
    new Float64Array(shape.reduce((a, b) => a * b, 1)).map((_, index) => index),
    shape,
  );

function withHeader(type, shape, dataBytes) {
  const header = `{'descr': ${type}, 'fortran_order': False, 'shape': ${shape}, }\n`;
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`, 'latin1'),
    Buffer.alloc(dataBytes),
  ]);
}

describe('.npy files', { timeout: 30_000 }, () => {
  it('reads every type, byte order, layout and version that NumPy writes', (context) => {
    needModule(context, 'numpy');
    const { files } = runPython(`
import itertools, numpy
for kind, end, order, version in itertools.product('f4 f8 i1 i2 i4 i8 u1 u2 u4 u8'.split(), '<>', 'CF', (1, 2, 3)):
    array = (numpy.arange(24) - (0 if kind[0] == 'u' else 5)).reshape(2, 3, 4).astype(end + kind, order=order)
    with open(f'{kind}-{ord(end)}-{order}-{version}', 'wb') as file:
        numpy.lib.format.write_array(file, array, (version, 0))
`);
    expect(Object.keys(files)).toHaveLength(120);
    for (const [name, bytes] of Object.entries(files)) {
      const { shape, data } = readNpy(bytes, name);
      expect(shape).toEqual([2, 3, 4]);
      expect(data, name).toEqual(counting(shape).data.map((value) => value - (name[0] === 'u' ? 0 : 5)));
    }
  });

  it('writes views with any strides as NumPy reads them', (context) => {
    needModule(context, 'numpy');
    const views = [
      counting([2, 3]).transpose(1, 0),
      counting([3, 4]).lo(1, 0).step(-1, 2),
      counting([2, 3]).pick(null, 1),
      ndarray(Int32Array.of(-4), []),
      counting([0, 3]),
    ];
    const { printed } = runPython(
      'import json, numpy; print(json.dumps([numpy.load(str(i)).tolist() for i in range(5)]))',
      Object.fromEntries(views.map((view, index) => [index, writeNpy(view)])),
    );
    expect(JSON.stringify(printed)).toBe('[[[0,3],[1,4],[2,5]],[[8,10],[4,6]],[1,4],-4,[]]');
  });

  it.each([[[]], [[0]], [[5]], [[2, 0, 3]], [[4, 3]]])('reads back shape %j', (shape) => {
    const array = readNpy(writeNpy(counting(shape)), 'a.npy');
    expect([array.shape, array.data]).toEqual([shape, counting(shape).data]);
  });

  it.each([
    ['Python objects', withHeader("'|O'", '(2,)', 16)],
    ['complex numbers', withHeader("'<c16'", '(2,)', 32)],
    ['named fields', withHeader("[('x', '<f8')]", '(2,)', 16)],
    ['type <f2', withHeader("'<f2'", '(2,)', 4)],
    ['cut off', withHeader("'<f8'", '(2,)', 15)],
    ['cut off', withHeader("'<f8'", '(20000, 20000)', 8)],
    ['cut off in its header', withHeader("'<f8'", '(2,)', 0).subarray(0, 30)],
    ['more data follow', withHeader("'<f8'", '(2,)', 17)],
    ['past the limit', withHeader("'<f8'", '(999999999, 999999999)', 8)],
    ['no valid "shape"', withHeader("'<f8'", '(-1,)', 8)],
    ['past 2^53', Buffer.concat([withHeader("'<i8'", '(1,)', 0), Buffer.alloc(8, 1)])],
    ['.npz archive', Buffer.from('PK\x03\x04')],
    ['not a NumPy', Buffer.from('')],
  ])('refuses with "%s"', (cause, bytes) => {
    expect(() => readNpy(bytes, 'a.npy')).toThrow(cause);
  });

  it('reads a damaged file or refuses it with an InputError', () => {
    const tokens = [
      '0',
      '9999999999',
      ',',
      '(',
      ')',
      "'",
      'True',
      '>',
      'i8',
      'f4',
      'O',
      '-',
      '\x02',
      '\x7f\x7f',
    ];
    for (const bytes of mutations(writeNpy(counting([2, 3])), tokens, 3000)) {
      const array = unlessRefused(() => readNpy(bytes, 'a.npy'));
      if (!array) continue;
      expect(array.data.length).toBe(array.size);
      expect(array.size).toBeLessThan(bytes.length);
    }
  });
});
