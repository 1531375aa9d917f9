import { existsSync } from 'node:fs';
import { InputError } from '@cggl/core';
import { readObjects } from './lines.ts';

/** All that decides a run's results. `--resume` goes on only where it is unchanged. */
export interface RunRecord {
  /** The digest of the model or case. */
  readonly source: string;
  /** The digest of the parameters. */
  readonly input: string;
  readonly count: number;
  /** Names the journal of a table that has been begun. */
  readonly run?: string;
  /** Each flag that matters, with its value. */
  readonly options: Readonly<Record<string, string | number | boolean | undefined>>;
}

/** The record on the first line of a file, if it is there and whole. */
export function readRecord(path: string): RunRecord | undefined {
  const [record] = existsSync(path) ? readObjects<RunRecord>(path) : [];
  return record?.options && Number.isInteger(record.count) && /^[\w-]*$/.test(record.run ?? '')
    ? record
    : undefined;
}

function spelt(flag: string, value: RunRecord['options'][string]): string {
  if (value === undefined || value === false) return `no ${flag}`;
  return value === true ? flag : `${flag} ${value}`;
}

/** Refuses to go on with `output` if it was begun in another way, and says how. */
export function checkSame(output: string, before: RunRecord, now: RunRecord, advice: string): void {
  const refuse = (how: string): never => {
    throw new InputError(`cannot resume ${output}: it was made ${how}; ${advice}`);
  };
  if (before.source !== now.source) refuse('from another model or case');
  const flags = Object.keys({ ...before.options, ...now.options }).filter(
    (flag) => spelt(flag, before.options[flag]) !== spelt(flag, now.options[flag]),
  );
  const list = ({ options }: RunRecord): string => flags.map((flag) => spelt(flag, options[flag])).join(', ');
  if (flags.length > 0) refuse(`with other options (${list(before)}, and now ${list(now)})`);
  if (before.input !== now.input || before.count !== now.count) refuse('from other parameters');
}
