import { InputError } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';
import { checksum } from './checksum.ts';

// The layout, which docs/model-file.md spells out: a preamble of 32 bytes, a JSON header, then raw arrays.
const MAGIC = [0x89, 0x43, 0x47, 0x47, 0x4c, 0x0d, 0x0a, 0x1a];
const VERSION = 3;
const AT = { version: 8, checksum: 12, fileBytes: 16, headerBytes: 24, header: 32 } as const;

const TYPES = { float64: Float64Array, float32: Float32Array, int32: Int32Array, uint8: Uint8Array } as const;
export type Arrays = { float64: Float64Array; float32: Float32Array; int32: Int32Array; uint8: Uint8Array };
export type Type = keyof Arrays;

/** Where an array lies, in bytes from the end of the header. */
export interface Stored {
  readonly type: Type;
  readonly offset: number;
  readonly length: number;
}

const aligned = (bytes: number): number => 8 * Math.ceil(bytes / 8);

function checkByteOrder(): void {
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1)
    throw new InputError('model files need a little-endian processor');
}

/** Whether `bytes`, of which the first eight are enough, start as a model file does. */
export function isModelFile(bytes: Uint8Array): boolean {
  // The rest of the signature shows damage in transfer, which `unpack` reports as such.
  return MAGIC.slice(0, 5).every((byte, index) => bytes[index] === byte);
}

/** The file for a header. Each typed array in it moves to the data, and a `Stored` takes its place. */
export function pack(header: object): Uint8Array {
  checkByteOrder();
  const parts: [offset: number, bytes: Uint8Array][] = [];
  let dataBytes = 0;
  const json = JSON.stringify(header, (_, value) => {
    const type = (Object.keys(TYPES) as Type[]).find((name) => value instanceof TYPES[name]);
    if (!type) return value;
    const stored: Stored = { type, offset: dataBytes, length: value.length };
    parts.push([dataBytes, new Uint8Array(value.buffer, value.byteOffset, value.byteLength)]);
    dataBytes += aligned(value.byteLength);
    return stored;
  });
  const text = new TextEncoder().encode(json);
  const start = AT.header + aligned(text.length);
  checkLimit('modelHeaderBytes', start - AT.header, "bytes in the model file's header");
  checkLimit('modelFileBytes', start + dataBytes, 'bytes in the model file');
  const bytes = new Uint8Array(start + dataBytes).fill(0x20, AT.header, start);
  bytes.set(MAGIC);
  bytes.set(text, AT.header);
  for (const [offset, part] of parts) bytes.set(part, start + offset);
  const view = new DataView(bytes.buffer);
  view.setUint32(AT.version, VERSION, true);
  view.setBigUint64(AT.fileBytes, BigInt(bytes.length), true);
  view.setBigUint64(AT.headerBytes, BigInt(start - AT.header), true);
  view.setUint32(AT.checksum, checksum(bytes.subarray(AT.fileBytes)), true);
  return bytes;
}

export function damaged(cause: string): never {
  throw new InputError(`the model file is damaged: ${cause}`);
}

/** Gives a view of a stored array. `what` names it in messages. */
export type ArrayReader = <T extends Type>(stored: Stored, type: T, what: string) => Arrays[T];

function arrayReader(data: Uint8Array): ArrayReader {
  let left = data.length;
  return <T extends Type>({ offset, length, type: found }: Stored, type: T, what: string): Arrays[T] => {
    const size = length * TYPES[type].BYTES_PER_ELEMENT;
    if (found !== type) damaged(`${what} must be of type ${type}`);
    if (offset % 8 !== 0 || offset + size > data.length) damaged(`${what} does not lie within the data`);
    // Otherwise a small file could name the same bytes for any number of groups.
    left -= size;
    if (left < 0) damaged('its arrays overlap');
    return new TYPES[type](data.buffer as ArrayBuffer, data.byteOffset + offset, length) as Arrays[T];
  };
}

/** Checks the preamble, and gives the header's length. */
function readPreamble(bytes: Uint8Array): number {
  if (!isModelFile(bytes)) throw new InputError(bytes.length ? 'not a cggl model file' : 'the file is empty');
  if (bytes.length < AT.header) throw new InputError(`the model file is cut off after ${bytes.length} bytes`);
  if (MAGIC.some((byte, index) => bytes[index] !== byte)) damaged('it may have been copied as text');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(AT.version, true);
  if (version > VERSION)
    throw new InputError(
      `the model has format version ${version}, newer than this cggl's ${VERSION}; update cggl`,
    );
  if (version < 1) damaged('its format version is 0');
  const expected = Number(view.getBigUint64(AT.fileBytes, true));
  if (bytes.length < expected)
    throw new InputError(`the model file is cut off: it has ${bytes.length} of ${expected} bytes`);
  if (bytes.length > expected || expected % 8 !== 0) damaged(`it has ${bytes.length} bytes, not ${expected}`);
  const headerBytes = Number(view.getBigUint64(AT.headerBytes, true));
  if (headerBytes % 8 !== 0 || AT.header + headerBytes > expected) damaged("the header's length is wrong");
  checkLimit('modelHeaderBytes', headerBytes, 'bytes in the header');
  if (view.getUint32(AT.checksum, true) !== checksum(bytes.subarray(AT.fileBytes)))
    damaged('its checksum does not match');
  return headerBytes;
}

/** The unchecked header, and its arrays as views. Bytes that do not start on a multiple of 8 are copied first. */
export function unpack(given: Uint8Array): { header: unknown; array: ArrayReader; version: number } {
  checkByteOrder();
  checkLimit('modelFileBytes', given.length, 'bytes in the model file');
  const bytes = given.byteOffset % 8 === 0 ? given : new Uint8Array(given);
  const start = AT.header + readPreamble(bytes);
  // A browser's TextDecoder takes no shared memory.
  const text = new Uint8Array(bytes.subarray(AT.header, start));
  try {
    const header: unknown = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(text));
    return { header, array: arrayReader(bytes.subarray(start)), version: bytes[AT.version] };
  } catch {
    return damaged('its header is not JSON');
  }
}
