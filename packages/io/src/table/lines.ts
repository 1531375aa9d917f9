import { InputError } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';

/** Opens a file anew on each call. A chunk may end anywhere, and its buffer may be reused for the next. */
export type OpenChunks = () => Iterable<Uint8Array>;

export interface Line {
  readonly line: number;
  readonly text: string;
}

const PIECE_BYTES = 2 ** 15;

/** UTF-16 shows in its byte-order mark, or as a zero beside the first ASCII letter. */
function encodingOf(open: OpenChunks): string {
  const start: number[] = [];
  for (const chunk of open()) if (start.push(...chunk.subarray(0, 2)) >= 2) break;
  if (start[1] === 0 || (start[0] === 0xff && start[1] === 0xfe)) return 'utf-16le';
  return start[0] === 0 || (start[0] === 0xfe && start[1] === 0xff) ? 'utf-16be' : 'utf-8';
}

function* pieces(open: OpenChunks, file: string): Generator<Uint8Array | undefined> {
  let size = 0;
  for (const chunk of open()) {
    size += chunk.length;
    checkLimit('tableFileBytes', size, `${file}: size in bytes`);
    for (let start = 0; start < chunk.length; start += PIECE_BYTES)
      yield chunk.subarray(start, start + PIECE_BYTES);
  }
  yield undefined;
}

function notText(open: OpenChunks, file: string, encoding: string): InputError {
  let place = file;
  for (const { line, text } of readLines(open, file, false)) {
    if (line === 1 && text.startsWith('PK\x03\x04'))
      return new InputError(`${file}: a workbook or zip archive, not text; save the sheet as CSV`);
    if (!text.includes('\ufffd')) continue;
    place = `${file}:${line}`;
    break;
  }
  return new InputError(`${place}: not valid ${encoding.toUpperCase()} text; save the file as UTF-8`);
}

/** The lines of UTF-8 or UTF-16 text with any mix of line ends, holding one piece in memory at a time. */
export function* readLines(open: OpenChunks, file: string, fatal = true): Generator<Line> {
  const decoder = new TextDecoder(encodingOf(open), { fatal });
  let rest = '';
  let line = 1;
  for (const piece of pieces(open, file)) {
    try {
      rest += decoder.decode(piece, { stream: piece !== undefined });
    } catch {
      throw notText(open, file, decoder.encoding);
    }
    // A carriage return at the end of a piece waits, since its line feed may come with the next.
    const texts = rest.split(piece ? /\r\n|\n|\r(?!$)/ : /\r\n|\n|\r/);
    if (texts[0].length > PIECE_BYTES)
      checkLimit('tableRowCharacters', texts[0].length, `${file}:${line}: characters in a row`);
    if (piece) rest = texts.pop() ?? '';
    for (const text of texts) yield { line: line++, text };
  }
}
