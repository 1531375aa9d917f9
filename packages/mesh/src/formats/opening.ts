const [LINE_FEED, RETURN, SPACE] = [10, 13, 32];
const FIRST_BYTES = 4096;
const STATEMENT_CHARACTERS = 2 ** 14;
/** How a comment starts in Nastran, LS-DYNA, Medit and Abaqus. */
const COMMENT = /^(?:[$#]|\/\/|\*\*)/;

/** Dropping all but ASCII reads UTF-16 too, and skips a byte-order mark. */
const isAscii = (byte: number): boolean => byte > 0 && byte < 128;

/** The first lines that are neither blank nor comments, unindented, however many comments stand before them. */
function firstStatements(bytes: Uint8Array): string {
  let [text, line] = ['', ''];
  let isComment = false;
  for (let at = 0; at < bytes.length && text.length + line.length < STATEMENT_CHARACTERS; at++) {
    const byte = bytes[at];
    if (byte === LINE_FEED || byte === RETURN) {
      if (line !== '' && !isComment) text += `${line}\n`;
      [line, isComment] = ['', false];
    } else if (!isComment && isAscii(byte) && (line !== '' || byte > SPACE)) {
      line += String.fromCharCode(byte);
      isComment = line.length <= 2 && COMMENT.test(line);
    }
  }
  return isComment ? text : text + line;
}

/** How a file opens, as it stands and without its comments. Both are short, so any pattern is quick on them. */
export function openingsOf(bytes: Uint8Array): string[] {
  return [String.fromCharCode(...bytes.subarray(0, FIRST_BYTES).filter(isAscii)), firstStatements(bytes)];
}
