import { checkLimit, decodeText } from '@cggl/core/internal';
import type { Mesh } from '../../mesh.ts';
import { buildCells } from '../../read/cells.ts';
import { buildGroups } from '../../read/groups.ts';
import { checkJoins } from '../../read/joins.ts';
import { resolveNodeTags } from '../../read/node-tags.ts';
import { Scanner } from '../../read/scanner.ts';
import { readSections } from './sections.ts';

export interface GmshOptions {
  /** The file's name, for messages. */
  readonly file?: string;
  /** Hears of what was read but may not be meant, such as periodic links or parts that are not joined. */
  readonly warn?: (message: string) => void;
}

/** Drops a byte-order mark, and re-encodes UTF-16, which shows as a mark or a zero beside the first character. */
function asUtf8(bytes: Uint8Array, file: string): Uint8Array {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return bytes.subarray(3);
  const wide = (first >= 0xfe && second >= 0xfe) || (first === 0) !== (second === 0);
  return wide ? new TextEncoder().encode(decodeText(bytes, file)) : bytes;
}

/** Reads a gmsh file of format 2.2, 4.0 or 4.1, text or binary. Throws `InputError` with the cause and the place. */
export function readGmsh(bytes: Uint8Array, options: GmshOptions = {}): Mesh {
  const { file = 'mesh', warn = (): void => {} } = options;
  checkLimit('meshFileBytes', bytes.length, `${file}: bytes`);
  // A plain view, whatever subclass was given, keeps the scanner's loops monomorphic.
  const view = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const contents = readSections(new Scanner(asUtf8(view, file), file), warn);
  resolveNodeTags(contents);
  const cells = buildCells(contents);
  const mesh = { ...cells.mesh, ...buildGroups(contents, cells) };
  checkJoins(contents, mesh, cells.elementOfCell);
  return mesh;
}
