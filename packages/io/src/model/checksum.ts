const PRIME1 = 0x9e3779b1 | 0;
const PRIME2 = 0x85ebca77 | 0;
const PRIME3 = 0xc2b2ae3d | 0;
const PRIME4 = 0x27d4eb2f | 0;
/** Words per call of the hot loop, so that the engine optimises it early. */
const BLOCK = 2 ** 14;

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));
const mix = (lane: number, word: number): number =>
  Math.imul(rotate((lane + Math.imul(word, PRIME2)) | 0, 13), PRIME1);

function mixInto(words: Int32Array, from: number, to: number, lanes: Int32Array): void {
  let a = lanes[0];
  let b = lanes[1];
  let c = lanes[2];
  let d = lanes[3];
  for (let at = from; at < to; at += 4) {
    a = mix(a, words[at]);
    b = mix(b, words[at + 1]);
    c = mix(c, words[at + 2]);
    d = mix(d, words[at + 3]);
  }
  lanes[0] = a;
  lanes[1] = b;
  lanes[2] = c;
  lanes[3] = d;
}

/** XXH32 with seed 0, of 16 bytes or more that start and end on a multiple of 4. */
export function checksum(bytes: Uint8Array): number {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  const striped = words.length - (words.length % 4);
  const lanes = Int32Array.of(PRIME1 + PRIME2, PRIME2, 0, -PRIME1);
  for (let from = 0; from < striped; from += BLOCK)
    mixInto(words, from, Math.min(from + BLOCK, striped), lanes);
  const [a, b, c, d] = lanes;
  let hash = (rotate(a, 1) + rotate(b, 7) + rotate(c, 12) + rotate(d, 18) + bytes.length) | 0;
  for (const word of words.subarray(striped))
    hash = Math.imul(rotate((hash + Math.imul(word, PRIME3)) | 0, 17), PRIME4);
  hash = Math.imul(hash ^ (hash >>> 15), PRIME2);
  hash = Math.imul(hash ^ (hash >>> 13), PRIME3);
  return (hash ^ (hash >>> 16)) >>> 0;
}
