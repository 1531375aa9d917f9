import { unzlibSync } from 'fflate';
import { decodeNumbers, type NumberType } from './numbers.ts';

/** How the binary arrays of an XML file are packed. */
export interface Packing {
  /** The type of the lengths before the data. */
  readonly header: NumberType;
  readonly littleEndian: boolean;
  readonly isCompressed: boolean;
}

/** Deflate cannot shrink anything by more than this. */
const BEST_RATIO = 1032;

/** A header and its data may be encoded apart, so padding can stand in the middle. Nothing if it is not base64. */
export function fromBase64(text: string): Uint8Array | undefined {
  let binary: string;
  try {
    binary = text
      .replace(/\s+/g, '')
      .split(/(?<==)(?!=)/)
      .map(atob)
      .join('');
  } catch {
    return undefined;
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

function adler32(bytes: Uint8Array): number {
  let [a, b] = [1, 0];
  for (let i = 0; i < bytes.length; i++) {
    a = (a + bytes[i]) % 65521;
    b = (b + a) % 65521;
  }
  return b * 65536 + a;
}

/** Whether `block` is sound and fills `out`. fflate does not look at the checksum itself. */
function inflateInto(block: Uint8Array, out: Uint8Array): boolean {
  try {
    unzlibSync(block, { out });
  } catch {
    return false;
  }
  return block.subarray(-4).reduce((sum, byte) => 256 * sum + byte, 0) === adler32(out);
}

/** The `length` bytes of the array that `bytes` start with, or nothing if it has another length or is damaged. */
export function unpack(
  bytes: Uint8Array,
  length: number,
  { header, littleEndian, isCompressed }: Packing,
): Uint8Array | undefined {
  const lengths = (from: number, count: number): Float64Array =>
    decodeNumbers(bytes.subarray(from * header.bytes, (from + count) * header.bytes), header, littleEndian);
  if (!isCompressed) {
    const data = bytes.subarray(header.bytes, header.bytes + length);
    return lengths(0, 1)[0] === length && data.length === length ? data : undefined;
  }
  // The number of blocks, the size of each, that of the last if it is shorter, then each one's compressed size.
  const [blocks, size, last] = lengths(0, 3);
  if (length === 0) return new Uint8Array();
  if ((blocks - 1) * size + (last || size) !== length || length > BEST_RATIO * bytes.length) return undefined;
  const packedSizes = lengths(3, blocks);
  if (packedSizes.length !== blocks || blocks === 0) return undefined;
  const data = new Uint8Array(length);
  let at = (3 + blocks) * header.bytes;
  for (const [block, packed] of packedSizes.entries()) {
    if (!inflateInto(bytes.subarray(at, at + packed), data.subarray(block * size, (block + 1) * size)))
      return undefined;
    at += packed;
  }
  return data;
}
