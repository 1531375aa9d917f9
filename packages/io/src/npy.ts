import { InputError } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';
import ndarray, { type NdArray } from 'ndarray';

const MAGIC = [0x93, ...new TextEncoder().encode('NUMPY')];
/** NumPy's own bounds on a header and on the number of axes. */
const HEADER_BYTES = 10_000;
const AXES = 32;

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

const GETTERS = new Map<string, Getter>([
  ['f8', (view, at, little) => view.getFloat64(at, little)],
  ['f4', (view, at, little) => view.getFloat32(at, little)],
  ['i8', (view, at, little) => Number(view.getBigInt64(at, little))],
  ['u8', (view, at, little) => Number(view.getBigUint64(at, little))],
  ['i4', (view, at, little) => view.getInt32(at, little)],
  ['u4', (view, at, little) => view.getUint32(at, little)],
  ['i2', (view, at, little) => view.getInt16(at, little)],
  ['u2', (view, at, little) => view.getUint16(at, little)],
  ['i1', (view, at) => view.getInt8(at)],
  ['u1', (view, at) => view.getUint8(at)],
]);

const REFUSED_KINDS = new Map([
  ['O', 'Python objects'],
  ['c', 'complex numbers'],
  ['b', 'booleans'],
  ['U', 'text'],
  ['S', 'text'],
]);

/** Visits the elements in C order, giving each one's place under `stride`. */
function forEachPlace(
  shape: readonly number[],
  stride: readonly number[],
  offset: number,
  visit: (index: number, place: number) => void,
): void {
  const size = shape.reduce((product, length) => product * length, 1);
  const position = shape.map(() => 0);
  for (let index = 0, place = offset; index < size; index++) {
    visit(index, place);
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      place += stride[axis];
      if (++position[axis] < shape[axis]) break;
      place -= stride[axis] * shape[axis];
      position[axis] = 0;
    }
  }
}

/** The text of the header, and where the data start. */
function readPreamble(bytes: Uint8Array, view: DataView, file: string): { header: string; start: number } {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b)
    throw new InputError(`${file}: an .npz archive; save one array with numpy.save`);
  if (MAGIC.some((byte, index) => bytes[index] !== byte))
    throw new InputError(`${file}: not a NumPy .npy file`);
  const cutOff = new InputError(`${file}: the file is cut off in its header`);
  if (bytes.length < 12) throw cutOff;
  const [major, minor] = bytes.subarray(6, 8);
  if (major < 1 || major > 3 || minor !== 0)
    throw new InputError(`${file}: .npy version ${major}.${minor} is not known; versions 1.0 to 3.0 are`);
  const from = major === 1 ? 10 : 12;
  const length = major === 1 ? view.getUint16(8, true) : view.getUint32(8, true);
  if (from + length > bytes.length) throw cutOff;
  if (length > HEADER_BYTES)
    throw new InputError(`${file}: a header of ${length} bytes is past the limit of ${HEADER_BYTES}`);
  return { header: new TextDecoder().decode(bytes.subarray(from, from + length)), start: from + length };
}

/** The header is a Python dictionary. It is matched, never evaluated. */
function parseHeader(header: string, file: string): { type: string; fortran: boolean; shape: number[] } {
  const entry = (key: string, value: string): string => {
    const match = new RegExp(`['"]${key}['"]\\s*:\\s*${value}`).exec(header);
    if (!match) throw new InputError(`${file}: the header has no valid "${key}"`);
    return match[1];
  };
  if (/['"]descr['"]\s*:\s*\[/.test(header))
    throw new InputError(`${file}: holds records with named fields; save a plain array of numbers`);
  const lengths =
    entry('shape', String.raw`\(((?:\s*\d{1,10}L?\s*,)*(?:\s*\d{1,10}L?)?)\s*\)`).match(/\d+/g) ?? [];
  if (lengths.length > AXES)
    throw new InputError(`${file}: ${lengths.length} axes are past the limit of ${AXES}`);
  return {
    type: entry('descr', String.raw`['"]([<>|][\w[\]]{1,12})['"]`),
    fortran: entry('fortran_order', '(True|False)') === 'True',
    shape: lengths.map(Number),
  };
}

/** Reads a NumPy array of floats or integers. Whatever the file's type and order, it gives float64 in C order. */
export function readNpy(bytes: Uint8Array, file: string): NdArray<Float64Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { header, start } = readPreamble(bytes, view, file);
  const { type, fortran, shape } = parseHeader(header, file);
  const get = GETTERS.get(type.slice(1));
  const itemBytes = Number(type.slice(2));
  if (!get || (type[0] === '|' && itemBytes > 1)) {
    const kind = REFUSED_KINDS.get(type[1]) ?? `values of type ${type}`;
    throw new InputError(`${file}: holds ${kind}; save the array as float64, float32 or integers`);
  }
  const size = shape.includes(0) ? 0 : shape.reduce((product, length) => product * length, 1);
  checkLimit('expandedBytes', 8 * size, `${file}: bytes of the array`);
  const found = bytes.length - start;
  if (found !== size * itemBytes) {
    const cause = found < size * itemBytes ? 'the file is cut off' : 'more data follow the array';
    throw new InputError(
      `${file}: ${cause}: shape (${shape.join(', ')}) takes ${size * itemBytes} bytes, not ${found}`,
    );
  }
  const stride = shape.map((_, axis) =>
    (fortran ? shape.slice(0, axis) : shape.slice(axis + 1)).reduce(
      (step, length) => step * length,
      itemBytes,
    ),
  );
  const data = new Float64Array(size);
  const littleEndian = type[0] !== '>';
  forEachPlace(shape, stride, start, (index, place) => {
    data[index] = get(view, place, littleEndian);
  });
  if (type[1] !== 'f' && !data.every(Number.isSafeInteger))
    throw new InputError(`${file}: holds an integer past 2^53, which float64 would round`);
  return ndarray(data, shape);
}

/** A NumPy file of this type and shape, with room for `length` bytes of `data`. */
export function npyBytes(
  type: string,
  shape: readonly number[],
  length: number,
): { bytes: Uint8Array; data: DataView } {
  const tuple = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const dictionary = `{'descr': '${type}', 'fortran_order': False, 'shape': (${tuple}), }`;
  // The data start at a multiple of 64, so that NumPy can map them.
  const start = 64 * Math.ceil((10 + dictionary.length + 1) / 64);
  const bytes = new Uint8Array(start + length);
  bytes.set([...MAGIC, 1, 0]);
  new DataView(bytes.buffer).setUint16(8, start - 10, true);
  bytes.set(new TextEncoder().encode(`${dictionary.padEnd(start - 11)}\n`), 10);
  return { bytes, data: new DataView(bytes.buffer, start) };
}

/** Writes an array with any strides as a NumPy file of little-endian float64 in C order. */
export function writeNpy({
  data,
  shape,
  stride,
  offset,
  size,
}: NdArray<ndarray.TypedArray | number[]>): Uint8Array {
  const { bytes, data: view } = npyBytes('<f8', shape, 8 * size);
  forEachPlace(shape, stride, offset, (index, place) => view.setFloat64(8 * index, data[place], true));
  return bytes;
}
