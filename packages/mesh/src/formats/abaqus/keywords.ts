import type { Lines } from '../../read/lines.ts';

/** Capitals and blanks mean nothing in keywords and in the names of their parameters. */
export const squeeze = (word: string): string => word.replace(/\s/g, '').toUpperCase();

/** Splits at the commas outside quotes, and drops the quotes. */
function fieldsOf(line: string): string[] {
  if (!line.includes('"')) return line.split(',').map((field) => field.trim());
  const fields = [''];
  for (const [i, piece] of line.split('"').entries()) {
    const [first, ...rest] = i % 2 === 1 ? [piece] : piece.split(',');
    fields[fields.length - 1] += first;
    for (const field of rest) fields.push(field);
  }
  return fields.map((field) => field.trim());
}

/** A keyword line, such as `*Element, type=C3D8`. */
export interface Keyword {
  readonly name: string;
  readonly parameters: ReadonlyMap<string, string>;
  readonly offset: number;
  /** Set if the line has quotes, between which blanks count. */
  readonly isQuoted?: boolean;
}

/** An input file as keywords, each followed by rows of data, with its includes in place. */
export class Keywords {
  readonly lines: Lines;
  /** The keyword that ended the last rows. */
  private waiting?: Keyword;

  constructor(lines: Lines) {
    this.lines = lines;
  }

  private nextLine(): string | undefined {
    for (let line = this.lines.next(); line !== undefined; line = this.lines.next()) {
      const text = line.trim();
      if (text !== '' && !text.startsWith('**')) return text;
    }
    return undefined;
  }

  private parse(line: string): Keyword {
    const { offset } = this.lines;
    const pieces = [line];
    // A comma continues a keyword line, but is often left before data.
    while (
      pieces[pieces.length - 1].endsWith(',') &&
      /^\s*([a-z][\w ]*=|(generate|internal|unsorted)\s*(,|$))/i.test(this.lines.peek())
    )
      pieces.push(this.nextLine() ?? '');
    const text = pieces.join('');
    const [name, ...rest] = fieldsOf(text.slice(1));
    const pairs = rest.map((field): [string, string] => {
      const [key, ...value] = field.split('=');
      return [squeeze(key), value.join('=').trim()];
    });
    return { name: squeeze(name), parameters: new Map(pairs), offset, isQuoted: text.includes('"') };
  }

  private nextData(): string | undefined {
    while (!this.waiting) {
      const line = this.nextLine();
      if (!line?.startsWith('*')) return line;
      const keyword = this.parse(line);
      if (keyword.name === 'INCLUDE') this.lines.include(this.required(keyword, 'INPUT'));
      else this.waiting = keyword;
    }
    return undefined;
  }

  /** The next keyword, past any rows that were not read. */
  next(): Keyword | undefined {
    while (this.nextData() !== undefined);
    const keyword = this.waiting;
    this.waiting = undefined;
    return keyword;
  }

  /** The fields of each row under the last keyword, without the blank ones at its end. */
  *rows(): Generator<string[]> {
    for (let line = this.nextData(); line !== undefined; line = this.nextData()) {
      const fields = fieldsOf(line);
      while (fields.at(-1) === '') fields.pop();
      if (fields.length > 0) yield fields;
    }
  }

  required({ name, parameters, offset }: Keyword, key: string): string {
    return parameters.get(key) || this.lines.fail(`*${name} needs ${key}=`, offset);
  }
}
