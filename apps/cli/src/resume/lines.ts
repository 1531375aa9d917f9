import { closeSync, openSync, readSync } from 'node:fs';
import { onFile } from '../files.ts';

const CHUNK_BYTES = 2 ** 15;
const LINE_FEED = 10;

/** Reads the whole lines of a file that may be cut off or still growing. It holds no descriptor, so thousands can be open. */
export class LineReader {
  /** The bytes up to the end of the last line given. */
  position = 0;
  private readonly path: string;
  private ahead = Buffer.alloc(0);

  constructor(path: string) {
    this.path = path;
  }

  /** The next line with its line feed, if there is a whole one. */
  next(): string | undefined {
    let end = this.ahead.indexOf(LINE_FEED);
    while (end < 0) {
      if (!this.readMore()) return undefined;
      end = this.ahead.indexOf(LINE_FEED);
    }
    const line = this.ahead.toString('utf8', 0, end + 1);
    this.ahead = this.ahead.subarray(end + 1);
    this.position += end + 1;
    return line;
  }

  /** How many whole lines have not been given yet. It passes over them. */
  countRest(): number {
    let count = 0;
    while (this.next() !== undefined) count++;
    return count;
  }

  private readMore(): boolean {
    return onFile('read', this.path, () => {
      const descriptor = openSync(this.path, 'r');
      try {
        const chunk = Buffer.allocUnsafe(Math.max(CHUNK_BYTES, this.ahead.length));
        const count = readSync(descriptor, chunk, 0, chunk.length, this.position + this.ahead.length);
        this.ahead = Buffer.concat([this.ahead, chunk.subarray(0, count)]);
        return count > 0;
      } finally {
        closeSync(descriptor);
      }
    });
  }
}

/** The objects of a file with one in JSON on each line, up to the first line that is damaged. */
export function* readObjects<T>(path: string): Generator<T> {
  const reader = new LineReader(path);
  for (let line = reader.next(); line !== undefined; line = reader.next()) {
    let value: unknown;
    try {
      value = JSON.parse(line);
    } catch {
      return;
    }
    if (typeof value !== 'object' || value === null) return;
    yield value as T;
  }
}

export const jsonLine = (value: object): string => `${JSON.stringify(value)}\n`;
