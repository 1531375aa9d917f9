import { InputError } from '@cggl/core';
import { checkLimit } from '@cggl/core/internal';
import type { Origin } from './contents.ts';
import { decodeLoosely, type MeshFile, openMeshFile } from './mesh-file.ts';
import { quote } from './scanner.ts';

/** An offset is a file's index times this, plus a line. */
const FILE_STRIDE = 2 ** 32;
const DEEPEST = 20;
/** What an included file counts for at least, so that small ones cannot include each other without end. */
const LEAST_BYTES = 2 ** 16;
const ABSOLUTE = /^([a-z]:)?\//i;
/** Fortran's forms too: 1.5D3, and 1.5+3 with no letter. */
const REAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([+-]?\d+)|([+-]\d+))?$/i;

interface Open {
  readonly text: string;
  readonly folder: string;
  at: number;
  offset: number;
}

const folderOf = (path: string): string =>
  path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);

/** The lines of a text file and of the files that it includes. */
export class Lines implements Origin {
  readonly file: string;
  /** Of the line that `next` gave last. */
  offset = 1;
  private readonly source: MeshFile;
  private readonly names: string[] = [];
  private readonly open: Open[] = [];
  private total = 0;

  constructor(source: MeshFile) {
    this.file = source.file;
    this.source = source;
    this.push(source, '');
  }

  private push({ bytes, file }: MeshFile, folder: string): void {
    this.total += Math.max(bytes.length, LEAST_BYTES);
    checkLimit('meshFileBytes', this.total, `${this.file}: bytes with the files that it includes`);
    const text = decodeLoosely(bytes).replace(/\r\n?/g, '\n');
    this.open.push({ text, folder, at: 0, offset: (this.names.push(file) - 1) * FILE_STRIDE });
  }

  place(offset: number): string {
    return `${this.names[Math.floor(offset / FILE_STRIDE)]}:${offset % FILE_STRIDE}`;
  }

  fail(problem: string, offset = this.offset): never {
    throw new InputError(`${this.place(offset)}: ${problem}`);
  }

  /** Whether the outermost file has a match. */
  has(pattern: RegExp): boolean {
    return pattern.test(this.open[0].text);
  }

  /** The start of the next line of this file. */
  peek(): string {
    const top = this.open.at(-1);
    return top?.text.slice(top.at, top.at + 256).split('\n', 1)[0] ?? '';
  }

  next(): string | undefined {
    for (let top = this.open.at(-1); top; this.open.pop(), top = this.open.at(-1)) {
      const { text, at } = top;
      if (at >= text.length) continue;
      const end = text.indexOf('\n', at);
      top.at = end < 0 ? text.length : end + 1;
      this.offset = ++top.offset;
      return text.slice(at, end < 0 ? undefined : end);
    }
    return undefined;
  }

  /** Goes on with another file, and then with this one. It is sought beside the outermost file, then beside this one. */
  include(written: string): void {
    const { readFile, file } = this.source;
    if (!readFile) this.fail(`this includes ${quote(written)}, but readMesh was given no readFile`);
    if (this.open.length > DEEPEST) this.fail(`files include each other more than ${DEEPEST} deep`);
    const path = written.replaceAll('\\', '/');
    let cause: unknown;
    for (const relative of new Set([
      path,
      ABSOLUTE.test(path) ? path : (this.open.at(-1)?.folder ?? '') + path,
    ])) {
      let bytes: Uint8Array;
      try {
        bytes = readFile(relative);
      } catch (error) {
        cause ??= error;
        continue;
      }
      const name = ABSOLUTE.test(relative) ? relative : folderOf(file) + relative;
      this.push(openMeshFile(bytes, { file: name }), folderOf(relative));
      return;
    }
    this.fail(`cannot include ${quote(written)}: ${cause instanceof Error ? cause.message : cause}`);
  }

  whole(field: string, what: string, offset = this.offset): number {
    if (!/^[+-]?\d{1,15}$/.test(field)) this.fail(`expected ${what}, but found ${quote(field)}`, offset);
    return Number(field);
  }

  /** A blank field is zero. */
  real(field: string, offset = this.offset): number {
    if (field === '') return 0;
    const [, digits, power, bare] =
      REAL.exec(field) ?? this.fail(`expected a number, but found ${quote(field)}`, offset);
    return Number(`${digits}e${power ?? bare ?? 0}`);
  }
}
