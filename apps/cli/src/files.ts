import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { InputError, type LIMITS } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';
import { destinationOf, isStandardOutput, LONGEST_CALL, writeAll } from './destination.ts';
import { leaveStandardOutput } from './terminal.ts';

export type Limit = keyof typeof LIMITS;

const HEAD_BYTES = 4096;
const CHUNK_BYTES = 2 ** 20;

const inputs = new Set<string>();
const identity = ({ dev, ino }: fs.BigIntStats): string => `${dev}:${ino}`;

/** The system's words for a failed call, such as "no space left on device". */
export function systemReason(error: NodeJS.ErrnoException): string {
  if (error.code === 'EISDIR') return 'it is a folder';
  return getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message;
}

/** Runs `work`, and turns a failed system call into "cannot VERB PATH: reason". */
export function onFile<T>(verb: string, path: string, work: () => T): T {
  if (path === '' || path.includes('\0')) throw new InputError(`cannot ${verb} "${path}": not a file name`);
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new InputError(`cannot ${verb} ${path}: ${systemReason(error as NodeJS.ErrnoException)}`);
  }
}

/** Fills `buffer` unless the file ends first, and gives the filled part. */
function readInto(descriptor: number, buffer: Uint8Array): Uint8Array {
  let filled = 0;
  while (filled < buffer.length) {
    const count = fs.readSync(
      descriptor,
      buffer,
      filled,
      Math.min(buffer.length - filled, LONGEST_CALL),
      null,
    );
    if (count === 0) break;
    filled += count;
  }
  return buffer.subarray(0, filled);
}

/**
 * Reads a file or a pipe, refusing one past `limit` before it is read. The limit may depend on the first bytes.
 * With `shared`, the bytes lie in a SharedArrayBuffer, for worker threads.
 */
export function readInput(
  path: string,
  limit: Limit | ((head: Uint8Array) => Limit),
  shared = false,
): Uint8Array {
  return onFile('read', path, () => {
    const descriptor = fs.openSync(path, 'r');
    try {
      const stats = fs.fstatSync(descriptor, { bigint: true });
      const chunks = [readInto(descriptor, new Uint8Array(HEAD_BYTES))];
      const chosen = typeof limit === 'string' ? limit : limit(chunks[0]);
      let size = Math.max(Number(stats.size), chunks[0].length);
      checkLimit(chosen, size, `${path}: bytes in the file`);
      if (stats.isFile()) inputs.add(identity(stats));
      else {
        size = chunks[0].length;
        while (chunks[chunks.length - 1].length > 0) {
          chunks.push(readInto(descriptor, new Uint8Array(CHUNK_BYTES)));
          size += chunks[chunks.length - 1].length;
          checkLimit(chosen, size, `${path}: bytes read so far`);
        }
      }
      const bytes = new Uint8Array(shared ? new SharedArrayBuffer(size) : new ArrayBuffer(size));
      let filled = 0;
      for (const chunk of chunks) {
        bytes.set(chunk, filled);
        filled += chunk.length;
      }
      return bytes.subarray(0, filled + readInto(descriptor, bytes.subarray(filled)).length);
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

/** Opens a file to be read many times in constant memory. A pipe can be read only once, so it is held whole. */
export function openInput(path: string, limit: Limit): () => Iterable<Uint8Array> {
  const first = onFile('read', path, () => fs.statSync(path, { bigint: true }));
  if (!first.isFile()) {
    const bytes = readInput(path, limit);
    return () => [bytes];
  }
  checkLimit(limit, Number(first.size), `${path}: bytes in the file`);
  inputs.add(identity(first));
  const descriptor = onFile('read', path, () => fs.openSync(path, 'r'));
  return function* (): Generator<Uint8Array> {
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (let at = 0; ;) {
      const count = onFile('read', path, () => fs.readSync(descriptor, buffer, 0, buffer.length, at));
      const { size, mtimeNs } = fs.fstatSync(descriptor, { bigint: true });
      if (size !== first.size || mtimeNs !== first.mtimeNs)
        throw new InputError(`${path} changed while it was being read`);
      if (count === 0) return;
      at += count;
      yield buffer.subarray(0, count);
      if (at === Number(size)) return;
    }
  };
}

function statOf(path: string): fs.BigIntStats | undefined {
  return fs.statSync(path, { bigint: true, throwIfNoEntry: false });
}

const temporaryBeside = (file: string): string => join(dirname(file), `.cggl-${randomUUID()}.tmp`);

/**
 * Refuses outputs that cannot be written, that share a name, or that would replace a file read by `readInput`.
 * Call it after loading and before long work.
 */
export function checkWritable(...paths: readonly (string | undefined)[]): void {
  const targets = new Set<string>();
  for (const path of paths) {
    if (path === undefined) continue;
    const refuse = (reason: string): never => {
      throw new InputError(`cannot write ${path}: ${reason}`);
    };
    onFile('write', path, () => {
      const stats = statOf(path);
      if (stats?.isDirectory() || /[\\/]$/.test(path)) refuse('it is a folder');
      if (stats && inputs.has(identity(stats))) refuse('it is an input of this command');
      if (isStandardOutput(path)) leaveStandardOutput();
      const { file, descriptor } = destinationOf(path);
      if (descriptor !== undefined) fs.writeSync(descriptor, '');
      else if (stats) fs.accessSync(path, fs.constants.W_OK);
      if (file === undefined) return;
      if (targets.has(file)) refuse('two outputs have this name');
      targets.add(file);
      if (!fs.existsSync(dirname(file)))
        refuse(`there is no folder ${dirname(fs.existsSync(dirname(path)) ? file : path)}`);
      const temporary = temporaryBeside(file);
      fs.closeSync(fs.openSync(temporary, 'wx'));
      fs.rmSync(temporary);
    });
  }
}

/** Writes a file whole or not at all, so that a failure leaves the old one. Anything else is written directly. */
export function writeOutput(path: string, contents: Uint8Array | string): void {
  onFile('write', path, () => {
    const { file, descriptor: given } = destinationOf(path);
    if (given !== undefined) return writeAll(given, contents);
    if (file === undefined) return fs.writeFileSync(path, contents);
    const [stats, temporary] = [statOf(file), temporaryBeside(file)];
    const descriptor = fs.openSync(temporary, 'wx', stats ? Number(stats.mode) & 0o777 : 0o666);
    try {
      try {
        writeAll(descriptor, contents);
        fs.fsyncSync(descriptor);
      } finally {
        fs.closeSync(descriptor);
      }
      fs.renameSync(temporary, file);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}
