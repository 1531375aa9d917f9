/** One of VTK's types of numbers. */
export interface NumberType {
  readonly bytes: number;
  readonly isWhole: boolean;
  readonly get: (view: DataView, at: number, littleEndian: boolean) => number;
}

const whole = (bytes: number, get: NumberType['get']): NumberType => ({ bytes, isWhole: true, get });

/** Each type's name in XML files, then its names in legacy files. */
const TYPES: [string, NumberType][] = [
  ['int8 char signed_char', whole(1, (view, at) => view.getInt8(at))],
  ['uint8 unsigned_char', whole(1, (view, at) => view.getUint8(at))],
  ['int16 short', whole(2, (view, at, little) => view.getInt16(at, little))],
  ['uint16 unsigned_short', whole(2, (view, at, little) => view.getUint16(at, little))],
  ['int32 int vtkidtype', whole(4, (view, at, little) => view.getInt32(at, little))],
  ['uint32 unsigned_int', whole(4, (view, at, little) => view.getUint32(at, little))],
  ['int64 long', whole(8, (view, at, little) => Number(view.getBigInt64(at, little)))],
  ['uint64 unsigned_long', whole(8, (view, at, little) => Number(view.getBigUint64(at, little)))],
  ['float32 float', { bytes: 4, isWhole: false, get: (view, at, little) => view.getFloat32(at, little) }],
  ['float64 double', { bytes: 8, isWhole: false, get: (view, at, little) => view.getFloat64(at, little) }],
];

export function numberType(name: string): NumberType | undefined {
  const key = name.toLowerCase().replace(/^vtktype/, '');
  return TYPES.find(([names]) => names.split(' ').includes(key))?.[1];
}

export function decodeNumbers(bytes: Uint8Array, type: NumberType, littleEndian: boolean): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = new Float64Array(Math.floor(bytes.length / type.bytes));
  for (let i = 0; i < values.length; i++) values[i] = type.get(view, i * type.bytes, littleEndian);
  return values;
}
