/** Control characters, and the marks that reorder or break a line. */
const HARMFUL = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const CLEAR_LINE = '\r\x1b[K';

/** Text that cannot steer a terminal. The escapes are JSON's, so JSON keeps its meaning. */
export function harmless(text: string): string {
  return text.replace(HARMFUL, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

let results: 'stdout' | 'stderr' = 'stdout';

/** Standard output is to hold a file, which printed lines would spoil. They go to standard error from now on. */
export function leaveStandardOutput(): void {
  results = 'stderr';
}

/** Writes lines of results to standard output. */
export function print(lines: readonly string[]): void {
  process[results].write(lines.map((line) => `${harmless(line)}\n`).join(''));
}

export function printJson(value: object): void {
  print(JSON.stringify(value, null, 2).split('\n'));
}

/** Writes a line to standard error, over a progress bar if there is one. */
export function note(line: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${harmless(line)}\n`);
}

/** Shows a line on a terminal until the next is written. The cursor is never saved, so notes may come between. */
export function showStatus(line: string): void {
  const { isTTY, columns } = process.stderr;
  if (isTTY) process.stderr.write(CLEAR_LINE + harmless(line).slice(0, (columns || 80) - 1));
}

export function warn(message: string): void {
  note(`warning: ${message}`);
}
