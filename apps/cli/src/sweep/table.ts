import * as fs from 'node:fs';
import { InputError } from '@cggl/core';
import { destinationOf, writeAll } from '../destination.ts';
import { onFile, writeOutput } from '../files.ts';
import { counted, formatCount } from '../format.ts';
import { digest } from '../pool/job.ts';
import type { WorkFolder } from '../resume/folder.ts';
import { journalFiles, newRun } from '../resume/journal.ts';
import { jsonLine, LineReader, readObjects } from '../resume/lines.ts';
import { checkSame, type RunRecord, readRecord } from '../resume/record.ts';
import { note } from '../terminal.ts';
import type { HistoryTable } from './histories.ts';
import type { Input, Row } from './input.ts';
import type { Layout, Written } from './layout.ts';
import { Retry } from './retry.ts';

/** The error bars of a row that the plot shows. */
export interface Bars {
  readonly index: number;
  readonly bars: readonly number[];
}

/** What the table is to hold. */
export interface Plan {
  readonly record: RunRecord;
  readonly header: string;
  readonly input: Input;
  readonly layout: Layout;
  readonly histories?: HistoryTable;
}

const START_AGAIN = 'write to another file, or replace --resume with --force to start again';

/** The file beside a table that says how it was made, and keeps error bars for its plot. */
export function recordPath(table: string): string | undefined {
  const target = onFile('write', table, () => destinationOf(table).file);
  return target && `${target}.cggl-sweep`;
}

/** Whether a table has a header, and that does not end in this column. */
export function lacksColumn(table: string, last: string): boolean {
  const header = fs.statSync(table, { throwIfNoEntry: false })?.isFile()
    ? new LineReader(table).next()
    : undefined;
  return header !== undefined && !header.endsWith(`,${last}\n`);
}

/** A table of results, which only ever grows by whole rows in the input's order. */
export class ResultTable {
  /** The rows that it holds. */
  count = 0;
  /** The rows that `resume` found in it, without those that are to be tried again. */
  kept = 0;
  /** Ties journal rows to this table. A resumed table keeps its own. */
  run: string = newRun();
  readonly path: string;
  private readonly plan: Plan;
  private readonly record?: string;
  private descriptor?: number;
  /** The descriptor is the shell's, and stays open. */
  private borrowed = false;
  private bytes = 0;

  constructor(path: string, plan: Plan) {
    this.path = path;
    this.plan = plan;
    this.record = recordPath(path);
  }

  /** Refuses to replace a table that `--resume` could complete. */
  checkReplaceable(folder: WorkFolder): void {
    const before = this.record && fs.existsSync(this.path) ? readRecord(this.record) : undefined;
    if (!before) return;
    const rows = Math.max(0, new LineReader(this.path).countRest() - 1);
    const ahead = journalFiles({ folder: folder.path, run: before.run ?? '' });
    if (rows >= before.count || (rows === 0 && ahead.length === 0)) return;
    throw new InputError(
      `${this.path} is unfinished, with ${formatCount(rows)} of ${counted(before.count, 'row')}; ` +
        'add --resume to complete it, or --force to start again',
    );
  }

