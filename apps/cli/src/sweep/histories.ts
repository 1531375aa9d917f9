import * as fs from 'node:fs';
import { InputError } from '@cggl/core';
import type { History, Problem } from '@cggl/fem';
import { formatHistoryHeader, formatHistoryRows } from '@cggl/io/internal';
import { onFile } from '../files.ts';
import { LineReader } from '../resume/lines.ts';

/** One row's lines in the table of histories. Rows count from 1, as in messages. */
export function historyText({ outputs }: Problem, index: number, history: History): string {
  return formatHistoryRows([index + 1], [history.times, ...outputs.map(({ name }) => history.outputs[name])]);
}

/**
 * The histories of a sweep's rows, in one long table. A row's history is written before the row itself, so after a kill
 * this table is never behind, and is cut back to the rows that the other has.
 */
export class HistoryTable {
  readonly path: string;
  private readonly header: string;
  private readonly end: number;
  private descriptor?: number;

  constructor(path: string, { outputs, time }: Problem) {
    if (!time) throw new InputError('--history needs a problem in time');
    this.path = path;
    this.end = time.end;
    this.header = formatHistoryHeader(
      ['row', 't'],
      outputs.map(({ name }) => name),
    );
  }

  start(): void {
    this.close();
    onFile('write', this.path, () => fs.writeFileSync(this.path, this.header));
  }

  /** Keeps the first `count` rows, of which all but the `failed` must be whole. */
  resume(count: number, failed: ReadonlySet<number>, advice: string): void {
    if (count === 0) {
      this.start();
      return;
    }
    const refuse = (cause: string): never => {
      throw new InputError(`cannot resume: ${this.path} ${cause}; ${advice}`);
    };
    if (!fs.existsSync(this.path)) refuse('is missing');
    const reader = new LineReader(this.path);
    if (reader.next() !== this.header) refuse('is not as the sweep wrote it');
    let [bytes, next] = [reader.position, 0];
    const passFailed = (): void => {
      while (failed.has(next)) next++;
    };
    for (let line = reader.next(); line !== undefined; line = reader.next()) {
      const [row, time] = line.split(',', 2).map(Number);
      if (!(row <= count)) break;
      bytes = reader.position;
      passFailed();
      if (row === next + 1 && time === this.end) next++;
    }
    passFailed();
    if (next < count) refuse(`lacks the history of row ${next + 1}`);
    onFile('write', this.path, () => fs.truncateSync(this.path, bytes));
  }

  append(text: string): void {
    onFile('write', this.path, () => {
      this.descriptor ??= fs.openSync(this.path, 'a');
      fs.writeFileSync(this.descriptor, text);
    });
  }

  close(): void {
    const { descriptor } = this;
    if (descriptor === undefined) return;
    this.descriptor = undefined;
    onFile('write', this.path, () => {
      fs.fsyncSync(descriptor);
      fs.closeSync(descriptor);
    });
  }

  /** For each row that is `wanted`, by its index: the times, and then each output. */
  *read(wanted: (index: number) => boolean): Generator<Float64Array[]> {
    const reader = new LineReader(this.path);
    reader.next();
    let lines: number[][] = [];
    for (let line = reader.next(); line !== undefined || lines.length > 0; line = reader.next()) {
      const row = Number.parseInt(line ?? '', 10);
      if (lines.length > 0 && row !== lines[0][0]) {
        const whole = lines;
        yield whole[0].slice(1).map((_, column) => Float64Array.from(whole, (cells) => cells[column + 1]));
        lines = [];
      }
      if (line !== undefined && wanted(row - 1)) lines.push(line.split(',').map(Number));
    }
  }
}
