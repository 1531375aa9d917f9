import { type Command, InvalidArgumentError } from 'commander';

export interface HistoryFlags {
  readonly table?: readonly (readonly [name: string, file: string])[];
  readonly end?: number;
  readonly steps?: number | 'auto';
}

function table(text: string, before: HistoryFlags['table'] = []): HistoryFlags['table'] {
  const [, name, file] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!file) throw new InvalidArgumentError('Expected NAME=FILE, such as duty=drive.csv.');
  if (before.some(([other]) => other === name.trim()))
    throw new InvalidArgumentError(`The table ${name} is given twice.`);
  return [...before, [name.trim(), file]];
}

function end(text: string): number {
  if (Number(text) > 0 && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError('Expected a number above 0.');
}

function steps(text: string): HistoryFlags['steps'] {
  if (text === 'auto') return text;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a whole number from 1, or "auto".');
}

/** The flags that give a case or a model another history. */
export function addHistoryOptions(command: Command): Command {
  return command
    .optionsGroup('Another history:')
    .option('--table <name=file>', 'other rows for a table of t, from a CSV file; may be repeated', table)
    .option('--end <t>', 'another end; given steps keep their length', end)
    .option('--steps <n>', 'so many equal time steps, or "auto" to have them chosen', steps)
    .optionsGroup('Options:');
}