  /** Goes on from the rows on disk, passing each to `onRow`. False if there is nothing to go on from. */
  resume(folder: WorkFolder, onRow: (row: Row, written: Written) => void): boolean {
    const { header, record, histories } = this.plan;
    if (!this.record) throw new InputError(`cannot resume ${this.path}: it is not a file`);
    const size = fs.statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
    const bytes = Buffer.from(header);
    if (size === 0 || (size < bytes.length && fs.readFileSync(this.path).equals(bytes.subarray(0, size))))
      return false;
    const before = readRecord(this.record);
    if (!before) {
      throw new InputError(
        `cannot resume ${this.path}: ${this.record}, which says how it was made, is missing or damaged; ${START_AGAIN}`,
      );
    }
    checkSame(this.path, before, record, START_AGAIN);
    this.run = before.run ?? digest([JSON.stringify(before)]);
    const reader = new LineReader(this.path);
    const retry = new Retry({ folder: folder.path, run: this.run }, histories !== undefined);
    const failed = new Set<number>();
    this.bytes = bytes.length;
    for (const [row, written, text] of this.rows(reader)) {
      if (retry.takes(row.index, text, written.failed && !row.known)) continue;
      onRow(row, written);
      if (histories && written.failed) failed.add(row.index);
      this.count++;
      this.bytes = reader.position;
    }
    this.kept = this.count + retry.moved;
    if (this.kept + retry.count === record.count && size > reader.position) this.refuseLine(record.count + 2);
    histories?.resume(this.count, failed, START_AGAIN);
    retry.save();
    if (retry.count > 0) note(`trying ${counted(retry.count, 'row')} again that ran out of memory`);
    if (size > this.bytes) onFile('write', this.path, () => fs.truncateSync(this.path, this.bytes));
    if (this.count < record.count) this.trimRecord(this.record);
    return true;
  }

  /** Starts with the header alone. The old rows go before the old record, so that the two never disagree. */
  start(): void {
    onFile('write', this.path, () => {
      const { descriptor } = destinationOf(this.path);
      this.borrowed = descriptor !== undefined;
      this.descriptor = descriptor ?? fs.openSync(this.path, 'w');
    });
    if (this.record) writeOutput(this.record, jsonLine({ ...this.plan.record, run: this.run }));
    this.plan.histories?.start();
    this.append(this.plan.header, 0, []);
  }

  /** Adds the lines of `count` rows, after the `bars` of some of them. */
  append(lines: string, count: number, bars: readonly Bars[]): void {
    const { record } = this;
    if (record && bars.length > 0)
      onFile('write', record, () => fs.appendFileSync(record, bars.map(jsonLine).join('')));
    onFile('write', this.path, () => {
      this.descriptor ??= fs.openSync(this.path, 'a');
      try {
        writeAll(this.descriptor, lines);
      } catch (error) {
        // Half a row could be read as a whole one with a wrong number.
        if (record) fs.ftruncateSync(this.descriptor, this.bytes);
        throw error;
      }
    });
    this.bytes += Buffer.byteLength(lines);
    this.count += count;
  }

  /** A network file system may report a full disk only here. */
  close(): void {
    this.plan.histories?.close();
    const { descriptor } = this;
    if (descriptor === undefined || this.borrowed) return;
    this.descriptor = undefined;
    onFile('write', this.path, () => {
      if (this.record) fs.fsyncSync(descriptor);
      fs.closeSync(descriptor);
    });
  }

  /** The whole rows on disk, each checked against its row of the input. */
  *rows(reader = new LineReader(this.path)): Generator<[Row, Written, results: string]> {
    const { header, input, layout } = this.plan;
    if (reader.next() !== header) this.refuseLine(1);
    for (const row of input.rows(0, input.count)) {
      const line = reader.next();
      if (line === undefined) return;
      const results = line.slice(row.text.length);
      const written = line.startsWith(row.text) ? layout.parse(results) : undefined;
      yield [row, written ?? this.refuseLine(row.index + 2), results];
    }
  }

  /** The error bars that were kept, by row. */
  bars(): Map<number, readonly number[]> {
    const kept = this.record ? [...readObjects<Bars>(this.record)].slice(1) : [];
    return new Map(kept.map(({ index, bars }) => [index, bars]));
  }

  /** Drops a line that was cut off, which would spoil the next. */
  private trimRecord(path: string): void {
    const reader = new LineReader(path);
    reader.countRest();
    onFile('write', path, () => fs.truncateSync(path, reader.position));
  }

  private refuseLine(line: number): never {
    throw new InputError(
      `cannot resume ${this.path}: line ${line} is not as the sweep wrote it; ${START_AGAIN}`,
    );
  }
}
