import { InputError, seededRandom } from '@cggl/core';
import { checkMesh, type Mesh } from '../src/index.ts';
import { read } from './helpers.ts';

const WORDS = ['-1', '0', '3', '2147483648', '9007199254740993', '1e308', 'nan', '"', '\n', ' '];

/** Damages a file at random. Each result must be a valid mesh or an InputError; returns how many were meshes. */
export function fuzz(
  original: Buffer,
  file: string,
  runs: number,
  ownWords: string[] = [],
  seed = original.length,
): number {
  const random = seededRandom(seed);
  const below = (n) => Math.floor(random() * n);
  const words = [...WORDS, ...ownWords];
  const mutations = [
    () => [1, Buffer.of(below(256))],
    () => [1, Buffer.from(String(below(10)))],
    () => [4, Buffer.alloc(4, 0xff)],
    () => [below(40), Buffer.alloc(0)],
    () => [below(3), Buffer.from(words[below(words.length)])],
    (bytes) => [0, bytes.subarray(below(bytes.length)).subarray(0, 60)],
  ];
  let accepted = 0;
  for (let run = 0; run < runs; run++) {
    let bytes = original;
    for (let left = 1 + below(2); left > 0; left--) {
      const at = below(bytes.length);
      const [removed, inserted] = mutations[below(mutations.length)](bytes);
      bytes = Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
    }
    let mesh: Mesh;
    try {
      mesh = read(bytes, file).mesh;
    } catch (error) {
      if (error instanceof InputError) continue;
      throw error;
    }
    checkMesh(mesh);
    accepted++;
  }
  return accepted;
}
