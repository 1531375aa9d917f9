import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';

/** Where the bytes for an output's name go. A device or a named pipe has neither key. */
export interface Destination {
  /** The regular file to replace or create, past symbolic links. */
  readonly file?: string;
  /** For a name such as /dev/stdout. Opening it anew would lose the shell's `>>` and its place in the file. */
  readonly descriptor?: number;
}

const OWN_DESCRIPTORS = new RegExp(`^/(dev|proc/${process.pid}(/task/\\d+)?)/fd$`);
/** One system call moves less than 2 GiB. */
export const LONGEST_CALL = 2 ** 30;
const FULL_PIPE_MS = 2;

/** Follows links one by one, since the last may name a descriptor, or a file that is not there yet. */
export function destinationOf(path: string): Destination {
  // This throws on a loop of links, so the walk below ends.
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  for (let place = path; ;) {
    if (!fs.existsSync(dirname(place))) return { file: resolve(place) };
    const [folder, name] = [fs.realpathSync.native(dirname(place)), basename(place)];
    if (OWN_DESCRIPTORS.test(folder) && /^\d+$/.test(name)) return { descriptor: Number(name) };
    if (!fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink())
      return !stats || stats.isFile() ? { file: join(folder, name) } : {};
    const link = fs.readlinkSync(place);
    // `join` would cancel a ".." against a link before it.
    place = isAbsolute(link) ? link : folder + sep + link;
  }
}

/** Writes all of `contents`, and waits where a pipe that does not block is full. */
export function writeAll(descriptor: number, contents: Uint8Array | string): void {
  const bytes = typeof contents === 'string' ? Buffer.from(contents) : contents;
  for (let at = 0; at < bytes.length;) {
    try {
      at += fs.writeSync(descriptor, bytes, at, Math.min(bytes.length - at, LONGEST_CALL));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_MS);
    }
  }
}

/** Whether `path` is the file or pipe that standard output goes to. A terminal can show both. */
export function isStandardOutput(path: string): boolean {
  const [file, output] = [fs.statSync(path, { throwIfNoEntry: false }), fs.fstatSync(1)];
  return file?.dev === output.dev && file.ino === output.ino && file.ino !== 0 && !file.isCharacterDevice();
}
