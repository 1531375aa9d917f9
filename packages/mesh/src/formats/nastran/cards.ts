import type { Lines } from '../../read/lines.ts';

/** An entry of the bulk data, with the data fields of all its lines. */
export interface Card {
  readonly name: string;
  readonly fields: string[];
  readonly offset: number;
}

const BEGIN_BULK = /^[ \t]*BEGIN[ \t]+BULK/im;

function expandTabs(line: string): string {
  return line.split('\t').reduce((done, next) => done + ' '.repeat(8 - (done.length % 8)) + next);
}

/** A line's first field, and its eight data fields: four if it is in large fields, which a star marks. */
function splitLine(line: string): [head: string, fields: string[]] {
  const isFree = line.slice(0, 72).includes(',');
  const fixed = expandTabs(line);
  const [head, ...free] = isFree ? line.split(',').map((field) => field.trim()) : [fixed.slice(0, 8).trim()];
  const count = head.includes('*') ? 4 : 8;
  const width = 64 / count;
  if (!isFree)
    return [
      head,
      Array.from({ length: count }, (_, i) => fixed.slice(8 + i * width, 8 + (i + 1) * width).trim()),
    ];
  // The field after the data names the continuation, unless the data run on in a long line.
  const data = free.length === count + 1 && !/^\d+$/.test(free[count]) ? free.slice(0, count) : free;
  while (data.length === 0 || data.length % count !== 0) data.push('');
  return [head, data];
}

/** The name after INCLUDE, whose quotes may span lines. */
function includedName(lines: Lines, rest: string): string {
  const mark = rest[0];
  if (mark !== "'" && mark !== '"') return rest.replace(/\$.*/, '').trim();
  let name = rest.slice(1);
  for (let more = 0; !name.includes(mark); more++) {
    const line = more < 20 ? lines.next() : undefined;
    name += line?.trim() ?? lines.fail('the name after INCLUDE has no closing quote');
  }
  return name.slice(0, name.indexOf(mark));
}

/** The cards from BEGIN BULK, or from the start if there is none, to ENDDATA. */
export function* cardsOf(lines: Lines, warn: (message: string) => void): Generator<Card> {
  const hasControl = lines.has(BEGIN_BULK);
  let inBulk = !hasControl;
  let card: Card | undefined;
  let text = lines.next();
  for (; text !== undefined && !/^\s*ENDDATA/i.test(text); text = lines.next()) {
    const line = text.split('$', 1)[0].trimEnd();
    if (!inBulk || line === '') {
      inBulk ||= BEGIN_BULK.test(line);
      continue;
    }
    if (/^\s*INCLUDE\b/i.test(line)) {
      lines.include(includedName(lines, text.trim().slice('INCLUDE'.length).trim()));
      continue;
    }
    if (/^\s*BEGIN\b/i.test(line) && !/^\s*BEGIN\s+BULK$/i.test(line))
      lines.fail(
        'superelements and other parts with a BEGIN of their own are not supported; export one flat model',
      );
    const [head, fields] = splitLine(line);
    if (head.startsWith('='))
      lines.fail('cards that are replicated with = are not supported; write them out');
    if (/^[A-Za-z]/.test(head)) {
      if (card) yield card;
      card = { name: head.replace('*', '').trim().toUpperCase(), fields, offset: lines.offset };
    } else for (const field of fields) card?.fields.push(field);
  }
  if (card) yield card;
  if (text === undefined && hasControl) warn(`${lines.file}: the file has no ENDDATA, so it may be cut off`);
}
