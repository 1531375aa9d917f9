import { accessSync, constants, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '@cggl/core';
import { formatCsvRow } from '@cggl/io/internal';

export type Row = Readonly<Record<string, string | number | boolean | undefined>>;

/** A path that the user typed. pnpm runs scripts from the repository's root, and names the user's folder in INIT_CWD. */
const userPath = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);

/** A path inside the repository, such as `examples/poisson.yaml`. */
export const repositoryPath = (path: string): string =>
  fileURLToPath(new URL(`../../../${path}`, import.meta.url));

function writing(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    const { errno = 0, code, message } = error as NodeJS.ErrnoException;
    const reason = code === 'EEXIST' ? 'it is a file' : (getSystemErrorMap().get(errno)?.[1] ?? message);
    throw new InputError(`cannot write ${path}: ${reason}`);
  }
}

/** The folder for a benchmark's results. Make it before the work, so that a bad path fails at once. */
export class OutputFolder {
  readonly path: string;

  constructor(typed: string) {
    if (typed === '') throw new InputError('the output folder has no name');
    this.path = userPath(typed);
    writing(this.path, () => {
      mkdirSync(this.path, { recursive: true });
      accessSync(this.path, constants.W_OK);
    });
  }

  /** Writes SVG, HTML or any other contents as they are. */
  write(name: string, contents: string | Uint8Array): void {
    const path = join(this.path, name);
    writing(path, () => writeFileSync(path, contents));
  }

  writeJson(name: string, value: unknown): void {
    const plain = (_: string, item: unknown): unknown =>
      ArrayBuffer.isView(item) ? Array.from(item as Float64Array) : item;
    this.write(name, `${JSON.stringify(value, plain, 2)}\n`);
  }

  /** The columns are the rows' keys, in order of first use. A missing value is an empty cell. */
  writeCsv(name: string, rows: readonly Row[]): void {
    const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
    const lines = rows.map((row) => formatCsvRow(columns.map((column) => row[column] ?? '')));
    this.write(name, formatCsvRow(columns) + lines.join(''));
  }
}
